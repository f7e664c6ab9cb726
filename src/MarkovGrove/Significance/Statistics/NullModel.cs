namespace MarkovGrove;

/// <summary>The residuals under the null, in every form that a statistic uses, with the scale of each.</summary>
/// <remarks>Nothing here changes under resampling, so the observed arrangement is treated like any other.</remarks>
internal sealed class NullModel
{
    public required TreeShape Tree { get; init; }

    /// <summary>The degrees of freedom of the residuals.</summary>
    public required double Freedom { get; init; }

    /// <summary>The father and the nodes.</summary>
    public required ScaledResponses Coefficients { get; init; }

    /// <summary>The outputs of the matched filters.</summary>
    public required ScaledResponses Filters { get; init; }

    /// <summary>A row for each point of the curve.</summary>
    public required Matrix Points { get; init; }

    public required WindowFamily[] Families { get; init; }

    /// <summary>For each family, the reciprocal of each window's sum of squares; zero where all curves agree.</summary>
    public required double[][] WindowPrecisions { get; init; }

    /// <summary>The inverse-gamma prior on the noise variance at each level of the tree.</summary>
    public required (double Shape, double Rate)[] NoisePrior { get; init; }

    /// <summary>Prepares residual wavelet coefficients.</summary>
    /// <param name="residuals">A row for each row of the resampled design.</param>
    /// <param name="points">The same as curves.</param>
    /// <param name="freedom">Their degrees of freedom.</param>
    /// <param name="study">The study.</param>
    public static NullModel Of(Matrix residuals, Matrix points, double freedom, TestedStudy study)
    {
        WaveletTransform transform = study.Transform;
        double rounding = study.RoundingVariance * residuals.Rows;
        double[] squares = residuals.ColumnSquares();
        bool[] silent = SilentNodes.Find(squares, transform.Tree, rounding, faintToo: true);

        Matrix filtered = MatchedFilters.Outputs(residuals, squares, silent, transform);
        double[] filteredSquares = filtered.Transposed().ColumnSquares();

        WindowFamily[] families = Windows.Families(transform.Length);
        double[] Precisions(WindowFamily family, Matrix values)
        {
            double least = family.RoundingSquares(rounding);
            double[] precisions = values.ColumnSquares();
            foreach (ref double value in precisions.AsSpan())
            {
                value = value > least ? 1 / value : 0;
            }

            return precisions;
        }

        return new NullModel
        {
            Tree = transform.Tree,
            Freedom = freedom,
            Coefficients = new ScaledResponses(residuals.Transposed(), squares, silent),
            Filters = new ScaledResponses(filtered, filteredSquares, MatchedFilters.Faint(filteredSquares)),
            Points = points.Transposed(),
            Families = families,
            WindowPrecisions = Windows.Measure(points, families, Precisions),
            NoisePrior = NoisePriors.Matching(squares, silent, transform.Tree, freedom),
        };
    }
}

/// <summary>Responses, one in each row, with the sum of squares of each and whether all curves agree on it.</summary>
internal sealed record ScaledResponses(Matrix Values, double[] Squares, bool[] Silent);
