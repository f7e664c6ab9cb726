namespace MarkovGrove.Reporting;

/// <summary>Places along a curve, in words.</summary>
internal static class Places
{
    /// <summary>The mean distance between neighbouring locations.</summary>
    public static double Step(CurveSet curves) => (curves.Locations[^1] - curves.Locations[0]) / (curves.Length - 1);

    /// <summary>A location, with enough digits to tell it from its neighbours.</summary>
    public static string At(CurveSet curves, double location)
    {
        double margin = curves.Locations.Take(3).All(double.IsInteger) ? -1 : 0.3;
        int decimals = Math.Max(0, (int)Math.Ceiling(-Math.Log10(Step(curves)) + margin));
        return Words.Number(decimals > 15 ? location : Math.Round(location, decimals), 12);
    }

    public static string Between(CurveSet curves, double from, double to) =>
        At(curves, from) == At(curves, to) ? $"at {At(curves, from)}" : $"from {At(curves, from)} to {At(curves, to)}";

    /// <summary>Spans from left to right, joined wherever they lie within a gap of each other.</summary>
    public static List<(double From, double To)> Joined(IEnumerable<(double From, double To)> spans, double gap)
    {
        var joined = new List<(double From, double To)>();
        foreach ((double from, double to) in spans.OrderBy(span => span.From))
        {
            if (joined.Count > 0 && from <= joined[^1].To + gap)
            {
                joined[^1] = (joined[^1].From, Math.Max(joined[^1].To, to));
            }
            else
            {
                joined.Add((from, to));
            }
        }

        return joined;
    }
}
