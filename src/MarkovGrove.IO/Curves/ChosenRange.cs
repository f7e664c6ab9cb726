namespace MarkovGrove.IO;

/// <summary>The part of the axis that <see cref="ReadOptions.Range"/> asks for.</summary>
/// <param name="From">Its start; null for the axis' own.</param>
/// <param name="To">Its end; null for the axis' own.</param>
/// <param name="IsByClock">Whether the ends were clock times, and so are hours.</param>
internal sealed record ChosenRange(double? From, double? To, bool IsByClock)
{
    private const int HoursInDay = 24;

    /// <summary>The range of these options; null if they keep the whole axis.</summary>
    public static ChosenRange? Of(ReadOptions options)
    {
        if (options.Range is not { } text)
        {
            return null;
        }

        var unread = new InputException(
            $"{Spelled.Range} is {Words.Quote(text)}. Give FROM:TO, such as 10:60, -0.2:, :60 or 8:30:12:00."
        );
        string[] ends = Ends(text.Trim()) ?? throw unread;
        double? End(string end) =>
            end.Length == 0
                ? null
                : NaturalOrder.Number(end.Replace('−', '-')) ?? ClockTimes.Hours(end) ?? throw unread;
        return new ChosenRange(End(ends[0]), End(ends[1]), IsByClock: ends.Any(ClockTimes.IsOne));
    }

    /// <summary>The study as if its file held only the points in the range.</summary>
    public RawStudy Cut(RawStudy study)
    {
        Range kept = PointsOf(study.Locations, study.LocationLabel);
        return study.Within(kept) with { Notes = [.. study.Notes, Note(study.Locations, kept)] };
    }

    /// <summary>The points of an axis that lie in the range.</summary>
    public Range PointsOf(double[] locations, string label)
    {
        if (!IsByClock || locations.Length == 0)
        {
            return CurveSet.PointsWithin(locations, From, To);
        }

        InputException.Require(
            label.Contains("hour", StringComparison.OrdinalIgnoreCase),
            $"{Spelled.Range} has clock times, but the axis is in plain numbers. "
                + $"Give numbers from {CurveSet.DescribeEnds(locations)}."
        );

        // In a recording through the night, the morning's hours count on from 24.
        double? OnAxis(double? hour) =>
            hour < locations[0] && hour + HoursInDay <= locations[^1] ? hour + HoursInDay : hour;
        double? from = OnAxis(From);
        double? to = OnAxis(To);
        bool passesMidnight = to < from && locations[^1] >= HoursInDay;
        return CurveSet.PointsWithin(locations, from, passesMidnight ? to + HoursInDay : to);
    }

    public static string Note(double[] locations, Range kept)
    {
        double[] part = locations[kept];
        return $"Kept the range from {CurveSet.DescribeEnds(part)}: "
            + $"{part.Length} of the {Words.Count(locations.Length, "point")} from {CurveSet.DescribeEnds(locations)}.";
    }

    /// <summary>Clock times have colons of their own, so two ends are parted by the middle one.</summary>
    private static string[]? Ends(string text)
    {
        string[] parts = text.Split(':', StringSplitOptions.TrimEntries);
        int? middle = parts switch
        {
            [_] or ["", ""] => null,
            ["", ..] => 1,
            [.., ""] => parts.Length - 1,
            _ => parts.Length % 2 == 0 ? parts.Length / 2 : null,
        };
        return middle is { } at ? [string.Join(':', parts[..at]), string.Join(':', parts[at..])] : null;
    }
}
