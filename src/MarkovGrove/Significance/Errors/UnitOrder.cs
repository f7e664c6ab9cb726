namespace MarkovGrove;

/// <summary>
/// Puts the units in an order that does not depend on how the file is sorted, and so neither do p-values.
/// </summary>
internal static class UnitOrder
{
    private const int CoarseColumns = 16;
    private const int KeyDigits = 10;

    /// <summary>
    /// Sorts curves by how far their coarsest coefficients lie from the mean, which no baseline, unit, sign or order of
    /// signals alters. Equal curves, such as those without a single count, are told apart by their labels.
    /// </summary>
    public static int[] OfCurves(
        IEnumerable<(CurveSet Curves, Matrix Coefficients)> signals,
        Func<int, CellKey> labelsOf
    )
    {
        double[]? keys = null;
        foreach ((CurveSet curves, Matrix coefficients) in signals)
        {
            keys ??= new double[curves.Count];
            for (int column = 0; column < Math.Min(CoarseColumns, curves.Length); column++)
            {
                double[] values = coefficients.Column(column);
                Vectors.Scale(values, factor: 1, shift: -values.Average());
                double squares = Vectors.Dot(values, values);
                if (squares > SilentNodes.RoundingVariance(curves) * values.Length)
                {
                    Vectors.AddSquares(keys, 1 / (squares * (column + 1)), values);
                }
            }
        }

        IEnumerable<int> ByLabels(IEnumerable<int> equal) =>
            equal.Skip(1).Any() ? equal.OrderBy(labelsOf, CellKey.Order) : equal;
        return
        [
            .. Enumerable
                .Range(0, keys!.Length)
                .GroupBy(curve => Math.Round(keys[curve], KeyDigits))
                .OrderBy(equal => equal.Key)
                .SelectMany(ByLabels),
        ];
    }
}
