using System.Globalization;

namespace MarkovGrove;

/// <summary>The order that people expect: -1 before 0.5, s2 before s10, and letter case last.</summary>
internal sealed class NaturalOrder : IComparer<string>
{
    public static NaturalOrder Instance { get; } = new();

    /// <summary>The finite number that a label spells, if it spells one.</summary>
    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : null;

    public int Compare(string? x, string? y)
    {
        x ??= "";
        y ??= "";
        int order = (Number(x), Number(y)) switch
        {
            ({ } a, { } b) => a.CompareTo(b),
            (not null, null) => -1,
            (null, not null) => 1,
            _ => CompareChunks(x, y),
        };
        return order != 0 ? order : string.CompareOrdinal(x, y);
    }

    /// <summary>Compares character by character, but a run of digits as one number.</summary>
    private static int CompareChunks(ReadOnlySpan<char> x, ReadOnlySpan<char> y)
    {
        while (!x.IsEmpty && !y.IsEmpty)
        {
            bool areNumbers = char.IsAsciiDigit(x[0]) && char.IsAsciiDigit(y[0]);
            int xLength = areNumbers ? LeadingDigits(x) : 1;
            int yLength = areNumbers ? LeadingDigits(y) : 1;
            int order = areNumbers
                ? CompareDigits(x[..xLength].TrimStart('0'), y[..yLength].TrimStart('0'))
                : char.ToUpperInvariant(x[0]) - char.ToUpperInvariant(y[0]);
            if (order != 0)
            {
                return order;
            }

            x = x[xLength..];
            y = y[yLength..];
        }

        return x.Length - y.Length;
    }

    private static int CompareDigits(ReadOnlySpan<char> x, ReadOnlySpan<char> y) =>
        x.Length != y.Length ? x.Length - y.Length : x.SequenceCompareTo(y);

    private static int LeadingDigits(ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAnyExceptInRange('0', '9');
        return end < 0 ? text.Length : end;
    }
}
