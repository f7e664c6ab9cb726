using System.Text.RegularExpressions;

namespace MarkovGrove.IO;

/// <summary>Excel keeps a time or a duration as days from its day zero, and the decoder makes that a date.</summary>
internal static partial class ExcelTimes
{
    private static readonly DateTime DayZero = new(1899, 12, 30);
    private static readonly DateTime MacDayZero = new(1904, 1, 1);

    // Excel counts a 29 February 1900, so the decoder moves the days before it on by one.
    private static readonly DateTime AfterFalseLeapDay = new(1900, 3, 1);

    /// <summary>The time that a moment stands for, such as 24:00; null if it is a real date.</summary>
    public static TimeSpan? AsDuration(DateTime moment, string? format)
    {
        bool isNearDayZero = moment.Year < 1900 || (moment.Year <= MacDayZero.Year && ShowsOnlyTime(format ?? ""));
        if (!isNearDayZero)
        {
            return null;
        }

        if (moment.Date <= DayZero)
        {
            // Below zero, the days count backwards and the fraction still counts forwards.
            return moment.Date - DayZero - moment.TimeOfDay;
        }

        if (moment < AfterFalseLeapDay)
        {
            return moment - DayZero.AddDays(1);
        }

        return moment - (moment.Year < MacDayZero.Year - 1 ? DayZero : MacDayZero);
    }

    /// <summary>A duration without the error of having been a fraction of a day.</summary>
    public static TimeSpan Rounded(TimeSpan time) =>
        TimeSpan.FromMicroseconds((long)Math.Round(time.TotalMicroseconds));

    private static bool ShowsOnlyTime(string format)
    {
        ReadOnlySpan<char> codes = Literals().Replace(format, "");
        return codes.ContainsAny("hHsS") && !codes.ContainsAny("yYdD");
    }

    [GeneratedRegex("""\[[^\]]*\]|"[^"]*"|\\.""")]
    private static partial Regex Literals();
}
