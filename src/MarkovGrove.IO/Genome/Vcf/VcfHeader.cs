using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace MarkovGrove.IO;

/// <summary>What a VCF file says before its variants.</summary>
/// <param name="Samples">The samples' ids, in the order of their columns.</param>
/// <param name="Lengths">The bases of the chromosomes whose length it gives.</param>
/// <param name="FirstVariant">The offset of the first variant's line.</param>
internal sealed partial record VcfHeader(string[] Samples, Dictionary<string, long> Lengths, long FirstVariant)
{
    /// <summary>The columns before the samples', from CHROM to FORMAT.</summary>
    public const int FixedColumns = 9;

    public static VcfHeader Read(SeekableLines lines)
    {
        var lengths = new Dictionary<string, long>();
        while (lines.MoveNext())
        {
            ReadOnlySpan<byte> line = GenomeSignatures.WithoutMark(lines.Line);
            if (line.StartsWith("#CHROM"u8))
            {
                string[] samples = SamplesOf(Encoding.UTF8.GetString(line));
                InputException.Require(
                    lines.MoveNext(),
                    "There are no variants after the header. Give a file with some."
                );
                return new VcfHeader(samples, lengths, lines.Offset);
            }

            if (line.StartsWith("##contig=<"u8))
            {
                AddLength(Encoding.UTF8.GetString(line), lengths);
            }
            else if (line is not ([] or [(byte)'#', ..]))
            {
                throw NoVcf(line);
            }
        }

        throw new InputException(
            "No line begins with #CHROM. Give a whole VCF file, with a line feed at the end of each line."
        );
    }

    private static InputException NoVcf(ReadOnlySpan<byte> line) =>
        new InputException(
            line switch
            {
                _ when GenomeSignatures.IsBcf(line) => GenomeSignatures.BcfAdvice,
                [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] => "The file is in UTF-16. Save it as UTF-8.",
                _ => "This is not a VCF file: it has no header that ends in a #CHROM line. "
                    + $"Give one; or for a table of candidates, leave out {Spelled.Window}.",
            }
        );

    private static string[] SamplesOf(string line)
    {
        string[] columns = line.Split('\t', StringSplitOptions.TrimEntries);
        InputException.Require(columns.Length > 1, "The #CHROM line has no tabs. Part a VCF file's columns by tabs.");
        InputException.Require(
            columns.Length > FixedColumns && columns[FixedColumns - 1] == "FORMAT",
            "The #CHROM line has no FORMAT and samples after its eight columns. Give a VCF file with genotypes."
        );
        string[] samples = [.. columns.Skip(FixedColumns).Select(UnicodeForm.Composed)];
        if (samples.CountBy(id => id).FirstOrDefault(id => id.Value > 1).Key is { } repeated)
        {
            throw new InputException($"The #CHROM line has the sample {Words.Quote(repeated)} twice. Rename one.");
        }

        return samples;
    }

    private static void AddLength(string line, Dictionary<string, long> lengths)
    {
        Match name = ContigName().Match(line);
        Match length = ContigLength().Match(line);
        if (name.Success && length.Success)
        {
            lengths[name.Groups[1].Value] = long.Parse(length.Groups[1].Value, CultureInfo.InvariantCulture);
            Limits.RequireChromosomes(lengths.Count);
        }
    }

    [GeneratedRegex("[<,]ID=([^,>]+)")]
    private static partial Regex ContigName();

    [GeneratedRegex("[<,]length=([0-9]{1,18})[,>]")]
    private static partial Regex ContigLength();
}
