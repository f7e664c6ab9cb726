using System.Text.RegularExpressions;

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
/// <param name="Lead">What precedes the number's digits.</param>
internal sealed partial record NumberedHeader(NamePattern Pattern, double Location, string Unit, string Lead)
{
    private const string Dashes = "-–−";

    private static readonly NamePattern BareNumber = new(Before: "", After: "");

    /// <summary>Whether a hyphen or a minus sign stands before the number.</summary>
    public bool HasDash => EndsWithDash(Lead);

    /// <summary>Reads the name's first or last number; null if it has none.</summary>
    public static NumberedHeader? Read(string name, NumberPlace place)
    {
        if (NumberReader.Guess(name) is { } plain)
        {
            return new NumberedHeader(BareNumber, plain, Unit: "", Lead: "");
        }

        int digit =
            place == NumberPlace.Last
                ? name.AsSpan().LastIndexOfAnyInRange('0', '9')
                : name.AsSpan().IndexOfAnyInRange('0', '9');
        if (digit < 0)
        {
            return null;
        }

        Range digits = ScientificAround(name, digit) ?? NumberAround(name, digit);
        string plainDigits = name[digits].Replace(',', '.').Replace("e.", "e+", StringComparison.OrdinalIgnoreCase);
        if (NaturalOrder.Number(plainDigits) is not { } number)
        {
            return null;
        }

        string before = name[..digits.Start];
        string after = name[digits.End..];
        var pattern = new NamePattern(Letters(before), Letters(after));
        string unit = after.Trim(' ', '_', '.', ')', ']');
        return new NumberedHeader(pattern, EndsWithDash(before) ? -number : number, unit, Lead: before);
    }

    /// <summary>
    /// Reads names that all have a number and one pattern, with the signs that they show together; null if they do not.
    /// </summary>
    public static NumberedHeader[]? ReadAlike(IReadOnlyList<string> names, NumberPlace place) =>
        ReadEach(RNames.Restored(names), place) is { } headers ? WithoutHyphens(headers) : null;

    /// <summary>Reads names by their last numbers, or else their first, taking no dot for a sign.</summary>
    public static NumberedHeader[]? AsWritten(IReadOnlyList<string> names)
    {
        NumberedHeader[]? headers = ReadEach(names, NumberPlace.Last) ?? ReadEach(names, NumberPlace.First);
        return headers is null ? null : WithoutHyphens(headers);
    }

    /// <summary>The numbers of names as they are written; none if the names are not alike.</summary>
    public static double[] Locations(IReadOnlyList<string> names) =>
        Array.ConvertAll(AsWritten(names) ?? [], header => header.Location);

    /// <summary>The name that this was read from, with a minus sign for the dot before its number.</summary>
    public string WithMinus(string name)
    {
        // After R's X a hyphen could be taken to join, so that gets a true minus sign.
        string minus = Lead == "X." ? "−" : "-";
        return Lead[..^1] + minus + name[Lead.Length..];
    }

    private static NumberedHeader[]? ReadEach(IReadOnlyList<string> names, NumberPlace place)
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

    /// <summary>
    /// A hyphen that follows the word in every name is no minus sign if the numbers rise, as in cca-1, cca-2, or if
    /// some have a sign as well, as in t--1, t-0, t-1.
    /// </summary>
    private static NumberedHeader[] WithoutHyphens(NumberedHeader[] headers)
    {
        static bool IsSigned(NumberedHeader header) => header.Lead.EndsWith("--", StringComparison.Ordinal);
        static bool IsJoined(NumberedHeader header) =>
            header.Lead is [.., char last, '-' or '–'] && (char.IsLetterOrDigit(last) || last is ')' or ']');
        bool allHyphens = headers.Length > 0 && headers.All(header => IsJoined(header) || IsSigned(header));
        bool join = allHyphens && (headers.Any(IsSigned) || headers[0].Location > headers[^1].Location);

        // Adding zero turns a negative zero into a plain one.
        double Location(NumberedHeader header) => (join && IsJoined(header) ? -header.Location : header.Location) + 0.0;
        return Array.ConvertAll(headers, header => header with { Location = Location(header) });
    }

    private static bool EndsWithDash(string text) =>
        text is [.., char last] && Dashes.Contains(last, StringComparison.Ordinal);

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?[eE][-+.][0-9]{2,3}(?![0-9])")]
    private static partial Regex ScientificPattern();

    /// <summary>A number such as 1e+05, or R's 1e.05, of which one digit is a part.</summary>
    private static Range? ScientificAround(string name, int digit)
    {
        Match number = ScientificPattern().Match(name);
        int end = number.Index + number.Length;
        return number.Success && number.Index <= digit && digit < end ? number.Index..end : null;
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
