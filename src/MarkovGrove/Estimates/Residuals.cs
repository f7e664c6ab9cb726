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
    private const double RoundingSquares = 1e-18;
    private const double RoundingShare = 1e-9;

    public static Residuals Of(CurveSet curves, Design design, WaveletTransform transform, Work work)
    {
        int[] all = Vectors.Range(0, curves.Count);
        int[][] subjects = RepeatedSubjects(design, all);
        Matrix basis = BasisWithinSubjects(design, all, subjects);
        Matrix left = curves.Values.Copy();
        CentreInPlace(left, subjects);
        left.SubtractProduct(basis.Transposed(), basis.Times(left));

        int freedom = curves.Count - subjects.Length - basis.Rows;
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

    private static Matrix BasisWithinSubjects(Design design, int[] curves, int[][] subjects)
    {
        Matrix columns = ModelMatrix.Of(design, Coding.Sum, curves).Rows;
        CentreInPlace(columns, subjects);

        // A column that is constant within subjects is now only rounding error.
        double[] squares = columns.ColumnSquares();
        int[] varying = [.. Enumerable.Range(0, squares.Length).Where(column => squares[column] > RoundingSquares)];
        return new OrthonormalBasis(curves.Length).AddColumns(columns.SelectColumns(varying)).Rows();
    }

    private static void CentreInPlace(Matrix matrix, int[][] subjects)
    {
        foreach (int[] rows in subjects)
        {
            double[] mean = new double[matrix.Columns];
            foreach (int row in rows)
            {
                Vectors.AddScaled(mean, 1.0 / rows.Length, matrix.Row(row));
            }

            foreach (int row in rows)
            {
                Vectors.AddScaled(matrix.Row(row), -1, mean);
            }
        }
    }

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
