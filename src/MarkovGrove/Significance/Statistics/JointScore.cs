namespace MarkovGrove;

/// <summary>The default test's way to combine its statistics into one p-value.</summary>
/// <remarks>
/// An arrangement's score is mainly its largest weighted surprise, and partly their weighted mean, which rewards
/// statistics that agree. The weights were chosen on half of the real studies; power changes little with them.
/// </remarks>
internal static class JointScore
{
    private const double MeanWeight = 0.5;
    private const double TreeWeight = 0.12;

    // With few curves the tree counts for more, since it alone borrows its variances from other nodes.
    private const double TreeWeightTimesFreedom = 4;
    private const double FatherWeight = 0.3;
    private const double FiltersWeight = 0.1;

    /// <summary>The score of each arrangement; larger is more extreme.</summary>
    public static double[] Of(Resamples resamples) => Of(Surprises.Of(resamples).Values, resamples);

    /// <summary>The same from the surprises of a test's statistics.</summary>
    public static double[] Of(Matrix surprises, Resamples test)
    {
        double[] scores = Combine(surprises, Weights(test.Families, test.Freedom), MeanWeight);
        if (test.HasRivals)
        {
            ScoreLimit.Apply(scores, test);
        }

        return scores;
    }

    /// <summary>For each column of surprises, the largest weighted one plus a share of their weighted mean.</summary>
    public static double[] Combine(Matrix surprises, double[] weights, double meanWeight)
    {
        double total = weights.Sum();
        double[] best = new double[surprises.Columns];
        double[] sum = new double[surprises.Columns];
        Array.Fill(best, double.NegativeInfinity);
        for (int statistic = 0; statistic < surprises.Rows; statistic++)
        {
            ReadOnlySpan<double> row = surprises.Row(statistic);
            double share = weights[statistic] / total;
            Vectors.RaiseTo(best, row, shift: Math.Log(share));
            Vectors.AddPositive(sum, share, row);
        }

        Vectors.AddScaled(best, meanWeight, sum);
        return best;
    }

    /// <summary>
    /// The result of each candidate for a term, judged against the best of them in every arrangement.
    /// </summary>
    public static PermutationResult[] Judge(IEnumerable<Resamples> candidates)
    {
        var best = new BestCandidate();
        foreach (Resamples candidate in candidates)
        {
            best.Add(Of(candidate), candidate);
        }

        return best.Results();
    }

    private static double[] Weights(WindowFamily[] families, double freedom)
    {
        int[] widths = new int[Windows.Shapes];
        foreach (WindowFamily family in families)
        {
            widths[(int)family.Shape]++;
        }

        double Weight(WindowFamily family) => ShapeWeight(family.Shape) / widths[(int)family.Shape];
        double tree = Math.Max(TreeWeight, TreeWeightTimesFreedom / freedom);
        return [tree, FatherWeight, FiltersWeight, .. families.Select(Weight)];
    }

    /// <summary>The weight of a shape, which its widths share.</summary>
    private static double ShapeWeight(WindowShape shape) =>
        shape switch
        {
            WindowShape.Point => 0.35,
            WindowShape.Level => 0.04,
            WindowShape.Slope => 0.03,
            _ => 0.05,
        };
}
