using System.Globalization;

namespace MarkovGrove;

/// <summary>Small pieces of English for messages. Numbers never depend on the machine's locale.</summary>
internal static class Words
{
    private const int LongestQuote = 60;
    private const string Ellipsis = "...";

    /// <summary>"1 curve", or "1,200 curves".</summary>
    public static string Count(long count, string noun)
    {
        string number = count.ToString("N0", CultureInfo.InvariantCulture);
        return count == 1 ? $"{number} {noun}" : $"{number} {noun}s";
    }

    /// <summary>A number to so many significant digits, with an exponent only if it is tiny or huge.</summary>
    public static string Number(double value, int digits = 3)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            // Adding zero takes the sign off a negative zero.
            return (value + 0.0).ToString(CultureInfo.InvariantCulture);
        }

        double size = Math.Abs(value);
        if (size is < 1e-4 or >= 1e15)
        {
            return value.ToString(UpToDecimals(digits - 1) + "e0", CultureInfo.InvariantCulture);
        }

        int exponent = (int)Math.Floor(Math.Log10(size));
        int decimals = Math.Max(0, digits - 1 - exponent);
        return value.ToString(UpToDecimals(decimals), CultureInfo.InvariantCulture);
    }

    /// <summary>A user's text in quotes, cut short if it would swamp the message.</summary>
    public static string Quote(string text) => $"'{Printable(Shortened(text))}'";

    /// <summary>
    /// Text with its control characters written out, so that a terminal or a figure shows them and does not act on
    /// them.
    /// </summary>
    public static string Printable(string text) => text.Any(IsControl) ? string.Concat(text.Select(Escaped)) : text;

    /// <summary>The first few items, and how many more there are.</summary>
    public static string List(IEnumerable<string> items, int most = 8)
    {
        var all = items.ToList();
        if (all.Count == 0)
        {
            return "none";
        }

        string shown = string.Join(", ", all.Take(most));
        return all.Count > most ? $"{shown} and {all.Count - most} more" : shown;
    }

    public static string QuotedList(IEnumerable<string> items, int most = 8) => List(items.Select(Quote), most);

    private static string UpToDecimals(int decimals) => "0." + new string('#', decimals);

    private static string Shortened(string text)
    {
        if (text.Length <= LongestQuote)
        {
            return text;
        }

        int kept = LongestQuote - Ellipsis.Length;
        bool splitsPair = char.IsHighSurrogate(text[kept - 1]);
        return text[..(splitsPair ? kept - 1 : kept)] + Ellipsis;
    }

    private static string Escaped(char letter) => IsControl(letter) ? $"\\u{(int)letter:X4}" : letter.ToString();

    private static bool IsControl(char letter)
    {
        bool setsDirection = letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
        bool isNoncharacter = letter >= '\uFFFE';
        return char.IsControl(letter) || setsDirection || isNoncharacter;
    }
}
