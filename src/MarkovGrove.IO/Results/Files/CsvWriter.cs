using System.Buffers;
using System.Globalization;
using System.Text;

namespace MarkovGrove.IO;

/// <summary>Writes a CSV that reads the same in any locale, and whose text stays text in a spreadsheet.</summary>
internal sealed class CsvWriter : IDisposable
{
    private const int BufferLength = 1 << 16;
    private const int LongestNumber = 32;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    private readonly StreamWriter writer;
    private bool rowStarted;

    public CsvWriter(Stream stream, string header)
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        writer = new StreamWriter(stream, encoding, BufferLength, leaveOpen: true);
        writer.Write(header);
        writer.Write('\n');
    }

    /// <summary>A cell that ends every row from now on, such as the signal that the rows belong to.</summary>
    public string? LastCell { get; set; }

    /// <summary>Gets every cell too, before it is made fit for CSV.</summary>
    public TableCopy? Copy { get; init; }

    /// <summary>Text as a cell. An apostrophe goes in front of whatever a spreadsheet would run as a formula.</summary>
    /// <remarks>So does one where such text has apostrophes in front already, lest two labels become one.</remarks>
    public static string Escape(string text)
    {
        bool beginsAsFormula =
            text.AsSpan().TrimStart('\'').TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
        string inert = beginsAsFormula && NaturalOrder.Number(text) is null ? "'" + text : text;
        bool needsQuotes = inert.AsSpan().ContainsAny(NeedQuotes);
        return needsQuotes ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }

    /// <summary>Writes text; none is an empty cell.</summary>
    public CsvWriter Text(string? text)
    {
        Copy?.Text(text);
        return Cell(Escape(text ?? ""));
    }

    public CsvWriter Answer(bool answer)
    {
        Copy?.Answer(answer);
        return Cell(answer ? "true" : "false");
    }

    /// <summary>Text that is to be read back. A lone sign, such as a strand's, is no formula, and stays bare.</summary>
    public CsvWriter Label(string text) => text is "+" or "-" ? Cell(text) : Text(text);

    /// <summary>Writes a number so that it reads back exactly; an absent one is an empty cell.</summary>
    public CsvWriter Number(double? value)
    {
        Copy?.Number(value);
        Span<char> digits = stackalloc char[LongestNumber];
        int length = 0;
        if (value is { } number && double.IsFinite(number))
        {
            // Adding zero turns a negative zero into a plain one.
            (number + 0.0).TryFormat(digits, out length, format: default, CultureInfo.InvariantCulture);
        }

        return Cell(digits[..length]);
    }

    /// <summary>Writes a whole number with all its digits; an absent one is an empty cell.</summary>
    public CsvWriter Whole(long? value)
    {
        Copy?.Number(value);
        Span<char> digits = stackalloc char[LongestNumber];
        int length = 0;
        value?.TryFormat(digits, out length, format: default, CultureInfo.InvariantCulture);
        return Cell(digits[..length]);
    }

    /// <summary>Writes a band's lower and upper edge at one point, or two empty cells if there is no band.</summary>
    public CsvWriter Edges(Band? band, int point) => Number(band?.Lower[point]).Number(band?.Upper[point]);

    public void EndRow()
    {
        if (LastCell is not null)
        {
            Text(LastCell);
        }

        Copy?.EndRow();
        writer.Write('\n');
        rowStarted = false;
    }

    public void Dispose() => writer.Dispose();

    private CsvWriter Cell(ReadOnlySpan<char> cell)
    {
        if (rowStarted)
        {
            writer.Write(',');
        }

        writer.Write(cell);
        rowStarted = true;
        return this;
    }
}
