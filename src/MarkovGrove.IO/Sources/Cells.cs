namespace MarkovGrove.IO;

/// <summary>What the text of a cell can stand for.</summary>
internal static class Cells
{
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

    public static bool IsMissingNumber(ReadOnlySpan<char> text)
    {
        foreach (string word in MissingAsNumber)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return text.IsEmpty;
    }

    public static bool StartsWithSpreadsheetError(ReadOnlySpan<char> text)
    {
        foreach (string word in SpreadsheetErrors)
        {
            if (
                text.StartsWith(word, StringComparison.Ordinal)
                && (text.Length == word.Length || !char.IsLetter(text[word.Length]))
            )
                return true;
        }

        return false;
    }

    /// <summary>Whether a cell holds words: neither a number nor a missing one.</summary>
    public static bool IsText(string text) => !IsMissingNumber(text) && NumberReader.Guess(text) is null;

    /// <summary>Whether text looks more like a number gone wrong than like a name: inf, or something around 1.25.</summary>
    public static bool IsGarbledNumber(string text) =>
        text.TrimStart('+', '-').ToUpperInvariant() is "INF" or "INFINITY"
        || (
            text.Length < 30
            && Enumerable
                .Range(1, Math.Max(0, text.Length - 2))
                .Any(i =>
                    char.IsDigit(text[i - 1])
                    && char.IsPunctuation(text[i])
                    && text[i] is not ('_' or '-')
                    && char.IsDigit(text[i + 1])
                )
        );

    /// <summary>Whether numbers rise in equal steps, but for rounding.</summary>
    public static bool IsEvenlyIncreasing(ReadOnlySpan<double> values, double tolerance = 0.3)
    {
        double step = values.Length < 2 ? 0 : (values[^1] - values[0]) / (values.Length - 1);
        for (int i = 0; i < values.Length; i++)
        {
            if (!(Math.Abs(values[i] - values[0] - (i * step)) <= tolerance * step))
                return false;
        }

        return step > 0;
    }

    public static bool IsMonotone(ReadOnlySpan<double> values)
    {
        for (int i = 1; i < values.Length; i++)
        {
            if (!((values[i] - values[i - 1]) * (values[1] - values[0]) > 0))
                return false;
        }

        return values.Length > 1;
    }
}
