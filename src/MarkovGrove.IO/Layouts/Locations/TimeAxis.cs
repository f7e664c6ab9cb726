namespace MarkovGrove.IO;

/// <summary>Numbers, dates or clock times as locations.</summary>
/// <param name="Values">The location of each text.</param>
/// <param name="Unit">What they count, if they were not plain numbers.</param>
internal sealed record TimeAxis(double[] Values, string? Unit)
{
    /// <summary>The axis of points that have no locations of their own.</summary>
    public static TimeAxis Counting(int length) => new TimeAxis(CurveSet.DefaultLocations(length), Unit: null);

    /// <summary>
    /// Reads texts that are all of the first one's kind. If they are not, returns null and the index of the first
    /// that cannot be read.
    /// </summary>
    public static TimeAxis? Read(IReadOnlyList<string> texts, NumberReader numbers, DateOrder? order, out int unread)
    {
        double? Number(string text) => numbers.TryRead(text, out double value) ? value : null;
        double?[] values = [.. texts.Select(Number)];
        if (values[0] is null && texts[0].StartsWith('X'))
        {
            texts = RNames.Restored(texts);
        }

        string? unit = null;
        if (values[0] is null && ClockTimes.IsOne(texts[0]))
        {
            values = ClockTimes.InHours(texts);
            unit = "hours";
        }
        else if (values[0] is null)
        {
            DayCounts days = Dates.InDays(texts, order);
            values = days.Values;
            unit = days.Unit;
        }

        unread = Array.IndexOf(values, null);
        return unread < 0 ? new TimeAxis(Array.ConvertAll(values, value => value!.Value), unit) : null;
    }

    public string Label(string name) => Unit is null ? name : $"{name} ({Unit})";
}
