namespace MarkovGrove;

/// <summary>One window of the first curve, beside the same window of the others.</summary>
/// <param name="Kind">What it measures.</param>
/// <param name="Points">Where it lies.</param>
/// <param name="Sign">1 if the first curve has more there than the others, and otherwise -1.</param>
/// <param name="Surprise">The score that this window alone would give the curve.</param>
internal readonly record struct OddWindow(StretchKind Kind, PointRange Points, int Sign, double Surprise);

/// <summary>How unusual each of some curves is among them all: the surprise of its most unusual window.</summary>
/// <remarks>
/// Every curve is treated alike, so the rank of one is an exact p-value if they are exchangeable. The windows and their
/// statistic are the main test's, for a group of one. Its score misses most bumps among so few
/// arrangements, so each family is scaled here by quantiles, which an outlier does not move.
/// </remarks>
/// <param name="Scores">The score of each curve.</param>
/// <param name="OfFirst">The windows of the first curve that are at least as surprising as was asked.</param>
internal sealed record OddWindows(double[] Scores, OddWindow[] OfFirst)
{
    // A window's variance gains this share of its family's mean, or the only curve to leave zero would be infinitely
    // odd.
    private const double SharedVariance = 0.01;
    private const double Rounding = 1e-12;

    // Each family is scaled by the gap between these quantiles, where that is wider than an exponential's.
    private const double LowQuantile = 0.2;
    private const double HighQuantile = 0.8;
    private static readonly double ExponentialGap = Math.Log((1 - LowQuantile) / (1 - HighQuantile));

    /// <summary>Scores the curves, and lists the first one's windows whose surprise exceeds a bar.</summary>
    public static OddWindows Of(Matrix curves, double bar = double.PositiveInfinity)
    {
        double rounding = Rounding * curves.Data.Max(Math.Abs);
        Matrix centred = NormBands.Centred(curves, NormBands.Mean(curves));
        double[] scores = new double[curves.Rows];
        Array.Fill(scores, double.NegativeInfinity);
        var ofFirst = new List<OddWindow>();

        // Takes in one family, whose windows are so many points wide.
        void Add(Matrix values, StretchKind kind, int width, int[] starts, double weight)
        {
            double[] factors = ShareFactors(values, rounding * width);
            double[] largest = LargestEvidence(values, factors);
            TailLine line = LineThrough(largest, weight);
            Vectors.RaiseTo(scores, Array.ConvertAll(largest, line.At));
            for (int window = 0; window < values.Columns && line.At(largest[0]) > bar; window++)
            {
                double value = values[0, window];
                double surprise = line.At(Evidence(value * value * factors[window], values.Rows));
                if (surprise > bar)
                {
                    var points = new PointRange(starts[window], starts[window] + width - 1);
                    ofFirst.Add(new OddWindow(kind, points, value < 0 ? -1 : 1, surprise));
                }
            }
        }

        Add(RowSums(centred), StretchKind.Offset, curves.Columns, starts: [0], weight: 0.3);
        WindowFamily[] families = new IntervalDomain(curves.Columns, Wavelet.La4).Windows();
        var windows = new WindowValues(centred.Transposed(), families);
        foreach (WindowFamily family in families)
        {
            Matrix values = Matrix.FromRows(
                [.. family.Starts.Select((_, window) => windows.In(family, window).ToArray())],
                curves.Rows
            );
            Add(values.Transposed(), family.Kind, family.Width, family.Starts, Weight(family, families));
        }

        return new OddWindows(scores, [.. ofFirst]);
    }

    /// <summary>The weight of a shape, which its widths share.</summary>
    private static double Weight(WindowFamily family, WindowFamily[] families)
    {
        double ofShape = family.Shape switch
        {
            WindowShape.Point => 0.35,
            WindowShape.Level => 0.15,
            _ => 0.05,
        };
        return ofShape / families.Count(other => other.Shape == family.Shape);
    }

    private static Matrix RowSums(Matrix curves)
    {
        double[] sums = [.. Enumerable.Range(0, curves.Rows).Select(row => Vectors.Sum(curves.Row(row)))];
        return new Matrix(curves.Rows, columns: 1, sums);
    }

    /// <summary>
    /// For each window, what turns a curve's square into the share of the variation that it explains.
    /// </summary>
    private static double[] ShareFactors(Matrix centred, double rounding)
    {
        int count = centred.Rows;
        double[] squares = centred.ColumnSquares();
        double added = (SharedVariance * squares.Average()) + (count * rounding * rounding);
        return Array.ConvertAll(squares, sum => added > 0 ? count / ((count - 1) * (sum + added)) : 0);
    }

    private static double[] LargestEvidence(Matrix centred, double[] factors)
    {
        double[] largest = new double[centred.Rows];
        for (int curve = 0; curve < centred.Rows; curve++)
        {
            ReadOnlySpan<double> values = centred.Row(curve);
            double share = 0;
            for (int window = 0; window < values.Length; window++)
            {
                share = double.MaxNative(share, values[window] * values[window] * factors[window]);
            }

            largest[curve] = Evidence(share, centred.Rows);
        }

        return largest;
    }

    /// <summary>About minus the log of the p-value of the leave-one-out t, were the curves Gaussian.</summary>
    private static double Evidence(double share, int count) => -0.5 * (count - 2) * Math.Log(1 - share);

    private static TailLine LineThrough(double[] evidence, double weight)
    {
        double[] sorted = [.. evidence.Order()];
        double high = Quantile(sorted, HighQuantile);
        double slope = 1 / Math.Max(1, (high - Quantile(sorted, LowQuantile)) / ExponentialGap);
        return new TailLine(slope, (0.5 * Math.Log(weight)) - (slope * high));
    }

    private static double Quantile(double[] sorted, double share)
    {
        double place = share * (sorted.Length - 1);
        int below = (int)place;
        return double.Lerp(sorted[below], sorted[below + 1], place - below);
    }

    private readonly record struct TailLine(double Slope, double Intercept)
    {
        public double At(double value) => (Slope * value) + Intercept;
    }
}
