namespace MarkovGrove;

/// <summary>Says when skew or heavy tails cost a test power or trust, and which transform would help.</summary>
internal static class ShapeWarnings
{
    // Normal curves seldom pass these by chance, and curves beyond them lose a good part of their power.
    private const double StrongSkew = 1;
    private const double HeavyTails = 4;
    private const double CostlyAllowance = 1.5;

    // Fewer curves than this say too little of their distribution.
    private const int FewestCurves = 8;

    // A transform helps if it leaves at most this share of the skewness.
    private const double ShareLeft = 0.6;

    /// <summary>The warning about one signal, if it has tests and needs one.</summary>
    public static IEnumerable<string> Of(FittedModel model, IEnumerable<SignalTest> tests)
    {
        if (!tests.Any() || model.Layout.CellCurves.Length < FewestCurves)
        {
            yield break;
        }

        Shape shape = Shape.Of(model.Curves, model.Layout);
        string? cause =
            Math.Abs(shape.Skewness) > StrongSkew
                ? $"The curves are strongly skewed (skewness {Words.Number(shape.Skewness, digits: 2)})."
            : tests.Any(test => test.Skew.Strength > CostlyAllowance)
                ? "In parts of the curve, a few curves or subjects lie far to one side of the rest."
            : shape.ExcessKurtosis > HeavyTails
                ? $"A few curves vary far more than the rest (excess kurtosis {Words.Number(shape.ExcessKurtosis, 2)})."
            : null;
        if (cause is not null)
        {
            yield return $"{cause} That costs the test power, and makes a p-value near 0.05 less sure. "
                + Remedy(model, shape);
        }
    }

    private static string Remedy(FittedModel model, Shape shape)
    {
        const string Otherwise = "Check the extreme curves; if they are real, analyse the values' asinh or ranks.";
        if (model.Curves.Values.Data.Min() < 0 || shape.Skewness <= 0)
        {
            return Otherwise;
        }

        double SkewnessAfter(CountTransform transform) =>
            Math.Abs(Shape.Of(model.Curves.Transform(transform), model.Layout).Skewness);
        (CountTransform best, double left) = ((CountTransform[])[CountTransform.Sqrt, CountTransform.Log1p])
            .Select(transform => (transform, SkewnessAfter(transform)))
            .MinBy(tried => tried.Item2);
        if (left <= ShareLeft * shape.Skewness)
        {
            string transform = Spelling.Setting("Transform", best);
            return $"{transform} would bring the skewness to {Words.Number(left, digits: 2)}.";
        }

        return model.Curves.Values.Data.Min() > 0 ? "Analyse the values' logarithms."
            : SparseCounts.FloorOf(model.Curves, TestConstants.Default) is null ? Otherwise
            : "Sum the counts in wider bins.";
    }

    /// <summary>The shape of the curves' distribution about their fitted means, averaged along the curve.</summary>
    private sealed record Shape(double Skewness, double ExcessKurtosis)
    {
        public static Shape Of(CurveSet curves, Layout layout)
        {
            Matrix residuals = CurveSpread.Of(curves, layout).Residuals;
            double[] squares = residuals.ColumnSquares();
            double rounding = SilentNodes.RoundingVariance(curves) * residuals.Rows;
            double[] scales = Array.ConvertAll(squares, sum => sum > rounding ? Math.Sqrt(residuals.Rows / sum) : 0);
            double cubes = 0;
            double fourths = 0;
            for (int row = 0; row < residuals.Rows; row++)
            {
                Span<double> scores = residuals.Row(row);
                Vectors.Multiply(scores, scales);
                cubes += Vectors.Dot(scores, scores, scores);
                Vectors.Multiply(scores, scores);
                fourths += Vectors.Dot(scores, scores);
            }

            double values = Math.Max(1.0, scales.Count(scale => scale > 0)) * residuals.Rows;
            return new Shape(cubes / values, (fourths / values) - 3);
        }
    }
}
