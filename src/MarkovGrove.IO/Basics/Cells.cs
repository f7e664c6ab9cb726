namespace MarkovGrove.IO;

/// <summary>What the text of a cell can stand for.</summary>
internal static class Cells
{
    private const int LongestGarbledNumber = 29;

    private static readonly string[] SpreadsheetErrors =
    [
        "#N/A",
        "#NA",
        "#NV",
        "#DIV/0!",
        "#VALUE!",
        "#NUM!",
        "#REF!",
        "#NAME?",
        "#NULL!",
        "#WERT!",
    ];

    private static readonly string[] MissingAnywhere =
    [
        "NA",
        "N/A",
        "n/a",
        "NaN",
        "nan",
        "NAN",
        "<NA>",
        "NULL",
        "<missing>",
        "<undefined>",
        "\\N",
        .. SpreadsheetErrors,
    ];

    // These are good labels (no treatment, a null mutant, a strand), but cannot be numbers.
    private static readonly string[] MissingAsNumber =
    [
        "na",
        "n.a.",
        "-nan",
        "none",
        "null",
        "missing",
        ".",
        "-",
        "--",
        "–",
        "—",
        "?",
        .. MissingAnywhere,
    ];

    public static bool IsMissingLabel(string text) => text.Length == 0 || Array.IndexOf(MissingAnywhere, text) >= 0;

    /// <summary>The same in a column that may have declared labels, none of which is missing.</summary>
    public static bool IsMissingLabel(string text, ExactLabels? exact) =>
        exact is null ? IsMissingLabel(text) : text == exact.Missing;

    public static bool IsMissingNumber(ReadOnlySpan<char> text)
    {
        foreach (string word in MissingAsNumber)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return text.IsEmpty;
    }

    /// <summary>Whether a cell holds words: neither a number nor a missing one.</summary>
    public static bool IsText(string text) => !IsMissingNumber(text) && NumberReader.Guess(text) is null;

    /// <summary>Whether a line or its first cell begins as comments do. Spreadsheet errors like #N/A do not.</summary>
    public static bool IsComment(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> trimmed = text.TrimStart();
        return trimmed is ['#' or '%', ..] or ['/', '/', ..] && !StartsWithSpreadsheetError(trimmed);
    }

    /// <summary>Whether text looks more like a number gone wrong than a name: inf, or something around 1.25.</summary>
    public static bool IsGarbledNumber(string text)
    {
        bool isInfinity = text.TrimStart('+', '-').ToUpperInvariant() is "INF" or "INFINITY";
        return isInfinity || (text.Length <= LongestGarbledNumber && HasMarkBetweenDigits(text));
    }

    private static bool HasMarkBetweenDigits(string text)
    {
        for (int at = 1; at < text.Length - 1; at++)
        {
            bool isMark = char.IsPunctuation(text[at]) && text[at] is not ('_' or '-');
            if (isMark && char.IsDigit(text[at - 1]) && char.IsDigit(text[at + 1]))
            {
                return true;
            }
        }

        return false;
    }

    private static bool StartsWithSpreadsheetError(ReadOnlySpan<char> text)
    {
        foreach (string word in SpreadsheetErrors)
        {
            bool goesOn = text.Length > word.Length && char.IsLetter(text[word.Length]);
            if (text.StartsWith(word, StringComparison.Ordinal) && !goesOn)
            {
                return true;
            }
        }

        return false;
    }
}
