namespace MarkovGrove;

/// <summary>One candidate's test: that of <see cref="PreparedTest.OfTerm"/>, but on shared residuals.</summary>
/// <param name="Choice">Its resampling.</param>
/// <param name="Spread">How it depends on single curves.</param>
/// <param name="Weights">What each row is multiplied by.</param>
/// <param name="Basis">The weighted covariates as orthonormal rows, and then the tested direction.</param>
/// <param name="Shuffles">The relabellings, if it is tested by permutation.</param>
/// <param name="Discount">What its observed surprises are divided by, for <see cref="Skewness"/>.</param>
internal sealed record WeightedCandidate(
    TestChoice Choice,
    TermSpread Spread,
    double[] Weights,
    Matrix Basis,
    Arrangements? Shuffles,
    double Discount
)
{
    public int NuisanceRows => Basis.Rows - 1;

    /// <summary>The share of all arrangements that the observed one is.</summary>
    public double SmallestPValue => 1 / (Shuffles?.Count ?? Math.Pow(2, Weights.Length - 1));

    public static WeightedCandidate Of(SharedCandidate candidate, SharedNull shared)
    {
        double[] direction = Array.ConvertAll(shared.Order, curve => candidate.Direction[curve]);
        Matrix plain = Matrix.Stack([shared.Basis, Matrix.RowVector(direction)]);
        (TermSpread spread, double[] spreadOfRows) = MeasureSpread(direction, plain, shared);
        TestChoice choice = TestChoice.ForCandidate(spread, spreadOfRows, shared.AreSparseCounts);
        if (choice.Resampling == Resampling.Permutations)
        {
            double[] ones = Array.ConvertAll(direction, _ => 1.0);
            return new WeightedCandidate(choice, spread, ones, plain, ShufflesOf(candidate, shared), Discount: 1);
        }

        double[] weights = Array.ConvertAll(spreadOfRows, value => 1 / value);
        Matrix basis = LeastSquares.Of(plain.Transposed().WithRowsScaled(weights)).Basis;
        return new WeightedCandidate(
            choice,
            spread,
            weights,
            basis,
            Shuffles: null,
            DiscountOf(weights, basis, shared)
        );
    }

    private static (TermSpread Spread, double[] OfRows) MeasureSpread(
        double[] direction,
        Matrix plain,
        SharedNull shared
    )
    {
        double[]? plainSizes = null;
        double[] Sizes(double[] variances)
        {
            double[] sizes = new double[variances.Length];
            double[] precisions = Array.ConvertAll(variances, variance => 1 / variance);
            shared.PointTiles.AddSizes(sizes, direction, precisions, shared.Rounding);
            shared.CoefficientTiles.AddSizes(sizes, direction, precisions, shared.Rounding);

            // Each column that varies adds about 1. If none does, the candidate fits exactly and all rows are alike.
            if (Vectors.Sum(sizes) < 1e-7)
            {
                Array.Fill(sizes, 1);
            }

            plainSizes ??= sizes;
            return sizes;
        }

        double[] leverages = plain.ColumnSquares();
        double[] ofRows = SpreadModel.Fit(SpreadModel.Whitened(plain), leverages, Sizes);
        double[] squares = plainSizes!;
        Vectors.Scale(squares, (shared.Freedom - 1) / Vectors.Sum(squares));
        return (TermSpread.OfDirection(direction, leverages, squares), ofRows);
    }

    private static Arrangements ShufflesOf(SharedCandidate candidate, SharedNull shared)
    {
        CellKey LabelOf(int curve, int row) => CellKey.Of([shared.Cells[row], CellKey.Of([candidate.Values[curve]])]);
        return Arrangements.OfRows([.. shared.Order.Select(LabelOf)], shared.Cells, Vectors.Range(0, shared.Rows));
    }

    private static double DiscountOf(double[] weights, Matrix basis, SharedNull shared)
    {
        (double[] variances, double[] cubes) = shared.PointTiles.Contributions(weights, basis);
        double skewness = Skewness.Mean(Matrix.RowVector(cubes), variances, least: 1e-20 * shared.Points.Squares.Max());

        double[] influence = basis.Row(basis.Rows - 1).ToArray();
        Vectors.Multiply(influence, influence);
        double evenness = 1 / (Vectors.Dot(influence, influence) * influence.Length);
        return Skewness.Discount(skewness, comparesGroups: false, evenness);
    }
}
