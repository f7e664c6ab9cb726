namespace MarkovGrove.Bench;

/// <summary>The permutation test of the largest pointwise t, by shuffles or by flips of pairs.</summary>
internal static class LargestT
{
    public static double PValue(EffectCase study, RandomStream random)
    {
        int size = study.Curves.Count / 2;
        bool isPaired = study.Design.Subject is not null;
        Matrix curves = study.Curves.Values;
        Matrix residuals = NormBands.Centred(curves, NormBands.Mean(curves));
        if (isPaired)
        {
            residuals = curves.SelectRows(Vectors.Range(size, size));
            Vectors.AddScaled(residuals.Data, -1, curves.Data);
        }

        var designs = new Matrix(Trials.Resamples + 1, residuals.Rows);
        for (int arrangement = 0; arrangement < designs.Rows; arrangement++)
        {
            Span<double> signs = designs.Row(arrangement);
            signs.Fill(1);
            signs[size..].Fill(-1);
            if (arrangement > 0 && isPaired)
            {
                random.FillSigns(signs);
            }
            else if (arrangement > 0)
            {
                random.Shuffle(signs);
            }
        }

        // The share that a design explains rises with its t.
        double[] squares = residuals.ColumnSquares();
        Matrix sums = designs.Times(residuals);
        double Largest(int arrangement) =>
            squares.Select((own, t) => own > 0 ? Math.Pow(sums[arrangement, t], 2) / own : 0).Max();
        double[] scores = [.. Enumerable.Range(0, designs.Rows).Select(Largest)];
        return Counter.OfDoubles.PValue(scores, scores[0]);
    }
}
