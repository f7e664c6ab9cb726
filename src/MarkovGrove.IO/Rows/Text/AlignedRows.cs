using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>Cells separated by runs of spaces, and quoted where they hold one.</summary>
internal sealed class AlignedRows(GuardedText text, TextDecoding decoding) : TextRows(text, decoding, Separators.Spaces)
{
    // The characters from start to end have been read but not yet split. The current row lies before them.
    private char[] buffer = new char[1 << 15];
    private int start;
    private int end;
    private bool exhausted;

    private CellBounds[] cells = new CellBounds[32];
    private int count;
    private long line;

    public override int Count => count;

    public override long Line => line;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool MoveNext()
    {
        int lineEnd = BufferLine();
        if (start == end)
        {
            return false;
        }

        Split(lineEnd);
        bool endsInCrLf = lineEnd + 1 < end && buffer[lineEnd] == '\r' && buffer[lineEnd + 1] == '\n';
        start = Math.Min(end, lineEnd + (endsInCrLf ? 2 : 1));
        line++;
        return true;
    }

    public override ReadOnlySpan<char> Text(int cell) => buffer.AsSpan(cells[cell].From, cells[cell].Length);

    public override void Dispose() => Source.Dispose();

    /// <summary>Reads on until the next line is whole in the buffer, and returns where it ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BufferLine()
    {
        while (true)
        {
            int length = buffer.AsSpan(start, end - start).IndexOfAny('\r', '\n');
            int lineEnd = length < 0 ? end : start + length;

            // One more character must be in sight, to tell a lone CR from CR LF.
            if (lineEnd + 1 < end || exhausted)
            {
                return lineEnd;
            }

            Refill();
        }
    }

    private void Refill()
    {
        int unsplit = end - start;
        Array.Copy(buffer, start, buffer, 0, unsplit);
        if (unsplit > buffer.Length / 2)
        {
            Array.Resize(ref buffer, 2 * buffer.Length);
        }

        int read = Source.Read(buffer.AsSpan(unsplit));
        start = 0;
        end = unsplit + read;
        exhausted = read == 0;
    }

    /// <summary>Finds the line's cells. It stops at one past the limit, which is enough for a refusal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int lineEnd)
    {
        ReadOnlySpan<char> characters = buffer.AsSpan(0, lineEnd);
        count = 0;
        for (int at = start; at < characters.Length; at++)
        {
            if (characters[at] is ' ' or '\t')
            {
                continue;
            }

            int from = at;
            int quotedLength = characters[at] == '"' ? characters[(at + 1)..].IndexOf('"') : -1;
            if (quotedLength >= 0)
            {
                at += quotedLength + 1;
            }

            while (at < characters.Length && characters[at] is not (' ' or '\t'))
            {
                at++;
            }

            if (count == cells.Length)
            {
                Array.Resize(ref cells, 2 * cells.Length);
            }

            bool enclosed = quotedLength >= 0 && characters[at - 1] == '"';
            cells[count] = enclosed ? new CellBounds(from + 1, at - from - 2) : new CellBounds(from, at - from);
            count++;
            if (count > Limits.Columns)
            {
                break;
            }
        }
    }

    private readonly record struct CellBounds(int From, int Length);
}
