using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>Cells separated by runs of spaces, and quoted where they hold one.</summary>
internal sealed class AlignedRows(TextReader text, TextDecoding decoding) : TextRows(decoding, Separators.Spaces)
{
    private char[] buffer = new char[1 << 15];
    private int[] bounds = new int[64];
    private int start,
        end,
        count;
    private long line;
    private bool exhausted;

    public override int Count => count;

    public override long Line => line;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool MoveNext()
    {
        int length;

        // One more character must be in sight, to tell a lone CR from CR LF.
        while (
            ((length = buffer.AsSpan(start, end - start).IndexOfAny('\r', '\n')) < 0 || start + length + 1 == end)
            && !exhausted
        )
            Refill();
        if (start == end)
            return false;
        int stop = length < 0 ? end : start + length;
        Split(stop);
        start = Math.Min(end, stop + (stop + 1 < end && buffer[stop] == '\r' && buffer[stop + 1] == '\n' ? 2 : 1));
        line++;
        return true;
    }

    public override ReadOnlySpan<char> Text(int cell) =>
        buffer.AsSpan(bounds[2 * cell], bounds[(2 * cell) + 1] - bounds[2 * cell]);

    public override void Dispose() => text.Dispose();

    private void Refill()
    {
        Array.Copy(buffer, start, buffer, 0, end - start);
        (end, start) = (end - start, 0);
        if (end > buffer.Length / 2)
            Array.Resize(ref buffer, 2 * buffer.Length);
        int read = text.Read(buffer.AsSpan(end));
        (end, exhausted) = (end + read, read == 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int stop)
    {
        ReadOnlySpan<char> characters = buffer.AsSpan(0, stop);
        count = 0;
        for (int at = start; at < characters.Length; at++)
        {
            if (characters[at] is ' ' or '\t')
                continue;
            int from = at,
                closing = characters[at] == '"' ? characters[(at + 1)..].IndexOf('"') : -1;
            at += Math.Max(closing + 1, 0);
            while (at < characters.Length && characters[at] is not (' ' or '\t'))
                at++;
            int quotes = closing >= 0 && characters[at - 1] == '"' ? 1 : 0;
            if (2 * count == bounds.Length)
                Array.Resize(ref bounds, 2 * bounds.Length);
            (bounds[2 * count], bounds[(2 * count) + 1]) = (from + quotes, at - quotes);
            if (++count > Limits.Columns)
                break;
        }
    }
}
