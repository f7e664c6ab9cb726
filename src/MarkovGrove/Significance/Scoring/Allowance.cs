namespace MarkovGrove;

/// <summary>How much the observed t statistics are lowered, for what the resampling cannot imitate.</summary>
/// <param name="Variance">What their squares are divided by.</param>
/// <param name="Skew">The <see cref="SkewAllowance"/>.</param>
internal sealed record Allowance(double Variance, SkewAllowance Skew)
{
    // A row that the model fits this closely shows no spread, and is taken to have the usual one.
    private const double LeastFreedom = 1e-6;
    private const double LargestShare = 1 - 1e-15;

    public static Allowance Of(NullModel model, Directions directions, Resampling resampling, TestSettings settings)
    {
        // Sign flips keep each unit's own spread. The others take all rows to vary alike.
        bool poolsSpread = resampling != Resampling.SignFlips && !settings.AssumesEqualSpread;
        double variance = poolsSpread ? Math.Max(1, VarianceRatioOf(model, directions, resampling)) : 1;
        if (poolsSpread && resampling == Resampling.Rotations)
        {
            // The weight of a small group is itself uncertain, as Welch's degrees of freedom say.
            variance *= 1 + (1 / directions.EffectiveUnits()) - (1.0 / directions.RowsOfUnits.Length);
        }

        SkewAllowance skew =
            resampling == Resampling.Permutations ? default : SkewAllowance.Of(model, directions, settings.Constants);
        return new Allowance(variance, skew);
    }

    /// <summary>Each row's sum of squares under the full model, with every point and node counting alike.</summary>
    /// <param name="model">The residuals under the null.</param>
    /// <param name="tested">The tested directions, as columns.</param>
    /// <param name="variances">The rows' variances, by which the scale of a point or node is judged.</param>
    public static double[] RowSizes(NullModel model, Matrix tested, double[] variances)
    {
        Matrix testedRows = tested.Transposed();
        double[] precisions = Array.ConvertAll(variances, variance => 1 / variance);
        double[] errors = new double[tested.Rows];
        double[] sizes = new double[tested.Rows];
        foreach (Matrix responses in (Matrix[])[model.Points, model.Nodes])
        {
            for (int response = 0; response < responses.Rows; response++)
            {
                Directions.WriteErrors(responses.Row(response), testedRows, errors);
                double squares = Vectors.Dot(errors, errors, precisions);
                Vectors.AddSquares(sizes, squares > model.Rounding ? 1 / squares : 0, errors);
            }
        }

        return sizes;
    }

    /// <summary>The share of a window that counts, given that which the observed design explains.</summary>
    /// <param name="share">The share that is explained.</param>
    /// <param name="levelSign">The sign of the estimate in a level window; 0 in any other, or for several.</param>
    public double Apply(double share, int levelSign)
    {
        share = Math.Min(share, LargestShare);
        share /= share + (Variance * (1 - share));
        bool isExposed = Skew.Strength > 0 && levelSign * Skew.Sign <= 0;
        double discount = 1 + (Skew.Strength * Math.Sqrt(share));
        return isExposed ? 1 - Math.Pow(1 - share, 1 / discount) : share;
    }

    /// <summary>Each row's sum of squares over the points under the full model, in the curves' own units.</summary>
    private static double[] PlainSizes(NullModel model, Matrix tested)
    {
        Matrix testedRows = tested.Transposed();
        double[] errors = new double[tested.Rows];
        double[] sizes = new double[tested.Rows];
        for (int point = 0; point < model.Points.Rows; point++)
        {
            Directions.WriteErrors(model.Points.Row(point), testedRows, errors);
            Vectors.AddSquares(sizes, 1, errors);
        }

        return sizes;
    }

    private static double VarianceRatioOf(NullModel model, Directions directions, Resampling resampling)
    {
        double[] ones = [.. Enumerable.Repeat(1.0, directions.Rows)];
        double ratio = VarianceRatioOf(directions, RowSizes(model, directions.Tested, ones));

        // A read that is alone at its point is all of that point's variation, which hides how large it is.
        return resampling == Resampling.Permutations
            ? Math.Max(ratio, VarianceRatioOf(directions, PlainSizes(model, directions.Tested)))
            : ratio;
    }

    /// <summary>The variance of the estimate by its own rows (HC2), over that by all rows alike.</summary>
    private static double VarianceRatioOf(Directions directions, double[] sizes)
    {
        double[] influences = directions.RowInfluences();
        double[] leverages = directions.Nuisance.ColumnSquares();
        double typical = Vectors.Sum(sizes) / (directions.Freedom - directions.Count);
        double VarianceOf(int row)
        {
            double freedom = 1 - leverages[row] - (directions.Count * influences[row]);
            return freedom > LeastFreedom && typical > 0 ? sizes[row] / freedom / typical : 1;
        }

        return influences.Select((influence, row) => influence * VarianceOf(row)).Sum();
    }
}
