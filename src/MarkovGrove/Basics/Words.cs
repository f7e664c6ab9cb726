using System.Globalization;

namespace MarkovGrove;

/// <summary>Small pieces of English for messages. Numbers never depend on the machine's locale.</summary>
internal static class Words
{
    public static string Count(long count, string noun) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {noun}{(count == 1 ? "" : "s")}";

    public static string Number(double value, int digits = 3)
    {
        double size = Math.Abs(value);
        if (value == 0 || !double.IsFinite(value))
            return (value + 0.0).ToString(CultureInfo.InvariantCulture);
        if (size is < 1e-4 or >= 1e15)
            return value.ToString("0." + new string('#', digits - 1) + "e0", CultureInfo.InvariantCulture);
        int decimals = Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size)));
        return value.ToString("0." + new string('#', decimals), CultureInfo.InvariantCulture);
    }

    /// <summary>A user's text in quotes, cut short if it would swamp the message.</summary>
    public static string Quote(string text) =>
        $"'{Printable(text.Length > 60 ? text[..(char.IsHighSurrogate(text[56]) ? 56 : 57)] + "..." : text)}'";

    /// <summary>Text with its control characters written out, so that a terminal or a figure shows them and does not act on them.</summary>
    public static string Printable(string text) =>
        text.Any(IsControl) ? string.Concat(text.Select(c => IsControl(c) ? $"\\u{(int)c:X4}" : c.ToString())) : text;

    public static string List(IEnumerable<string> items, int most = 8)
    {
        var all = items.ToList();
        return all.Count == 0
            ? "none"
            : string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    public static string QuotedList(IEnumerable<string> items, int most = 8) => List(items.Select(Quote), most);

    private static bool IsControl(char c) =>
        char.IsControl(c) || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or >= '\uFFFE';
}
