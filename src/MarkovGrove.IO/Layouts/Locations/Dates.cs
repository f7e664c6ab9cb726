using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>Days from the start of the earliest date, with null for a text that is no date.</summary>
internal sealed record DayCounts(double?[] Values, string Unit);

/// <summary>Dates, with or without a time of day, as days.</summary>
internal static class Dates
{
    public const string UnitStart = "days from ";

    private const DateTimeStyles Styles =
        DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;

    private const string Marks = "/.-";

    private static readonly string[] Years = ["yyyy", "yy"];
    private static readonly string[] Clocks = ["", " H:mm", " H:mm:ss", " H:mm:ss.FFFFFFF", " h:mm tt", " h:mm:ss tt"];

    public static DayCounts InDays(IReadOnlyList<string> texts, DateOrder? order)
    {
        DateTime?[] dates = ShowsItsOrder(texts[0]) ? [.. texts.Select(ParsePlain)] : ParseNumeric(texts, order);
        DateTime first = dates.Min()?.Date ?? default;
        double?[] days = [.. dates.Select(date => (date - first)?.TotalDays)];
        return new DayCounts(days, UnitStart + first.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));
    }

    // A year in front, or a month in words, leaves no doubt about the order.
    private static bool ShowsItsOrder(string text)
    {
        if (text.Length < "yyyy-MM".Length)
        {
            return false;
        }

        bool yearInFront = !text.AsSpan(0, 4).ContainsAnyExceptInRange('0', '9');
        return yearInFront || text.Count(char.IsAsciiLetter) >= 3;
    }

    private static DateTime? ParsePlain(string text) =>
        ShowsItsOrder(text) && DateTime.TryParse(text, CultureInfo.InvariantCulture, Styles, out DateTime date)
            ? date
            : null;

    /// <summary>Reads dates such as 01/02/2024 in the given order, or else in the one that reads more.</summary>
    private static DateTime?[] ParseNumeric(IReadOnlyList<string> texts, DateOrder? order)
    {
        DateTime?[] dayFirst = ParseExact(texts, first: "d", second: "M");
        DateTime?[] monthFirst = ParseExact(texts, first: "M", second: "d");
        if (order is not null)
        {
            return order == DateOrder.Dmy ? dayFirst : monthFirst;
        }

        int dayFirstLead = dayFirst.Count(date => date is not null) - monthFirst.Count(date => date is not null);
        if (dayFirstLead == 0 && !dayFirst.SequenceEqual(monthFirst))
        {
            throw new InputException(
                $"Dates such as {Words.Quote(texts[^1])} could have the day or the month first. "
                    + $"Add {Spelled.Choice(DateOrder.Dmy)} or {Spelled.Choice(DateOrder.Mdy)}."
            );
        }

        return dayFirstLead >= 0 ? dayFirst : monthFirst;
    }

    private static DateTime?[] ParseExact(IReadOnlyList<string> texts, string first, string second)
    {
        string[] formats =
        [
            .. from mark in Marks
            from year in Years
            from clock in Clocks
            select $"{first}'{mark}'{second}'{mark}'{year}{clock}",
        ];
        DateTime? Parse(string text) =>
            DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, Styles, out DateTime date)
                ? date
                : null;
        return [.. texts.Select(Parse)];
    }
}
