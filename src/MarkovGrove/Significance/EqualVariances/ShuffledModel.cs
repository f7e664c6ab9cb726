namespace MarkovGrove;

/// <summary>Responses, one in each row, with the sum of squares of each and whether all curves agree on it.</summary>
internal sealed record ScaledResponses(Matrix Values, double[] Squares, bool[] Silent);

/// <summary>The residuals under the null, in the forms that a <see cref="PermutationTest"/> uses.</summary>
/// <param name="Tree">The shape of the tree.</param>
/// <param name="Freedom">The degrees of freedom of the residuals.</param>
/// <param name="Coefficients">The father and the nodes.</param>
/// <param name="Filters">The outputs of the matched filters.</param>
/// <param name="Points">The points of the curve.</param>
/// <param name="NoisePrior">The inverse-gamma prior on the noise variance at each level of the tree.</param>
internal sealed record ShuffledModel(
    TreeShape Tree,
    double Freedom,
    ScaledResponses Coefficients,
    ScaledResponses Filters,
    ScaledResponses Points,
    (double Shape, double Rate)[] NoisePrior
)
{
    /// <summary>Prepares residual wavelet coefficients, which have a row for each row of the design.</summary>
    public static ShuffledModel Of(
        Matrix residuals,
        double freedom,
        double roundingVariance,
        WaveletTransform transform,
        Work work
    )
    {
        double rounding = roundingVariance * residuals.Rows;
        double[] squares = residuals.ColumnSquares();
        bool[] silent = SilentNodes.Find(squares, transform.Tree, rounding, faintToo: true);

        Matrix filtered = MatchedFilters.Outputs(residuals, squares, silent, transform);
        double[] filteredSquares = filtered.Transposed().ColumnSquares();

        Matrix points = transform.Inverse(residuals, work);
        double[] pointSquares = points.ColumnSquares();
        return new ShuffledModel(
            transform.Tree,
            freedom,
            new ScaledResponses(residuals.Transposed(), squares, silent),
            new ScaledResponses(filtered, filteredSquares, MatchedFilters.Faint(filteredSquares)),
            new ScaledResponses(
                points.Transposed(),
                pointSquares,
                Array.ConvertAll(pointSquares, sum => sum <= rounding)
            ),
            NoisePriors.Matching(squares, silent, transform.Tree, freedom)
        );
    }
}
