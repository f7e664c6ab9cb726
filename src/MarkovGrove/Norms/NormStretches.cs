namespace MarkovGrove;

/// <summary>Turns an individual's significant windows into a few stretches.</summary>
internal static class NormStretches
{
    /// <summary>
    /// The clearest windows that do not overlap, from left to right. Levels come first, being the easiest to read, and
    /// are joined where they touch. Slopes and peaks follow, the narrowest first, and only away from all else.
    /// </summary>
    public static List<OddWindow> Choose(OddWindow[] significant, int length)
    {
        var domain = new IntervalDomain(length, Wavelet.La4);
        OddWindow[] clearestFirst = [.. significant.OrderByDescending(window => window.Share)];
        var levels = new List<OddWindow>();
        foreach (OddWindow window in clearestFirst.Where(window => window.Kind == StretchKind.Level))
        {
            if (!levels.Exists(kept => domain.Overlap(kept.Points, window.Points)))
            {
                levels.Add(window);
            }
        }

        List<OddWindow> chosen = Joined(levels);
        IEnumerable<OddWindow> shapes = clearestFirst.Where(window => window.Kind != StretchKind.Level);
        foreach (OddWindow window in shapes.OrderBy(window => window.Points.Count))
        {
            PointRange around = domain.Widened(window.Points, window.Points.Count);
            if (!chosen.Exists(kept => domain.Overlap(kept.Points, around) && !IsDetailOf(kept, window)))
            {
                chosen.Add(window);
            }
        }

        return [.. chosen.OrderBy(window => window.Points.First)];
    }

    /// <summary>A window's size in the first curve less its mean in the others, and that in their SDs.</summary>
    public static (double Size, double Relative) Measure(OddWindow window, Matrix curves, NormCurve norm)
    {
        double[] sizes = [.. Enumerable.Range(0, curves.Rows).Select(row => SizeIn(curves.Row(row), window))];
        double[] members = sizes[1..];
        double mean = members.Average();
        double deviation = Math.Sqrt(members.Sum(size => (size - mean) * (size - mean)) / (members.Length - 1));

        // Where the members do not vary in this, the spread of their points stands in.
        double ofPoints = norm.Deviation.Skip(window.Points.First).Take(window.Points.Count).Average();
        double difference = sizes[0] - mean;
        return (difference, difference / (deviation > 1e-6 * ofPoints ? deviation : ofPoints));
    }

    /// <summary>Whether a level is a small and less clear part of a slope or peak, and so must not hide it.</summary>
    private static bool IsDetailOf(OddWindow level, OddWindow shape) =>
        level.Evidence < shape.Evidence && 4 * level.Points.Count < shape.Points.Count;

    private static List<OddWindow> Joined(List<OddWindow> levels)
    {
        var joined = new List<OddWindow>();
        foreach (OddWindow next in levels.OrderBy(window => window.Points.First))
        {
            if (joined is [.., OddWindow last] && last.Sign == next.Sign && last.Points.Last + 1 == next.Points.First)
            {
                var points = new PointRange(last.Points.First, next.Points.Last);
                joined[^1] = last with { Points = points, Evidence = Math.Max(last.Evidence, next.Evidence) };
            }
            else
            {
                joined.Add(next);
            }
        }

        return joined;
    }

    /// <summary>The size as <see cref="StretchKind"/> defines it.</summary>
    private static double SizeIn(ReadOnlySpan<double> curve, OddWindow window)
    {
        ReadOnlySpan<double> values = curve.Slice(window.Points.First, window.Points.Count);
        int half = values.Length / 2;
        int third = values.Length / 3;
        return window.Kind switch
        {
            StretchKind.Slope => Mean(values[half..]) - Mean(values[..half]),
            StretchKind.Peak => Mean(values[third..^third]) - ((Mean(values[..third]) + Mean(values[^third..])) / 2),
            _ => Mean(values),
        };
    }

    private static double Mean(ReadOnlySpan<double> values) => Vectors.Sum(values) / values.Length;
}
