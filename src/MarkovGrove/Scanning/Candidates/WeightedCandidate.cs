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

    /// <summary>Its <see cref="ScoreLimit"/>.</summary>
    public double LargestScore => ScoreLimit.Of(ArrangementCount);

    private double ArrangementCount => Shuffles?.Count ?? Math.Pow(2, Weights.Length - 1);

    /// <summary>The extrapolated p-value of a score, but no less than one of its arrangements in all.</summary>
    public double PValueIn(FittedTail? tail, double score) => Math.Max(tail?.PValue(score) ?? 1, 1 / ArrangementCount);

    public static WeightedCandidate Of(SharedCandidate candidate, SharedNull shared)
    {
        double[] direction = Array.ConvertAll(shared.Order, curve => candidate.Direction[curve]);
        Matrix plain = Matrix.Stack([shared.Basis, Matrix.RowVector(direction)]);
        var fit = new CandidateSpread(direction, plain, shared);
        TermSpread spread = fit.OfTerm();
        TestChoice choice = TestChoice.ForCandidate(spread, shared.Rows, fit.OfRows, shared.AreSparseCounts);
        if (choice.Resampling == Resampling.Permutations)
        {
            double[] ones = Array.ConvertAll(direction, _ => 1.0);
            return new WeightedCandidate(choice, spread, ones, plain, ShufflesOf(candidate, shared), Discount: 1);
        }

        double[] weights = Array.ConvertAll(fit.OfRows(), value => 1 / value);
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
