using System.Text;

namespace MarkovGrove.IO;

/// <summary>
/// Text whose first lines have been looked at, and which is refused if it is binary or a line never ends.
/// </summary>
internal sealed class GuardedText : TextReader
{
    private const int MostFirstLines = 200;
    private const int BlockLength = 1 << 14;
    private const int TailLength = 1 << 12;

    // Lines can be megabytes long, and a title may come first, so the head has several whole; more if they are short.
    private const int FewestHeadLines = 8;
    private const int EnoughHeadLines = 60;
    private const int EnoughHeadCharacters = 2 * BlockLength;

    private const int MostPreambleCharacters = 1 << 20;
    private const int MostPadding = 255;

    private readonly TextReader inner;
    private readonly StringBuilder tail = new StringBuilder();
    private string head = "";
    private int headRead;
    private long sinceLineEnd;

    private GuardedText(TextReader inner) => this.inner = inner;

    public IReadOnlyList<string> FirstLines { get; private set; } = [];

    /// <summary>The last characters so far.</summary>
    public string Tail => tail.ToString();

    /// <summary>Looks at the first lines of a text, and takes it over.</summary>
    public static GuardedText Over(TextReader inner)
    {
        var text = new GuardedText(inner);
        text.ReadHead();
        return text;
    }

    /// <summary>The whole lines as far as a long preamble may reach. It is called before any text is read.</summary>
    public string[] LookFurther()
    {
        var further = new StringBuilder(head);
        char[] buffer = new char[BlockLength];
        bool reachedEnd = false;
        while (!reachedEnd && further.Length < MostPreambleCharacters)
        {
            int count = ReadGuarded(buffer);
            further.Append(buffer, 0, count);
            reachedEnd = count == 0;
        }

        head = further.ToString();
        string[] lines = head.Split('\r', '\n');
        return reachedEnd ? lines : lines[..^1];
    }

    /// <summary>Reads the rest of the text as lines.</summary>
    public IEnumerable<string> Lines()
    {
        var line = new StringBuilder();
        char[] buffer = new char[BlockLength];
        char before = '\0';
        for (int count = Read(buffer); count > 0; count = Read(buffer))
        {
            foreach (char character in new ArraySegment<char>(buffer, 0, count))
            {
                if (character is not ('\r' or '\n'))
                {
                    line.Append(character);
                }
                else if (character == '\r' || before != '\r')
                {
                    yield return line.ToString();
                    line.Clear();
                }

                before = character;
            }
        }

        if (line.Length > 0)
        {
            yield return line.ToString();
        }
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int fromHead = Math.Min(buffer.Length, head.Length - headRead);
        head.AsSpan(headRead, fromHead).CopyTo(buffer);
        headRead += fromHead;
        return fromHead + ReadGuarded(buffer[fromHead..]);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            inner.Dispose();
        }

        base.Dispose(disposing);
    }

    private static bool IsEnough(int lines, int characters) =>
        lines >= EnoughHeadLines || (lines >= FewestHeadLines && characters >= EnoughHeadCharacters);

    /// <summary>Some instruments pad a setting, as in <c>Name: value</c>, with NULs to its line's end.</summary>
    private static void BlankPadding(Span<char> text)
    {
        for (int from = text.IndexOf('\0'); from > 0; from = text.IndexOf('\0'))
        {
            ReadOnlySpan<char> line = text[(text[..from].LastIndexOfAny('\r', '\n') + 1)..from];
            int length = text[from..].IndexOfAnyExcept('\0');
            bool isSetting = line.Contains(": ", StringComparison.Ordinal) && !line.ContainsAny(",;\t");
            if (!isSetting || length is < 0 or > MostPadding || text[from + length] is not ('\r' or '\n'))
            {
                return;
            }

            text.Slice(from, length).Fill(' ');
        }
    }

    private void ReadHead()
    {
        var sample = new StringBuilder();
        char[] buffer = new char[BlockLength];
        int lineEnds = 0;
        bool reachedEnd = false;
        while (!reachedEnd && !IsEnough(lineEnds, sample.Length))
        {
            ReadOnlySpan<char> block = buffer.AsSpan(0, ReadGuarded(buffer));
            sample.Append(block);
            lineEnds += Math.Max(block.Count('\n'), block.Count('\r'));
            reachedEnd = block.IsEmpty;
        }

        head = sample.ToString();
        string[] lines = head.Split(['\r', '\n'], MostFirstLines + 1);
        bool lastIsWhole = reachedEnd && lines.Length <= MostFirstLines;
        FirstLines = lastIsWhole ? lines : lines[..^1];
    }

    private int ReadGuarded(Span<char> buffer)
    {
        Span<char> text = buffer[..inner.ReadBlock(buffer)];
        if (tail.Length == 0)
        {
            BlankPadding(text);
        }

        InputException.Require(
            !text.Contains('\0'),
            "The file holds NUL bytes, so it is damaged or is not a text table, Excel workbook, Parquet file or .npy "
                + "matrix. Save the curves in one of those formats."
        );

        // An old end-of-file mark, and byte-order marks from files that were joined, are no part of any cell.
        text.Replace('\u001A', ' ');
        text.Replace('\uFEFF', ' ');

        int lastEnd = text.LastIndexOfAny('\r', '\n');
        sinceLineEnd = lastEnd < 0 ? sinceLineEnd + text.Length : text.Length - lastEnd;
        if (sinceLineEnd > Limits.LineLength)
        {
            throw new InputException(
                $"A line is longer than the limit of {Words.Count(Limits.LineLength, "character")}. "
                    + "Save the curves as columns, or as a .npy matrix."
            );
        }

        KeepTail(text);
        return text.Length;
    }

    private void KeepTail(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> newest = text[Math.Max(0, text.Length - TailLength)..];
        tail.Remove(0, Math.Max(0, tail.Length + newest.Length - TailLength));
        tail.Append(newest);
    }
}
