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
        (x, y) = (x ?? "", y ?? "");
        int order = (Number(x), Number(y)) switch
        {
            ({ } a, { } b) => a.CompareTo(b),
            (not null, null) => -1,
            (null, not null) => 1,
            _ => CompareChunks(x, y),
        };
        return order != 0 ? order : string.CompareOrdinal(x, y);
    }

    private static int CompareChunks(ReadOnlySpan<char> x, ReadOnlySpan<char> y)
    {
        while (!x.IsEmpty && !y.IsEmpty)
        {
            int a = 1,
                b = 1,
                order = char.ToUpperInvariant(x[0]) - char.ToUpperInvariant(y[0]);
            if (char.IsAsciiDigit(x[0]) && char.IsAsciiDigit(y[0]))
            {
                (a, b) = (Digits(x), Digits(y));
                ReadOnlySpan<char> first = x[..a].TrimStart('0'),
                    second = y[..b].TrimStart('0');
                order = first.Length != second.Length ? first.Length - second.Length : first.SequenceCompareTo(second);
            }

            if (order != 0)
                return order;
            x = x[a..];
            y = y[b..];
        }

        return x.Length - y.Length;
    }

    private static int Digits(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : text.Length;
}
