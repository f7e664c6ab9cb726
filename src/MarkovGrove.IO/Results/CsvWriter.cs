using System.Globalization;
using System.Text;

namespace MarkovGrove.IO;

/// <summary>Writes a CSV that reads the same in any locale, and whose text stays text in a spreadsheet.</summary>
internal sealed class CsvWriter : IDisposable
{
    private readonly StreamWriter writer;
    private bool started;

    public CsvWriter(Stream stream, string header)
    {
        writer = new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        writer.Write(header);
        EndRow();
    }

    /// <summary>Text as a cell. An apostrophe goes in front of whatever a spreadsheet would run as a formula.</summary>
    public static string Escape(string text)
    {
        if (
            text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
            && NaturalOrder.Number(text) is null
        )
            text = "'" + text;
        return text.Any(c => c is ',' or ';' or '"' or '\t' or '\r' or '\n')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }

    public CsvWriter Text(string text) => Cell(Escape(text));

    /// <summary>Writes a number so that it reads back exactly; an absent one is an empty cell.</summary>
    public CsvWriter Number(double? value)
    {
        Span<char> digits = stackalloc char[32];
        int length = 0;
        if (value is { } number && double.IsFinite(number))
            (number + 0.0).TryFormat(digits, out length, default, CultureInfo.InvariantCulture);
        return Cell(digits[..length]);
    }

    public void EndRow()
    {
        writer.Write('\n');
        started = false;
    }

    public void Dispose() => writer.Dispose();

    private CsvWriter Cell(ReadOnlySpan<char> cell)
    {
        if (started)
            writer.Write(',');
        writer.Write(cell);
        started = true;
        return this;
    }
}
