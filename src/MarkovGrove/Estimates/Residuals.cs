namespace MarkovGrove;

/// <summary>What least squares leaves of each curve, for checking a fit.</summary>
/// <remarks>With subjects, each subject's own mean is taken out too.</remarks>
/// <param name="Freedom">The residual degrees of freedom.</param>
/// <param name="ByCurve">The root mean square of each curve's residuals.</param>
/// <param name="ByLocation">The residual standard deviation at each location.</param>
/// <param name="ByLevel">The same for the nodes of each level of the tree.</param>
/// <param name="OutlierThreshold">
/// At least twice the median curve's residual, and at least four robust standard deviations above it.
/// </param>
/// <param name="Outliers">The curves above the threshold, furthest first.</param>
internal sealed record Residuals(
    int Freedom,
    double[] ByCurve,
    double[] ByLocation,
    double[] ByLevel,
    double OutlierThreshold,
    int[] Outliers
)
{
    private const double DeviationsPerMad = 1.4826;
    private const double RoundingShare = 1e-9;

    public static Residuals Of(CurveSet curves, Design design, WaveletTransform transform, Work work)
    {
        int[] all = Vectors.Range(0, curves.Count);
        GroupFit fit = GroupFit.Shared(RepeatedSubjects(design, all), ModelMatrix.Of(design, Coding.Sum, all).Rows);
        Matrix left = fit.Residuals(curves.Values);

        int freedom = fit.Freedom;
        int divisor = Math.Max(freedom, 1);
        double[] byCurve = [.. all.Select(curve => Vectors.Norm(left.Row(curve)) / Math.Sqrt(curves.Length))];
        double[] byLocation = [.. left.ColumnSquares().Select(squares => Math.Sqrt(squares / divisor))];
        double[] byLevel = DeviationsByLevel(transform.Forward(left, work), transform.Tree, divisor);

        double threshold = ThresholdFor(byCurve);
        bool IsOutlier(int curve) => byCurve[curve] > threshold && byCurve[curve] > RoundingShare * curves.Magnitude;
        int[] outliers = [.. all.Where(IsOutlier).OrderByDescending(curve => byCurve[curve])];
        return new Residuals(freedom, byCurve, byLocation, byLevel, threshold, outliers);
    }

    /// <summary>The curves of each subject, if every subject has several.</summary>
    private static int[][] RepeatedSubjects(Design design, int[] curves) =>
        design.Subject is { } subject && subject.Counts.Min() > 1
            ? [.. curves.GroupBy(subject.Level).Select(rows => rows.ToArray())]
            : [];

    private static double[] DeviationsByLevel(Matrix coefficients, TreeShape tree, int freedom)
    {
        double[] squares = coefficients.ColumnSquares();
        double[] deviations = new double[tree.Levels];
        for (int level = 0; level < tree.Levels; level++)
        {
            double meanSquares = Vectors.Sum(squares.AsSpan(tree.Columns(level))) / tree.Size(level);
            deviations[level] = Math.Sqrt(meanSquares / freedom);
        }

        return deviations;
    }

    private static double ThresholdFor(double[] sizes)
    {
        double median = Vectors.Median([.. sizes]);
        double deviation = DeviationsPerMad * Vectors.Median([.. sizes.Select(size => Math.Abs(size - median))]);
        return Math.Max(2 * median, median + (4 * deviation));
    }
}
