using System.Buffers;
using System.Globalization;
using System.Text;

namespace MarkovGrove.IO;

/// <summary>Writes the lines of a BED or bedGraph file, in which users' text can be nothing but text.</summary>
internal sealed class TrackWriter(Stream stream) : IDisposable
{
    private const int BufferLength = 1 << 16;

    // Four such parts keep a name within the 255 characters that BED allows.
    private const int LongestPart = 56;
    private const string Ellipsis = "...";

    // Browsers show names as HTML, and take quotes and # for the file's own syntax.
    private static readonly SearchValues<byte> Reserved = SearchValues.Create("<>&\"'`\\%#"u8);
    private static readonly SearchValues<byte> BeginsFormula = SearchValues.Create("=+-@"u8);

    private readonly StreamWriter writer = new(stream, Encoding.ASCII, BufferLength, leaveOpen: true);

    /// <summary>Text as one word of printable ASCII: a space becomes _, and whatever else could do harm %XX.</summary>
    public static string Word(string text)
    {
        var word = new StringBuilder();
        foreach (byte letter in Encoding.UTF8.GetBytes(text.Replace(' ', '_')))
        {
            bool isPrintable = letter is > (byte)' ' and <= (byte)'~';
            bool isActive = Reserved.Contains(letter) || (word.Length == 0 && BeginsFormula.Contains(letter));
            word.Append(isPrintable && !isActive ? $"{(char)letter}" : $"%{letter:X2}");
        }

        return word.ToString();
    }

    /// <summary>The same, cut short enough to be a part of a name.</summary>
    public static string ShortWord(string text)
    {
        string word = Word(text);
        return word.Length <= LongestPart ? word : word[..(LongestPart - Ellipsis.Length)] + Ellipsis;
    }

    /// <summary>
    /// The regions of hits by chromosome, and then by start. That is the order of <c>LC_ALL=C sort -k1,1 -k2,2n</c>,
    /// which the strictest tools ask for.
    /// </summary>
    public static IEnumerable<IGrouping<string, BestTest>> ByChromosome(IEnumerable<BestTest> hits) =>
        hits.Where(hit => hit.Chromosome is not null)
            .OrderBy(hit => hit.Start)
            .GroupBy(hit => Word(hit.Chromosome!))
            .OrderBy(chromosome => chromosome.Key, StringComparer.Ordinal);

    /// <summary>Writes the track's settings as a comment, which IGV reads. Without the #, tabix would fail.</summary>
    public void Settings(string settings) => writer.Write($"#track {settings}\n");

    public void Line(string chromosome, Bases bases, string rest) =>
        writer.Write(
            string.Create(CultureInfo.InvariantCulture, $"{chromosome}\t{bases.Start}\t{bases.End}\t{rest}\n")
        );

    public void Dispose() => writer.Dispose();
}
