using System.Buffers;

namespace MarkovGrove.IO;

/// <summary>Finds the separator by the lines of numbers, where a preamble or a footer outnumbers them.</summary>
internal static class NumberLines
{
    private const int FewestInTurn = 4;
    private const int MostJudged = 20;
    private const int CharactersJudged = 2000;

    private static readonly SearchValues<char> Marks = SearchValues.Create(".,;:+-|\t ");

    /// <summary>The separator of the text.</summary>
    public static char Separator(GuardedText text)
    {
        char ofAll = Separators.Detect(text.FirstLines);
        string[] first = Filled(text.FirstLines);
        if (2 * first.Count(IsNumbers) > first.Length)
        {
            return ofAll;
        }

        string[] lines = Filled(text.LookFurther());
        if (FirstInTurn(lines) is not { } start)
        {
            return ofAll;
        }

        string[] numbers = [.. lines.Skip(start).TakeWhile(IsNumbers).Take(MostJudged)];
        char ofNumbers = Separators.Detect(start > 0 ? [lines[start - 1], .. numbers] : numbers);
        bool Cuts(char separator) => numbers.All(line => line.Trim(' ').Contains(separator, StringComparison.Ordinal));

        // Prose holds spaces and commas, and so may the cells.
        bool isOutranked = ofAll == Separators.Spaces || (ofAll == ',' && ofNumbers is '\t' or ';');
        return Cuts(ofNumbers) && (isOutranked || !Cuts(ofAll)) ? ofNumbers : ofAll;
    }

    private static string[] Filled(IEnumerable<string> lines) =>
        [.. lines.Where(line => !string.IsNullOrWhiteSpace(line) && !Cells.IsComment(line))];

    private static int? FirstInTurn(string[] lines)
    {
        int inTurn = 0;
        for (int at = 0; at < lines.Length; at++)
        {
            inTurn = IsNumbers(lines[at]) ? inTurn + 1 : 0;
            if (inTurn == FewestInTurn)
            {
                return at + 1 - FewestInTurn;
            }
        }

        return null;
    }

    /// <summary>Whether a line has several numbers as cells, or marks and mostly digits.</summary>
    private static bool IsNumbers(string line)
    {
        ReadOnlySpan<char> judged = line.AsSpan(0, Math.Min(line.Length, CharactersJudged)).Trim();
        int digits = 0;
        int others = 0;
        foreach (char character in judged)
        {
            digits += char.IsAsciiDigit(character) ? 1 : 0;
            others += char.IsAsciiDigit(character) || Marks.Contains(character) ? 0 : 1;
        }

        return (digits > 2 * others && judged.ContainsAny(",;|\t ")) || HasCellsOfNumbers(judged);
    }

    private static bool HasCellsOfNumbers(ReadOnlySpan<char> line)
    {
        int numbers = 0;
        foreach (Range cell in line.SplitAny(",;|\t"))
        {
            numbers += NumberReader.Guess(line[cell].Trim()) is null ? 0 : 1;
        }

        return numbers >= 2;
    }
}
