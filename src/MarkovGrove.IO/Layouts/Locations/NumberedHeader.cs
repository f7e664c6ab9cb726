namespace MarkovGrove.IO;

/// <summary>Which number of a name is its location, if it has several.</summary>
internal enum NumberPlace
{
    Last,
    First,
}

/// <summary>The letters and other digits on either side of a name's number, in upper case.</summary>
internal sealed record NamePattern(string Before, string After);

/// <summary>A column's name as a location, such as <c>12</c>, <c>cca_12</c>, <c>X12</c> or <c>912 nm</c>.</summary>
/// <param name="Pattern">The letters around the number, which the columns of one curve share.</param>
/// <param name="Location">The number.</param>
/// <param name="Unit">What follows the number.</param>
internal sealed record NumberedHeader(NamePattern Pattern, double Location, string Unit)
{
    private static readonly NamePattern BareNumber = new(Before: "", After: "");

    /// <summary>Reads the name's first or last number; null if it has none.</summary>
    public static NumberedHeader? Read(string name, NumberPlace place)
    {
        if (NumberReader.Guess(name) is { } plain)
        {
            return new NumberedHeader(BareNumber, plain, Unit: "");
        }

        int digit =
            place == NumberPlace.Last
                ? name.AsSpan().LastIndexOfAnyInRange('0', '9')
                : name.AsSpan().IndexOfAnyInRange('0', '9');
        if (digit < 0)
        {
            return null;
        }

        Range digits = NumberAround(name, digit);
        if (NaturalOrder.Number(name[digits].Replace(',', '.')) is not { } number)
        {
            return null;
        }

        string before = name[..digits.Start];
        string after = name[digits.End..];

        // R turns the name -5 into X.5.
        bool negative = before.EndsWith('-') || before.EndsWith('−') || before == "X.";
        var pattern = new NamePattern(Letters(before), Letters(after));
        return new NumberedHeader(pattern, negative ? -number : number, Unit: after.Trim(' ', '_', '.', ')', ']'));
    }

    /// <summary>Reads names that all have a number and one pattern; null if they do not.</summary>
    public static NumberedHeader[]? ReadAlike(IReadOnlyList<string> names, NumberPlace place)
    {
        var headers = new NumberedHeader[names.Count];
        for (int i = 0; i < headers.Length; i++)
        {
            if (Read(names[i], place) is not { } header || (i > 0 && header.Pattern != headers[0].Pattern))
            {
                return null;
            }

            headers[i] = header;
        }

        return headers;
    }

    /// <summary>The digits, and the marks between them, that adjoin one digit.</summary>
    private static Range NumberAround(string name, int digit)
    {
        bool IsDigit(int at) => at >= 0 && at < name.Length && char.IsAsciiDigit(name[at]);
        bool IsInNumber(int at) => IsDigit(at) || (IsDigit(at - 1) && IsDigit(at + 1) && name[at] is '.' or ',');
        int start = digit;
        while (IsInNumber(start - 1))
        {
            start--;
        }

        int end = digit;
        while (IsInNumber(end))
        {
            end++;
        }

        return start..end;
    }

    private static string Letters(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToUpperInvariant();
}
