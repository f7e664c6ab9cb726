using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>What the formats that other libraries decode have in common.</summary>
internal static class ForeignFormat
{
    /// <summary>Runs a library's decoder. A damaged file can make one throw anything at all.</summary>
    public static T Reading<T>(string format, string remedy, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            string cause = error.Message.Split('\n')[0].TrimEnd('.', '\r');
            throw new InputException($"The file looks like {format} but cannot be read ({cause}). {remedy}.", error);
        }
    }

    /// <summary>A typed cell as a text file would have it.</summary>
    public static string Text(object? cell) =>
        cell switch
        {
            DateTime moment => DateText(moment),
            DateOnly date => DateText(date.ToDateTime(TimeOnly.MinValue)),
            TimeOnly time => ClockText(time.ToTimeSpan()),
            TimeSpan time => ClockText(time),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    private static string DateText(DateTime moment)
    {
        string pattern = moment.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF";
        return moment.ToString(pattern, CultureInfo.InvariantCulture);
    }

    private static string ClockText(TimeSpan time)
    {
        string sign = time < TimeSpan.Zero ? "-" : "";
        TimeSpan length = time.Duration();
        long hours = length.Ticks / TimeSpan.TicksPerHour;
        decimal seconds = (decimal)(length.Ticks % TimeSpan.TicksPerMinute) / TimeSpan.TicksPerSecond;
        return string.Create(CultureInfo.InvariantCulture, $"{sign}{hours}:{length.Minutes:00}:{seconds:00.#######}");
    }
}
