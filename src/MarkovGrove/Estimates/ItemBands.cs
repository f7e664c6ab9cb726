namespace MarkovGrove;

/// <summary>What crossed items add to the bands, beyond the differences between subjects.</summary>
internal static class ItemBands
{
    public static Margins Of(FittedModel model, ItemErrors items, Estimand curve)
    {
        (Stratum, Matrix) OnRows(StratumFit fit)
        {
            LeastSquares design = fit.Regressions.Design;
            Matrix weights = Matrix.RowVector(curve.Weights).SelectColumns(fit.Stratum.Columns);
            return (fit.Stratum, weights.Times(design.InverseTriangle).Times(design.Basis));
        }

        ItemShare share = items.In(model.Strata.Select(OnRows));
        ItemShare ofShapes = share with
        {
            ByItem = WithoutMeans(share.ByItem),
            ByPairing = WithoutMeans(share.ByPairing),
        };
        double alpha = 1 - model.Settings.Bands.Level;
        double arcLength = ResidualCurves.ArcLengthOf(share.ByItem);
        double Pointwise(double freedom) => CriticalValues.Pointwise(alpha, freedom);
        double Joint(double freedom) =>
            CriticalValues.Simultaneous(alpha / curve.FamilySize, freedom, arcLength, model.Curves.Length);

        double[] margin = Margin(share, Pointwise);
        double[] shapeMargin = Margin(ofShapes, Pointwise);
        return new Margins(margin, margin, Margin(share, Joint), shapeMargin, shapeMargin);
    }

    /// <summary>
    /// The margin that the items alone would give, less the trials' part, which the subjects' has already.
    /// </summary>
    private static double[] Margin(ItemShare share, Func<double, double> criticalAt)
    {
        double ofItems = Math.Pow(criticalAt(share.Freedom), 2);
        double ofTrials = Math.Pow(criticalAt(share.ByPairing.Rows), 2);
        double At(double items, double trials) =>
            Math.Sqrt(Math.Max(0, (ofItems * (share.Variance(items, trials) + trials)) - (ofTrials * trials)));
        return [.. share.ByItem.ColumnSquares().Zip(share.ByPairing.ColumnSquares(), At)];
    }

    private static Matrix WithoutMeans(Matrix curves)
    {
        Matrix shapes = curves.Copy();
        for (int row = 0; row < shapes.Rows; row++)
        {
            Vectors.Scale(shapes.Row(row), factor: 1, shift: -Vectors.Sum(shapes.Row(row)) / shapes.Columns);
        }

        return shapes;
    }
}
