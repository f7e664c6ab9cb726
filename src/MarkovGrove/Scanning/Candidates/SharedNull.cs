namespace MarkovGrove;

/// <summary>What the covariates leave of a region's curves, in every form that its candidates' tests use.</summary>
/// <remarks>
/// The rows are sorted by their content and the values are scaled to their own size, so that single precision gives the
/// same result however the file was sorted, and in any units.
/// </remarks>
internal sealed class SharedNull
{
    /// <summary>For each row, its curve.</summary>
    public required int[] Order { get; init; }

    /// <summary>Chooses the resamples. It comes from the curves, so that a region's name does not matter.</summary>
    public required string Stream { get; init; }

    public required TestSettings Settings { get; init; }

    public required TreeShape Tree { get; init; }

    /// <summary>The covariates as orthonormal rows.</summary>
    public required Matrix Basis { get; init; }

    /// <summary>Equal for rows that agree on the factors among the covariates.</summary>
    public required CellKey[] Cells { get; init; }

    /// <summary>The sum of squares that rounding alone can leave in a column.</summary>
    public required double Rounding { get; init; }

    /// <summary>Whether the curves are <see cref="SparseCounts"/>.</summary>
    public required bool AreSparseCounts { get; init; }

    /// <summary>The father and the nodes.</summary>
    public required SharedResponses Coefficients { get; init; }

    public required SharedResponses Points { get; init; }

    /// <summary>The outputs of the matched filters.</summary>
    public required SharedResponses Filters { get; init; }

    public required ResidualTiles CoefficientTiles { get; init; }

    public required ResidualTiles PointTiles { get; init; }

    public required WindowFamily[] Families { get; init; }

    public int Rows => Order.Length;

    public int Freedom => Rows - Basis.Rows;

    /// <summary>Prepares a region. The arena owns some of the result.</summary>
    public static SharedNull Of(SharedRegion region, Arena arena)
    {
        CurveSet curves = region.Data.Curves;
        WaveletTransform transform = region.Settings.TransformFor(curves);
        double[] keys = TestedStudy.ContentKeys(region.Coefficients, region.Regressions.RoundingVariance);
        int[] order = OrderOf(region, keys);
        Matrix basis = region.Regressions.Design.Basis.SelectColumns(order);

        double unit = Math.Sqrt(region.Regressions.Statistics.ResidualSquares.Average());
        double rounding = region.Regressions.RoundingVariance * order.Length / (unit * unit);
        Matrix Sorted(Matrix values, double less = 0)
        {
            Matrix sorted = values.SelectRows(order);
            Vectors.Scale(sorted.Data, factor: 1, shift: -less);
            Vectors.Scale(sorted.Data, 1 / unit);
            return sorted;
        }

        bool[] SilentAmongNodes(double[] squares) =>
            SilentNodes.Find(squares, transform.Tree, rounding, faintToo: true);
        SharedResponses coefficients = SharedResponses.Apart(
            Sorted(region.Coefficients),
            basis,
            SilentAmongNodes,
            arena
        );
        double? floor = SparseCounts.FloorOf(curves.Values);
        SharedResponses points = SharedResponses.Together(Sorted(curves.Values, less: floor ?? 0), basis, arena);
        Matrix outputs = MatchedFilters.Outputs(
            coefficients.Residuals,
            coefficients.Squares,
            coefficients.Silent,
            transform
        );

        Design design = region.Null.Design;
        return new SharedNull
        {
            Order = order,
            Stream = $"candidates {(long)(1e4 * keys.Min())} {(long)(1e4 * keys.Max())}",
            Settings = TestSettings.Of(region.Options, transform.Tree),
            Tree = transform.Tree,
            Basis = basis,
            Cells = Array.ConvertAll(order, curve => design.Cell(curve, design.Factors)),
            Rounding = rounding,
            AreSparseCounts = floor is not null,
            Coefficients = coefficients,
            Points = points,
            Filters = SharedResponses.Apart(outputs.Transposed(), basis, MatchedFilters.Faint, arena),
            CoefficientTiles = new ResidualTiles(coefficients.Residuals, arena),
            PointTiles = new ResidualTiles(points.Residuals, arena),
            Families = Windows.Families(transform.Length),
        };
    }

    /// <summary>Equal curves, such as those without a single count, are told apart by their labels.</summary>
    private static int[] OrderOf(SharedRegion region, double[] keys)
    {
        Design design = region.Null.Design;
        int Compare(int a, int b)
        {
            int order = keys[a].CompareTo(keys[b]);
            for (int c = 0; order == 0 && c < region.Candidates.Length; c++)
            {
                order = region.Candidates[c].Values[a].CompareTo(region.Candidates[c].Values[b]);
            }

            return order != 0 ? order : CellKey.Order.Compare(design.Cell(a, design.All), design.Cell(b, design.All));
        }

        return [.. Enumerable.Range(0, keys.Length).Order(Comparer<int>.Create(Compare))];
    }
}
