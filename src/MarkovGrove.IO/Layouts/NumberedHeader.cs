namespace MarkovGrove.IO;

/// <summary>A column's name as a location, such as <c>12</c>, <c>cca_12</c>, <c>X12</c> or <c>912 nm</c>.</summary>
/// <param name="Pattern">The letters around the number, which the columns of one curve share.</param>
/// <param name="Location">The number.</param>
/// <param name="Unit">What follows the number.</param>
internal sealed record NumberedHeader(string Pattern, double Location, string Unit)
{
    /// <summary>Reads the name's first or last number; null if it has none.</summary>
    public static NumberedHeader? Read(string name, bool last)
    {
        if (NumberReader.Guess(name) is { } plain)
            return new("|", plain, "");
        int start = last ? name.AsSpan().LastIndexOfAnyInRange('0', '9') : name.AsSpan().IndexOfAnyInRange('0', '9'),
            end = start;
        if (start < 0)
            return null;
        bool Digit(int at) => at >= 0 && at < name.Length && char.IsAsciiDigit(name[at]);
        bool Inside(int at) => Digit(at) || (Digit(at - 1) && Digit(at + 1) && name[at] is '.' or ',');
        while (Inside(start - 1))
            start--;
        while (Inside(end))
            end++;
        if (NaturalOrder.Number(name[start..end].Replace(',', '.')) is not { } number)
            return null;

        // R turns the name -5 into X.5.
        string before = name[..start],
            after = name[end..];
        bool negative = before.EndsWith('-') || before.EndsWith('−') || before == "X.";
        return new(
            $"{Letters(before)}|{Letters(after)}",
            negative ? -number : number,
            after.Trim(' ', '_', '.', ')', ']')
        );
    }

    private static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();
}
