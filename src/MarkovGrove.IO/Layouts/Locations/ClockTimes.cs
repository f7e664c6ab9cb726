using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>Times such as 8:30, 26:00:15, -0:30 and 9 PM as hours.</summary>
internal static class ClockTimes
{
    private const int HoursInDay = 24;

    private static readonly string[] TwelveHourFormats = ["h:mm tt", "h:mm:ss tt", "h:mmtt", "h tt"];

    public static bool IsOne(string text) => Hours(text) is not null;

    /// <summary>The hours of each text, or null for one that is no clock time.</summary>
    public static double?[] InHours(IReadOnlyList<string> texts) => AcrossMidnight([.. texts.Select(Hours)]);

    /// <summary>The hours of one text, or null if it is no clock time.</summary>
    public static double? Hours(string text)
    {
        if (text.EndsWith("M", StringComparison.OrdinalIgnoreCase))
        {
            return TwelveHourTime(text);
        }

        bool isNegative = text is ['-' or '−', ..];
        double[] parts = Array.ConvertAll(text[(isNegative ? 1 : 0)..].Split(':'), Part);
        if (parts is not ([< 1e9, < 60] or [< 1e9, < 60, < 61]))
        {
            return null;
        }

        double seconds = parts.Length == 3 ? parts[2] : 0;
        double hours = parts[0] + (parts[1] / 60) + (seconds / 3600);
        return isNegative ? 0 - hours : hours;
    }

    private static double? TwelveHourTime(string text)
    {
        bool isTime = DateTime.TryParseExact(
            text,
            TwelveHourFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateTime time
        );
        return isTime ? time.TimeOfDay.TotalHours : null;
    }

    private static double Part(string text)
    {
        string plain = text.Replace(',', '.');
        return double.TryParse(plain, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double value)
            ? value
            : double.NaN;
    }

    // Times that are evenly spaced only when the early ones move to the next day were recorded through the night.
    private static double?[] AcrossMidnight(double?[] hours)
    {
        double[] sorted = [.. hours.OfType<double>().Distinct().Order()];
        if (sorted.Length < 3 || sorted[0] < 0 || sorted[^1] >= HoursInDay || Spacing.IsEvenlyIncreasing(sorted))
        {
            return hours;
        }

        int afterLongestPause = Enumerable.Range(1, sorted.Length - 1).MaxBy(i => sorted[i] - sorted[i - 1]);
        double[] evening = sorted[afterLongestPause..];
        double[] nextMorning = [.. sorted[..afterLongestPause].Select(hour => hour + HoursInDay)];
        if (!Spacing.IsEvenlyIncreasing([.. evening, .. nextMorning]))
        {
            return hours;
        }

        return [.. hours.Select(hour => hour < evening[0] ? hour + HoursInDay : hour)];
    }
}
