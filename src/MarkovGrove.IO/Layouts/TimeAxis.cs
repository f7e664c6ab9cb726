using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>Numbers, dates or clock times as locations.</summary>
/// <param name="Values">The location of each text.</param>
/// <param name="Unit">What they count, if they were not plain numbers.</param>
internal sealed record TimeAxis(double[] Values, string? Unit)
{
    private static readonly string[] Clocks = ["", " H:mm", " H:mm:ss", " H:mm:ss.FFFFFFF", " h:mm tt", " h:mm:ss tt"];

    /// <summary>Reads the texts, all of one kind. Returns null, with the first that cannot be read, if they are not.</summary>
    public static TimeAxis? Read(IReadOnlyList<string> texts, NumberReader numbers, DateOrder? order, out int bad)
    {
        double?[] values = [.. texts.Select(text => numbers.TryRead(text, out double value) ? value : (double?)null)];
        string? unit = null;
        if (values[0] is null && Clock(texts[0]) is not null)
            (values, unit) = (AcrossMidnight([.. texts.Select(Clock)]), "hours");
        else if (values[0] is null)
            (values, unit) = Days(texts, order);
        bad = Array.IndexOf(values, null);
        return bad < 0 ? new([.. values.Select(value => value!.Value)], unit) : null;
    }

    public string Label(string name) => Unit is null ? name : $"{name} ({Unit})";

    private static double? Clock(string text)
    {
        if (text.EndsWith("M", StringComparison.OrdinalIgnoreCase))
            return DateTime.TryParseExact(
                text,
                ["h:mm tt", "h:mm:ss tt", "h:mmtt", "h tt"],
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out DateTime time
            )
                ? time.TimeOfDay.TotalHours
                : null;
        double[] parts =
        [
            .. text.Split(':')
                .Select(part =>
                    double.TryParse(
                        part.Replace(',', '.'),
                        NumberStyles.AllowDecimalPoint,
                        CultureInfo.InvariantCulture,
                        out double value
                    )
                        ? value
                        : double.NaN
                ),
        ];
        return parts is [< 1e9, < 60] or [< 1e9, < 60, < 61]
            ? parts[0] + (parts[1] / 60) + (parts.Length == 3 ? parts[2] / 3600 : 0)
            : null;
    }

    // Times that are evenly spaced only when the early ones are moved to the next day come from a recording through the night.
    private static double?[] AcrossMidnight(double?[] hours)
    {
        double[] sorted = [.. hours.OfType<double>().Distinct().Order()];
        if (sorted.Length < 3 || sorted[^1] >= 24 || Cells.IsEvenlyIncreasing(sorted))
            return hours;
        int evening = Enumerable.Range(1, sorted.Length - 1).MaxBy(i => sorted[i] - sorted[i - 1]);
        return Cells.IsEvenlyIncreasing([.. sorted[evening..], .. sorted[..evening].Select(hour => hour + 24)])
            ? [.. hours.Select(hour => hour < sorted[evening] ? hour + 24 : hour)]
            : hours;
    }

    private static (double?[] Values, string? Unit) Days(IReadOnlyList<string> texts, DateOrder? order)
    {
        const DateTimeStyles Styles =
            DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal | DateTimeStyles.AllowWhiteSpaces;
        DateTime?[] Parse(string pattern)
        {
            string[] formats =
            [
                .. "/.-".SelectMany(mark =>
                    ((string[])["yyyy", "yy"]).SelectMany(year =>
                        Clocks.Select(clock =>
                            $"{pattern}/{year}".Replace("/", $"'{mark}'", StringComparison.Ordinal) + clock
                        )
                    )
                ),
            ];
            return
            [
                .. texts.Select(text =>
                    DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, Styles, out DateTime date)
                        ? date
                        : (DateTime?)null
                ),
            ];
        }

        // A year in front, or a month in words, leaves no doubt about the order.
        static bool IsPlain(string text) =>
            text.Length >= 7
            && (!text.AsSpan(0, 4).ContainsAnyExceptInRange('0', '9') || text.Count(char.IsAsciiLetter) >= 3);
        DateTime?[] dates;
        if (IsPlain(texts[0]))
        {
            dates =
            [
                .. texts.Select(text =>
                    IsPlain(text) && DateTime.TryParse(text, CultureInfo.InvariantCulture, Styles, out DateTime date)
                        ? date
                        : (DateTime?)null
                ),
            ];
        }
        else
        {
            DateTime?[] dayFirst = Parse("d/M"),
                monthFirst = Parse("M/d");
            int lead = dayFirst.Count(date => date is not null) - monthFirst.Count(date => date is not null);
            InputException.Require(
                order is not null || lead != 0 || dayFirst.SequenceEqual(monthFirst),
                $"Dates such as {Words.Quote(texts[^1])} could have the day or the month first. Add --date-order dmy or --date-order mdy."
            );
            dates = (order is null ? lead >= 0 : order == DateOrder.Dmy) ? dayFirst : monthFirst;
        }

        DateTime first = dates.Min()?.Date ?? default;
        return (
            [.. dates.Select(date => (date - first)?.TotalDays)],
            $"days from {first.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)}"
        );
    }
}
