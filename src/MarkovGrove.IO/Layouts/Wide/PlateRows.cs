namespace MarkovGrove.IO;

/// <summary>With a well in each row, the time and the temperature have rows of their own above them.</summary>
internal static class PlateRows
{
    /// <summary>The study with the times as its locations, and only the wells as curves.</summary>
    public static RawStudy Resolved(RawStudy study, LayoutHints hints)
    {
        if (study.Columns.Length != 1 || study.Curves.Count < 2 || !Wells.IsWell(study.Curves[^1].Labels[0]))
        {
            return study;
        }

        RawStudy timed = WithTimes(study);
        string[] names = [.. timed.Curves.Select(curve => curve.Labels[0])];
        if (Wells.Temperature(names, hints) is not { } temperature)
        {
            return timed;
        }

        return timed with
        {
            Curves = [.. timed.Curves.Where((_, at) => at != temperature)],
            Notes = [.. timed.Notes, Wells.Note(names[temperature])],
        };
    }

    private static RawStudy WithTimes(RawStudy study)
    {
        RawCurve first = study.Curves[0];
        double[] times = [.. first.Values];
        bool rises = times.Length == study.Locations.Length && Spacing.IsMonotone(times) && times[0] < times[^1];
        if (!rises || !AxisFinder.NamesTime(first.Labels[0]))
        {
            return study;
        }

        return study with
        {
            Curves = [.. study.Curves.Skip(1)],
            Locations = times,
            LocationLabel = first.Labels[0],
            Notes = [.. study.Notes, $"Locations from {first.Place}."],
        };
    }
}
