namespace MarkovGrove.IO;

/// <summary>Tells a separator from a character that is on most lines only as a part of labels, such as 0|1.</summary>
internal static class RivalSeparators
{
    private const int LinesJudged = 5;
    private const int CharactersJudged = 2000;
    private const int FewestNumbersInLine = 2;

    /// <summary>Whether the rival cuts the lines alike, and either a header or the numbers speak for it.</summary>
    public static bool Beats(char rival, char favourite, string[] lines)
    {
        int first = Array.FindIndex(lines, line => CountCells(line, favourite) > 1);
        string[] table = lines[first..];
        int width = CountCells(table[0], rival);
        if (width == 1 || 2 * table.Count(line => CountCells(line, rival) == width) <= table.Length)
        {
            return false;
        }

        // Titles hold spaces, so a line above that has as many shows nothing.
        if (rival != Separators.Spaces && first > 0 && IsHeaderOf(lines[first - 1], table[0], rival))
        {
            return true;
        }

        string[] judged =
        [
            .. table.TakeLast(LinesJudged).Select(line => line[..Math.Min(line.Length, CharactersJudged)]),
        ];
        int numbers = CountNumbers(judged, rival);
        return numbers >= FewestNumbersInLine * judged.Length && numbers > 2 * CountNumbers(judged, favourite);
    }

    // In a title, unlike the row below it, a space follows the mark.
    private static bool IsHeaderOf(string above, string row, char separator)
    {
        bool IsSpaced(string line) => line.Contains($"{separator} ", StringComparison.Ordinal);
        return CountCells(above, separator) == CountCells(row, separator) && (IsSpaced(row) || !IsSpaced(above));
    }

    private static int CountNumbers(string[] lines, char separator) =>
        lines
            .SelectMany(line => line.Split(separator))
            .Count(cell => NumberReader.Guess(cell.Trim(' ', '"')) is not null);

    private static int CountCells(string line, char separator)
    {
        bool runsAreOne = separator == Separators.Spaces;
        int cells = 1;
        bool quoted = false;
        char before = '\0';
        foreach (char character in line.AsSpan().Trim(' '))
        {
            quoted ^= character == '"';
            if (character == separator && !quoted && !(runsAreOne && before == separator))
            {
                cells++;
            }

            before = character;
        }

        return cells;
    }
}
