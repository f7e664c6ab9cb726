namespace MarkovGrove.IO;

/// <summary>Text whose first lines have been looked at, and which is refused if it is binary or a line never ends.</summary>
internal sealed class GuardedText : TextReader
{
    private const int SampleLines = 200,
        SampleCharacters = 1 << 14;

    private readonly TextReader inner;
    private readonly string head;
    private int headRead;
    private long sinceLineEnd;

    public GuardedText(TextReader inner)
    {
        this.inner = inner;
        var sample = new System.Text.StringBuilder();
        char[] buffer = new char[SampleCharacters];
        int count = 0;

        // Lines can be megabytes long, and a title may come first, so read on until several are whole.
        for (int ends = 0; ends < 8 || (ends < 60 && sample.Length < 2 * SampleCharacters); )
        {
            if ((count = Guarded(buffer)) == 0)
                break;
            sample.Append(buffer, 0, count);
            ends += Math.Max(buffer.AsSpan(0, count).Count('\n'), buffer.AsSpan(0, count).Count('\r'));
        }

        head = sample.ToString();
        string[] lines = head.Split(['\r', '\n'], SampleLines + 1);
        FirstLines = count == 0 && lines.Length <= SampleLines ? lines : lines[..^1];
    }

    public IReadOnlyList<string> FirstLines { get; }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count = Math.Min(buffer.Length, head.Length - headRead);
        head.AsSpan(headRead, count).CopyTo(buffer);
        headRead += count;
        return count + Guarded(buffer[count..]);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }

    private int Guarded(Span<char> buffer)
    {
        Span<char> text = buffer[..inner.ReadBlock(buffer)];
        InputException.Require(
            !text.Contains('\0'),
            "The file holds NUL bytes, so it is damaged or is not a text table, Excel workbook, Parquet file or .npy matrix. Save the curves in one of those formats."
        );

        // An old end-of-file mark, and byte-order marks from files that were joined, are no part of any cell.
        text.Replace('\u001A', ' ');
        text.Replace('\uFEFF', ' ');
        int lastEnd = text.LastIndexOfAny('\r', '\n');
        sinceLineEnd = lastEnd < 0 ? sinceLineEnd + text.Length : text.Length - lastEnd;
        return sinceLineEnd <= Limits.LineLength
            ? text.Length
            : throw new InputException(
                $"A line is longer than the limit of {Words.Count(Limits.LineLength, "character")}. Save the curves as columns, or as a .npy matrix."
            );
    }
}
