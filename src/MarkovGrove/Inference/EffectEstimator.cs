namespace MarkovGrove;

/// <summary>Estimates curves and their bands from a fitted model.</summary>
internal static class EffectEstimator
{
    public static EffectCurve[] Estimate(FittedModel model, IReadOnlyList<Estimand> curves, Work work)
    {
        if (model.Options.IsPaper)
            curves = [.. curves.Select(curve => curve with { FamilySize = 1 })];
        Matrix coefficients = model.Estimate(
            Matrix.FromRows([.. curves.Select(curve => curve.Weights)], model.Layout.Model.Rows.Columns)
        );
        double[] fathers = coefficients.Column(0);
        for (int c = 0; c < curves.Count; c++)
            coefficients[c, 0] = 0;
        Matrix shapes = model.Transform.Inverse(coefficients, work);
        Margins[]? margins = model.Options.Draws == 0 ? null : MarginsOf(model, curves, work);
        return
        [
            .. curves.Select(
                (curve, c) =>
                {
                    double[] shape = shapes.Row(c).ToArray(),
                        mean = shapes.Row(c).ToArray();
                    double offset = fathers[c] / model.Transform.FatherOfOne;
                    for (int t = 0; t < mean.Length; t++)
                        mean[t] += offset;
                    if (margins?[c] is not { } margin)
                        return new EffectCurve(
                            curve.Name,
                            curve.Term,
                            model.Curves.Locations,
                            mean,
                            shape,
                            null,
                            null,
                            null
                        );

                    // Where all curves agree the band has no width, and rounding must not pass for a difference.
                    double rounding =
                        Math.Sqrt(SilentNodes.RoundingVariance(model.Curves)) * Vectors.Norm(curve.Weights);
                    Band Around(double[] centre, double[] below, double[] above) =>
                        new(Shifted(centre, below, -1, rounding), Shifted(centre, above, 1, rounding));
                    return new(
                        curve.Name,
                        curve.Term,
                        model.Curves.Locations,
                        mean,
                        shape,
                        Around(mean, margin.Below, margin.Above),
                        Around(mean, margin.Simultaneous, margin.Simultaneous),
                        Around(shape, margin.ShapeBelow, margin.ShapeAbove)
                    );
                }
            ),
        ];
    }

    /// <summary>Exact joint draws from the grove's posterior: by curve, then draw, then location.</summary>
    public static unsafe double[][][] Draw(FittedModel model, double[][] weights, int count)
    {
        const int Lanes = Simd.Widest;
        Matrix centres = model.Transform.Inverse(
            model.Estimate(Matrix.FromRows(weights, model.Layout.Model.Rows.Columns)),
            Work.Serial
        );
        double[][][] draws = [.. weights.Select(_ => new double[count][])];
        double[] offsets = new double[Lanes];
        using var source = new CurveDraws(model, shrunkOnly: false);
        using var shape = new Panels(centres.Columns, 1);
        for (int first = 0; first < count; first += Lanes)
        {
            source.Draw(first / Lanes);
            for (int c = 0; c < weights.Length; c++)
            {
                source.Combine(weights[c], shape[0], offsets);
                for (int lane = 0; lane < Math.Min(Lanes, count - first); lane++)
                {
                    double[] draw = draws[c][first + lane] = centres.Row(c).ToArray();
                    for (int t = 0; t < draw.Length; t++)
                        draw[t] += shape[0][(t * Lanes) + lane] + offsets[lane];
                }
            }
        }

        return draws;
    }

    private static Margins[] MarginsOf(FittedModel model, IReadOnlyList<Estimand> curves, Work work)
    {
        Margins[] margins = PosteriorBands.Of(model, curves, work);
        foreach ((int s, StratumFit fit) in model.Strata.Index())
        {
            if (fit.Unshrunk is not { } unshrunk)
                continue;
            double[]? spread = model.WeighsBands ? model.Tested(work).Strata[s].Spread : null;
            var bands = new ResidualBands(fit, unshrunk, spread, model.Transform, model.Options.Level, work);
            work.For(curves.Count, c =>
                margins[c] = bands.Of(curves[c]) is { } more ? margins[c].With(more) : margins[c]
            );
        }

        return margins;
    }

    private static double[] Shifted(double[] centre, double[] margin, int sign, double least)
    {
        double[] edge = new double[centre.Length];
        for (int t = 0; t < edge.Length; t++)
            edge[t] = centre[t] + (sign * Math.Max(margin[t], least));
        return edge;
    }
}
