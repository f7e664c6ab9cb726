using System.Globalization;
using System.Text;

namespace MarkovGrove.IO;

/// <summary>The line of a variant, with no more read of it than its place.</summary>
internal readonly ref struct VcfLine
{
    private const byte Tab = (byte)'\t';

    private VcfLine(ReadOnlySpan<byte> chromosome, long position)
    {
        Chromosome = chromosome;
        Position = position;
    }

    public ReadOnlySpan<byte> Chromosome { get; }

    /// <summary>Its POS, which counts from 1.</summary>
    public long Position { get; }

    /// <summary>Reads a line's place, and makes sure that it has a cell for each sample.</summary>
    public static VcfLine Of(ReadOnlySpan<byte> line, VcfHeader header)
    {
        if (line[0] == '#')
        {
            throw new InputException(
                $"The header line {Start(line)} stands among the variants. "
                    + "Remove it; to join files, use bcftools concat."
            );
        }

        int cells = line.Count(Tab) + 1;
        int wanted = VcfHeader.FixedColumns + header.Samples.Length;
        if (cells != wanted)
        {
            string remedy = cells < wanted ? "The file may be cut short; copy or make it again" : "Correct it";
            throw new InputException(
                $"The line that begins {Start(line)} has {Words.Count(cells, "column")}, "
                    + $"and the header has {wanted}. {remedy}."
            );
        }

        ReadOnlySpan<byte> rest = line;
        ReadOnlySpan<byte> chromosome = Cut(ref rest, Tab);
        bool isWhole = long.TryParse(Cut(ref rest, Tab), NumberStyles.None, provider: null, out long position);
        if (!isWhole || position > Limits.Position || chromosome.Length is 0 or > Limits.ChromosomeName)
        {
            throw new InputException(
                $"The line that begins {Start(line)} has no place. Give a chromosome, and POS in plain digits."
            );
        }

        return new VcfLine(chromosome, position);
    }

    /// <summary>Takes the text before a separator off the front, or all that is left.</summary>
    public static ReadOnlySpan<byte> Cut(scoped ref ReadOnlySpan<byte> rest, byte separator)
    {
        int end = rest.IndexOf(separator);
        ReadOnlySpan<byte> first = end < 0 ? rest : rest[..end];
        rest = end < 0 ? [] : rest[(end + 1)..];
        return first;
    }

    public string Describe() => Describe(Encoding.UTF8.GetString(Chromosome), Position);

    public static string Describe(string chromosome, long position) => $"{Words.Printable(chromosome)}:{position}";

    private static string Start(ReadOnlySpan<byte> line)
    {
        const int Shown = 32;
        return Words.Quote(Encoding.UTF8.GetString(line[..Math.Min(line.Length, Shown)]).Replace('\t', ' '));
    }
}
