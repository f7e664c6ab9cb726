using nietras.SeparatedValues;

namespace MarkovGrove.IO;

/// <summary>The rows of a text file.</summary>
internal abstract class TextRows(TextDecoding decoding, char separator) : RowSource
{
    public override char? Separator => separator;

    public override IEnumerable<string> Warnings =>
        decoding.UsedCodePage
            ?
            [
                "The file is not UTF-8, and was read as Windows-1252. If letters in labels look wrong, name its code page with --encoding.",
            ]
            : [];

    public static TextRows Open(PeekedStream stream, ReadOptions options)
    {
        var decoding = new TextDecoding();
        var text = new GuardedText(decoding.Open(stream, options.Encoding));
        char separator = Separators.Detect(text.FirstLines);
        return separator == Separators.Spaces
            ? new AlignedRows(text, decoding)
            : new DelimitedRows(text, decoding, separator);
    }
}

/// <summary>Cells separated by one character, and quoted where they hold it.</summary>
internal sealed class DelimitedRows : TextRows
{
    private readonly SepReader reader;
    private int count;

    public DelimitedRows(TextReader text, TextDecoding decoding, char separator)
        : base(decoding, separator) =>
        reader = Guard(
            () =>
                new Sep(separator)
                    .Reader(o =>
                        o with
                        {
                            HasHeader = false,
                            DisableColCountCheck = true,
                            Unescape = true,
                            Trim = SepTrim.Outer,
                        }
                    )
                    .From(text),
            0
        );

    public override int Count => count;

    public override long Line => reader.Current.LineNumberFrom;

    public override bool MoveNext()
    {
        if (!Guard(reader.MoveNext, count == 0 ? 0 : Line))
            return false;
        SepReader.Row row = reader.Current;
        count = row.ColCount;
        if (row.LineNumberToExcl > row.LineNumberFrom + 1)
            RequireClosedQuotes();
        return true;
    }

    public override ReadOnlySpan<char> Text(int cell) => reader.Current[cell].Span;

    public override void Dispose() => reader.Dispose();

    private static T Guard<T>(Func<T> read, long line)
    {
        try
        {
            return read();
        }
        catch (NotSupportedException error)
        {
            throw new InputException(
                $"The row after line {line} is longer than the limit of 16 million characters. Check for a quotation mark that is never closed, or save the curves as columns.",
                error
            );
        }
    }

    // A stray quotation mark would swallow the lines up to the next one, and curves with them.
    private void RequireClosedQuotes()
    {
        ReadOnlySpan<char> row = reader.Current.Span;
        bool quoted = false;
        for (int i = 0; i < row.Length; i++)
        {
            if (row[i] != '"')
                continue;
            ReadOnlySpan<char> beside = quoted ? row[(i + 1)..].TrimStart(' ') : row[..i].TrimEnd(' ');
            char neighbour =
                beside.IsEmpty ? '"'
                : quoted ? beside[0]
                : beside[^1];
            quoted = !quoted;
            if (neighbour == '"' || neighbour == Separator)
                continue;
            quoted = true;
            break;
        }

        InputException.Require(
            !quoted,
            $"Line {Line} has a quotation mark that is not closed. Remove it, or put the cell in quotes and write the mark twice."
        );
    }
}
