namespace MarkovGrove;

/// <summary>What least squares leaves of each curve, for checking a fit. With subjects, each subject's own mean is taken out too.</summary>
internal sealed class Residuals
{
    public Residuals(CurveSet curves, Design design, WaveletTransform transform, Work work)
    {
        int[] all = Vectors.Range(0, curves.Count);
        Matrix columns = new ModelMatrix(design, Coding.Sum, all).Rows,
            left = curves.Values.Copy();
        int[][] subjects =
            design.Subject is { } subject && subject.Counts.Min() > 1
                ? [.. all.GroupBy(subject.Level).Select(rows => rows.ToArray())]
                : [];
        foreach (int[] rows in subjects)
        {
            Centre(columns, rows);
            Centre(left, rows);
        }

        // A column that is constant within subjects is now only rounding error.
        double[] sizes = columns.ColumnSquares();
        Matrix basis = new OrthonormalBasis(curves.Count)
            .AddColumns(columns.SelectColumns([.. Enumerable.Range(0, sizes.Length).Where(j => sizes[j] > 1e-18)]))
            .Rows();
        left.SubtractProduct(basis.Transposed(), basis.Times(left));
        Freedom = curves.Count - subjects.Length - basis.Rows;
        ByCurve = [.. all.Select(i => Vectors.Norm(left.Row(i)) / Math.Sqrt(curves.Length))];
        ByLocation = [.. left.ColumnSquares().Select(squares => Math.Sqrt(squares / Math.Max(Freedom, 1)))];
        double[] nodes = transform.Forward(left, work).ColumnSquares();
        ByLevel =
        [
            .. Enumerable
                .Range(0, transform.Tree.Levels)
                .Select(level =>
                    Math.Sqrt(
                        Vectors.Sum(nodes.AsSpan(transform.Tree.Start(level) + 1, transform.Tree.Size(level)))
                            / transform.Tree.Size(level)
                            / Math.Max(Freedom, 1)
                    )
                ),
        ];

        double median = Vectors.Median([.. ByCurve]),
            deviation = 1.4826 * Vectors.Median([.. ByCurve.Select(size => Math.Abs(size - median))]);
        OutlierThreshold = Math.Max(2 * median, median + (4 * deviation));
        Outliers =
        [
            .. all.Where(i => ByCurve[i] > OutlierThreshold && ByCurve[i] > 1e-9 * curves.Magnitude)
                .OrderByDescending(i => ByCurve[i]),
        ];
    }

    public int Freedom { get; }

    /// <summary>The root mean square of each curve's residuals.</summary>
    public double[] ByCurve { get; }

    public double[] ByLocation { get; }

    public double[] ByLevel { get; }

    /// <summary>At least twice the median curve's residual, and at least four robust standard deviations above it.</summary>
    public double OutlierThreshold { get; }

    /// <summary>The curves above the threshold, furthest first.</summary>
    public int[] Outliers { get; }

    private static void Centre(Matrix matrix, int[] rows)
    {
        double[] mean = new double[matrix.Columns];
        foreach (int row in rows)
            Vectors.AddScaled(mean, 1.0 / rows.Length, matrix.Row(row));
        foreach (int row in rows)
            Vectors.AddScaled(matrix.Row(row), -1, mean);
    }
}
