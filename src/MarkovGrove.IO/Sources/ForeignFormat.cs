using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>What the formats that other libraries decode have in common.</summary>
internal static class ForeignFormat
{
    /// <summary>Runs a library's decoder. A damaged file can make one throw anything at all.</summary>
    public static T Reading<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException))
        {
            throw new InputException(
                $"The file looks like {format} but cannot be read ({error.Message.Split('\n')[0].TrimEnd('.', '\r')}). Save it again, without a password.",
                error
            );
        }
    }

    /// <summary>A typed cell as a text file would have it.</summary>
    public static string Text(object? cell) =>
        cell switch
        {
            DateTime date => date.ToString(
                date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFFFFFF",
                CultureInfo.InvariantCulture
            ),
            DateOnly date => Text(date.ToDateTime(default)),
            TimeOnly time => Text(time.ToTimeSpan()),
            TimeSpan time => string.Create(
                CultureInfo.InvariantCulture,
                $"{(long)time.TotalHours}:{time.Minutes:00}:{time.TotalSeconds % 60:00.######}"
            ),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };
}
