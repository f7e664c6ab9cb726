using nietras.SeparatedValues;

namespace MarkovGrove.IO;

/// <summary>Cells separated by one character, and quoted where they hold it.</summary>
internal sealed class DelimitedRows : TextRows
{
    private readonly SepReader reader;
    private int count;
    private bool hasMoved;
    private bool isFirstRow;

    private DelimitedRows(SepReader reader, GuardedText text, TextDecoding decoding, char separator)
        : base(text, decoding, separator) => this.reader = reader;

    public override int Count => count;

    // The library reads the first row ahead, and then numbers it as if it were the second.
    public override long Line => isFirstRow ? 1 : reader.Current.LineNumberFrom;

    public static DelimitedRows Open(GuardedText text, TextDecoding decoding, char separator)
    {
        SepReaderOptions options = new Sep(separator).Reader() with
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.Outer,
        };
        try
        {
            return new DelimitedRows(options.From(text), text, decoding, separator);
        }
        catch (NotSupportedException error)
        {
            throw RowTooLong(lineBefore: 0, error);
        }
    }

    public override bool MoveNext()
    {
        if (!ReadRow())
        {
            return false;
        }

        isFirstRow = !hasMoved;
        hasMoved = true;
        SepReader.Row row = reader.Current;
        count = row.ColCount;
        bool spansLines = row.LineNumberToExcl > Line + 1;

        // A stray quotation mark would swallow the lines up to the next one, and curves with them.
        if (spansLines && !QuotesEncloseCells(row.Span))
        {
            throw new InputException(
                $"Line {Line} has a quotation mark that is not closed. "
                    + "Remove it, or put the cell in quotes and write the mark twice."
            );
        }

        return true;
    }

    public override ReadOnlySpan<char> Text(int cell) => reader.Current[cell].Span;

    public override void Dispose() => reader.Dispose();

    private static InputException RowTooLong(long lineBefore, NotSupportedException cause) =>
        new InputException(
            $"The row after line {lineBefore} is longer than the limit of 16 million characters. "
                + "Check for a quotation mark that is never closed, or save the curves as columns.",
            cause
        );

    private bool ReadRow()
    {
        long lineBefore = count == 0 ? 0 : Line;
        try
        {
            return reader.MoveNext();
        }
        catch (NotSupportedException error)
        {
            throw RowTooLong(lineBefore, error);
        }
    }

    /// <summary>Whether every quotation mark opens a cell, closes one, or is doubled inside one.</summary>
    private bool QuotesEncloseCells(ReadOnlySpan<char> row)
    {
        bool quoted = false;
        for (int at = 0; at < row.Length; at++)
        {
            if (row[at] != '"')
            {
                continue;
            }

            bool wellPlaced = quoted ? MayClose(after: row[(at + 1)..]) : MayOpen(before: row[..at]);
            if (!wellPlaced)
            {
                return false;
            }

            quoted = !quoted;
        }

        return !quoted;
    }

    private bool MayOpen(ReadOnlySpan<char> before) => before.TrimEnd(' ') is not [.., char last] || IsEdge(last);

    private bool MayClose(ReadOnlySpan<char> after) => after.TrimStart(' ') is not [char next, ..] || IsEdge(next);

    private bool IsEdge(char neighbour) => neighbour == '"' || neighbour == Separator;
}
