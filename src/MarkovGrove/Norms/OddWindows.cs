namespace MarkovGrove;

/// <summary>One window of the first curve, beside the same window of the others.</summary>
/// <param name="Kind">What it measures.</param>
/// <param name="Points">Where it lies.</param>
/// <param name="Sign">1 if the first curve has more there than the others, and otherwise -1.</param>
/// <param name="Evidence">Its scaled and weighted log Bayes factor.</param>
/// <param name="Share">The share of its variation that setting the first curve apart explains.</param>
internal readonly record struct OddWindow(StretchKind Kind, PointRange Points, int Sign, double Evidence, double Share);

/// <summary>How unusual each of some curves is among them all, as a group of one.</summary>
/// <remarks>
/// Every curve is treated alike, so the rank of one is an exact p-value if they are exchangeable. The windows, their
/// Bayes factors and their weights are the main test's. Unlike a group's mean, a single curve keeps the heavy tails of
/// the data, so a family speaks by its clearest window, and in units of what is usual for it.
/// </remarks>
internal sealed class OddWindows
{
    // Values that differ by less than this share of the largest differ only by rounding.
    private const double Rounding = 1e-12;

    // The curves less their mean, with a row for each point.
    private readonly Matrix points;
    private readonly BayesFactor factor;
    private readonly Family[] families;

    private OddWindows(Matrix points, BayesFactor factor, Family[] families)
    {
        this.points = points;
        this.factor = factor;
        this.families = families;
    }

    public static OddWindows Of(Matrix curves, TestConstants constants)
    {
        Matrix points = NormBands.Centred(curves, NormBands.Mean(curves)).Transposed();
        int freedom = curves.Rows - 1;
        double rounding = curves.Rows * Math.Pow(Rounding * curves.Data.Max(Math.Abs), 2);
        WindowFamily[] windows = new IntervalDomain(curves.Columns, Wavelet.La4).Windows();
        NullFamily[] measured = NullModel.Measure(points, windows, freedom, rounding, constants);

        // The price of a Bayes factor is the same for all, and without it no log is negative.
        BayesFactor factor = BayesFactor.For(directions: 1, freedom, constants) with { LogPrice = 0 };
        var values = new WindowValues(points, windows);
        Family Scored(NullFamily family)
        {
            double[] logs = Array.ConvertAll(LargestShares(family, values, curves.Rows), factor.Log);
            double usual = Math.Max(constants.LeastUsualEvidence, Vectors.Median([.. logs]));
            double scale = Math.Pow(usual, -constants.NormScaling);
            Vectors.Scale(logs, scale);
            int widths = windows.Count(other => other.Shape == family.Windows.Shape);
            return new Family(family, logs, scale, Weight: 1.0 / widths);
        }

        return new OddWindows(points, factor, Array.ConvertAll(measured, Scored));
    }

    /// <summary>The score of each curve.</summary>
    public double[] Scores() => BayesFactor.Combined([.. families.Select(family => (family.Logs, family.Weight))]);

    /// <summary>For each curve, the evidence of its clearest window.</summary>
    public double[] Clearest() =>
        Counter.Best(families.Select(family => Array.ConvertAll(family.Logs, log => log + Math.Log(family.Weight))));

    /// <summary>Every window of the first curve.</summary>
    public IEnumerable<OddWindow> OfFirst()
    {
        var first = new Matrix(points.Rows, columns: 1);
        for (int point = 0; point < points.Rows; point++)
        {
            first[point, 0] = points[point, 0];
        }

        var values = new WindowValues(first, families.Select(family => family.Null.Windows));
        foreach ((NullFamily measured, _, double scale, double weight) in families)
        {
            WindowFamily windows = measured.Windows;
            for (int window = 0; window < windows.Count; window++)
            {
                double value = values.In(windows, window)[0];
                double share = value * value * ShareFactor(measured, window, count: points.Columns);
                double evidence = (scale * factor.Log(share)) + Math.Log(weight);
                int sign = value < 0 ? -1 : 1;
                yield return new OddWindow(windows.Kind, windows.PointsOf(window), sign, evidence, share);
            }
        }
    }

    /// <summary>For each curve, the largest share of a window's variation that setting it apart explains.</summary>
    private static double[] LargestShares(NullFamily family, WindowValues values, int count)
    {
        double[] largest = new double[count];
        for (int window = 0; window < family.Windows.Count; window++)
        {
            ReadOnlySpan<double> own = values.In(family.Windows, window);
            double shareFactor = ShareFactor(family, window, count);
            for (int curve = 0; curve < count; curve++)
            {
                largest[curve] = double.MaxNative(largest[curve], own[curve] * own[curve] * shareFactor);
            }
        }

        return largest;
    }

    /// <summary>What turns the square of a curve's distance from the mean of so many into its share.</summary>
    private static double ShareFactor(NullFamily family, int window, int count) =>
        family.Precisions[window] * count / (count - 1);

    /// <summary>A family of windows, with what it says of every curve.</summary>
    /// <param name="Null">Its windows and their variation.</param>
    /// <param name="Logs">Each curve's largest log Bayes factor, scaled.</param>
    /// <param name="Scale">What a log Bayes factor is multiplied by.</param>
    /// <param name="Weight">Its part of the weight of its shape.</param>
    private sealed record Family(NullFamily Null, double[] Logs, double Scale, double Weight);
}
