namespace MarkovGrove;

/// <summary>Least squares at every point, with no shrinkage, for statements about a contrast's size.</summary>
/// <param name="Curves">The curves.</param>
/// <param name="Layout">Their design.</param>
/// <param name="Strata">The regression of each stratum, with a column for each point.</param>
/// <param name="Spread">How the curves differ from their fitted means.</param>
internal sealed record PlainFit(CurveSet Curves, Layout Layout, WeightedStratum[] Strata, CurveSpread Spread)
{
    // A unit tells nothing if the fit leaves it less than this share of its squared weights.
    private const double LeastShareLeft = 1e-9;

    private readonly ItemErrors? items = ItemErrors.Of(Layout, Curves.Values);

    public int Units => Strata[0].Stratum.Rows.Rows;

    public static PlainFit Of(CurveSet curves, Layout layout, Variances variances)
    {
        layout = layout.WeightedFor(curves, variances);
        Matrix[] responses = layout.Responses(curves.Values.Copy());
        WeightedStratum Regress(Stratum stratum, Matrix own) =>
            WeightedStratum.Unweighted(stratum, layout.Units(stratum), own);
        return new PlainFit(curves, layout, [.. layout.Strata.Zip(responses, Regress)], CurveSpread.Of(curves, layout));
    }

    public PlainEstimate Estimate(Estimand contrast)
    {
        var mean = new Matrix(1, Curves.Length);
        var errors = new Matrix(Units, Curves.Length);
        double[] unseen = new double[Curves.Length];
        var onRows = new List<(Stratum Stratum, Matrix Weights)>();
        foreach (WeightedStratum stratum in Strata)
        {
            Matrix onBasis = stratum.OnBasis(Matrix.RowVector(contrast.Weights).SelectColumns(stratum.Stratum.Columns));
            mean.AddProduct(onBasis, stratum.Scores);
            onRows.Add((stratum.Stratum, onBasis.Times(stratum.Regression.Basis)));
            double unseenShare = AddErrors(stratum, onRows[^1].Weights.Data, errors);
            Vectors.AddScaled(unseen, unseenShare / stratum.Stratum.ResidualFreedom, stratum.Residuals.ColumnSquares());
        }

        return new PlainEstimate(mean.Data, errors, unseen, Strata[0].Stratum.ResidualFreedom, items?.In(onRows));
    }

    /// <summary>Adds each unit's part in an estimate's error, corrected for its leverage (HC2).</summary>
    /// <returns>The squared weights of the units that the model fits exactly, and so show no error.</returns>
    private static double AddErrors(WeightedStratum stratum, double[] onRows, Matrix errors)
    {
        double unseen = 0;
        foreach (int[] rows in stratum.Stratum.Clusters)
        {
            double[] weights = [.. rows.Select(row => onRows[row])];
            double[] absorbed = stratum
                .Regression.Basis.SelectColumns(rows)
                .Times(new Matrix(rows.Length, 1, weights))
                .Data;
            double size = Vectors.Dot(weights, weights);
            double left = size - Vectors.Dot(absorbed, absorbed);
            if (left <= LeastShareLeft * size)
            {
                unseen += size;
                continue;
            }

            foreach ((int row, double weight) in rows.Zip(weights))
            {
                Vectors.AddScaled(
                    errors.Row(stratum.Units[row]),
                    weight * Math.Sqrt(size / left),
                    stratum.Residuals.Row(row)
                );
            }
        }

        return unseen;
    }
}
