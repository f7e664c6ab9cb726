namespace MarkovGrove;

/// <summary>Estimates curves and their bands from a fitted model.</summary>
internal static class EffectEstimator
{
    /// <summary>The estimate of each curve, with bands if the settings ask for them.</summary>
    /// <param name="model">The posterior.</param>
    /// <param name="curves">What to estimate.</param>
    /// <param name="errors">
    /// Each row's spread; needed just when the model <see cref="FittedModel.WeighsBands"/>.
    /// </param>
    /// <param name="work">Threads, progress and cancellation.</param>
    public static EffectCurve[] Estimate(
        FittedModel model,
        IReadOnlyList<Estimand> curves,
        ErrorModel? errors,
        Work work
    )
    {
        if (!model.Settings.Safeguards.BandsHoldForFamilies)
        {
            curves = [.. curves.Select(curve => curve with { FamilySize = 1 })];
        }

        Matrix coefficients = model.EstimateCoefficients([.. curves.Select(curve => curve.Weights)]);
        double[] fathers = coefficients.Column(TreeShape.Father);
        for (int c = 0; c < curves.Count; c++)
        {
            coefficients[c, TreeShape.Father] = 0;
        }

        Matrix shapes = model.Transform.Inverse(coefficients, work);
        Margins[]? margins = model.Settings.Bands.AreWanted ? MarginsOf(model, curves, errors, work) : null;
        var effects = new EffectCurve[curves.Count];
        for (int c = 0; c < effects.Length; c++)
        {
            double offset = fathers[c] / model.Transform.FatherOfOne;
            effects[c] = Assemble(model.Curves, curves[c], shapes.Row(c).ToArray(), offset, margins?[c]);
        }

        return effects;
    }

    /// <summary>The posterior's margins for the shrunk coefficients, with the residuals' for the rest.</summary>
    private static Margins[] MarginsOf(FittedModel model, IReadOnlyList<Estimand> curves, ErrorModel? errors, Work work)
    {
        Margins[] margins = PosteriorBands.Of(model, curves, work);
        foreach ((int s, StratumFit fit) in model.Strata.Index())
        {
            if (fit.Unshrunk is not { } unshrunk)
            {
                continue;
            }

            double[]? spread = model.WeighsBands ? errors!.Strata[s].Spread : null;
            ResidualCurves residuals = ResidualCurves.Of(fit.Regressions, unshrunk, spread, model.Transform, work);
            var bands = new ResidualBands(fit.Regressions, residuals, model.Settings.Bands.Level);
            void Widen(int c)
            {
                if (bands.Of(curves[c]) is { } more)
                {
                    margins[c] = margins[c].With(more);
                }
            }

            work.For(curves.Count, Widen);
        }

        if (ItemErrors.Of(model.Layout, model.Curves.Values) is { } items)
        {
            work.For(curves.Count, c => margins[c] = margins[c].With(ItemBands.Of(model, items, curves[c])));
        }

        return margins;
    }

    private static EffectCurve Assemble(CurveSet data, Estimand curve, double[] shape, double offset, Margins? margins)
    {
        double[] mean = new double[shape.Length];
        for (int t = 0; t < mean.Length; t++)
        {
            mean[t] = shape[t] + offset;
        }

        // Where all curves agree the band has no width, and rounding must not pass for a difference.
        double rounding = Math.Sqrt(SilentNodes.RoundingVariance(data)) * Vectors.Norm(curve.Weights);
        return new EffectCurve(
            curve.Name,
            curve.Term,
            data.Locations,
            mean,
            shape,
            pointwise: margins is null ? null : Around(mean, margins.Below, margins.Above, rounding),
            simultaneous: margins is null ? null : Around(mean, margins.Simultaneous, margins.Simultaneous, rounding),
            shape: margins is null ? null : Around(shape, margins.ShapeBelow, margins.ShapeAbove, rounding)
        );
    }

    private static Band Around(double[] centre, double[] below, double[] above, double leastMargin)
    {
        double[] lower = new double[centre.Length];
        double[] upper = new double[centre.Length];
        for (int t = 0; t < centre.Length; t++)
        {
            lower[t] = centre[t] - Math.Max(below[t], leastMargin);
            upper[t] = centre[t] + Math.Max(above[t], leastMargin);
        }

        return new Band(lower, upper);
    }
}
