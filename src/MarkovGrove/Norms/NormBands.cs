namespace MarkovGrove;

/// <summary>A norm's mean and spread, and the band that holds one new member's whole curve.</summary>
/// <remarks>
/// Each member is left out in turn, and measured by its largest studentised distance from the rest. The band is as wide
/// as the distance that a new member would exceed one time in twenty, by its rank among those.
/// </remarks>
internal static class NormBands
{
    /// <summary>The smallest norm that can give p = 0.05, or a 95% band.</summary>
    public const int FewestToFlag = 19;

    // Where the members all but agree, as forces do at touchdown, a variance is at least this share of the mean one.
    private const double LeastVariance = 0.01;

    /// <summary>How many of the ranks among the members and one more have p at most 0.05.</summary>
    public static int FlaggedRanks(int members) => (members + 1) / (FewestToFlag + 1);

    public static double Level(int members) => Math.Min(1 - TermTest.Level, members / (members + 1.0));

    public static NormCurve[] Of(IReadOnlyList<CurveSet> signals)
    {
        int count = signals[0].Count;
        double[][] means = [.. signals.Select(signal => Mean(signal.Values))];
        double[][] deviations = new double[signals.Count][];
        double[] distances = new double[count];
        for (int signal = 0; signal < signals.Count; signal++)
        {
            Matrix centred = Centred(signals[signal].Values, means[signal]);
            double[] squares = centred.ColumnSquares();
            deviations[signal] = Deviations(squares, freedom: count - 1, least: 0);
            Vectors.RaiseTo(distances, LeftOutDistances(centred, squares));
        }

        Array.Sort(distances);
        int beyond = Math.Max(1, FlaggedRanks(count));
        double width = distances[^beyond] * Math.Sqrt(1 + (1.0 / count));
        return [.. means.Zip(deviations, (mean, deviation) => Around(mean, deviation, width))];
    }

    public static double[] Mean(Matrix curves)
    {
        double[] mean = new double[curves.Columns];
        for (int row = 0; row < curves.Rows; row++)
        {
            Vectors.AddScaled(mean, 1.0 / curves.Rows, curves.Row(row));
        }

        return mean;
    }

    public static Matrix Centred(Matrix curves, double[] mean)
    {
        Matrix centred = curves.Copy();
        for (int row = 0; row < curves.Rows; row++)
        {
            Vectors.AddScaled(centred.Row(row), -1, mean);
        }

        return centred;
    }

    private static NormCurve Around(double[] mean, double[] deviation, double width)
    {
        double[] Edge(int side) => [.. mean.Zip(deviation, (centre, spread) => centre + (side * width * spread))];
        return new NormCurve(mean, deviation, new Band(Edge(-1), Edge(1)));
    }

    private static double[] Deviations(double[] squares, int freedom, double least)
    {
        double floor = Math.Max(least, LeastVariance * squares.Average());
        return Array.ConvertAll(squares, sum => Math.Sqrt(Math.Max(sum, floor) / freedom));
    }

    private static double[] LeftOutDistances(Matrix centred, double[] squares)
    {
        int count = centred.Rows;
        double inflation = count / (count - 1.0);

        // It keeps the distance finite where all the other members are the same curve.
        double least = 1e-12 * squares.Average();
        double DistanceOf(int member)
        {
            double[] own = centred.Row(member).ToArray();
            double[] ofRest = [.. squares.Zip(own, (sum, value) => sum - (inflation * value * value))];
            double[] deviations = Deviations(ofRest, freedom: count - 2, least);
            return Math.Sqrt(inflation) * own.Zip(deviations, (value, spread) => Math.Abs(value) / spread).Max();
        }

        return [.. Enumerable.Range(0, count).Select(DistanceOf)];
    }
}
