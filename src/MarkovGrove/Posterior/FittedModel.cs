namespace MarkovGrove;

/// <summary>The fitted strata of a study, from which any curve can be estimated.</summary>
/// <param name="Curves">The curves.</param>
/// <param name="Layout">Their design.</param>
/// <param name="Settings">The choices of the fit.</param>
/// <param name="Transform">The wavelet transform.</param>
/// <param name="Strata">The fit of each of the layout's strata. The first has the baseline.</param>
internal sealed record FittedModel(
    CurveSet Curves,
    Layout Layout,
    ModelSettings Settings,
    WaveletTransform Transform,
    StratumFit[] Strata
)
{
    /// <summary>The first stratum's hyperparameters, with every term's upsilon and the other strata attached.</summary>
    public Hyperparameters Hyperparameters =>
        Strata[0].Hyperparameters with
        {
            Upsilon = Strata.SelectMany(fit => fit.Hyperparameters.Upsilon).ToDictionary(),
            WithinSubjects = Strata.Skip(1).ToDictionary(fit => fit.Stratum.Name, fit => fit.Hyperparameters),
        };

    public double LogEvidence => Strata.Sum(fit => fit.Posterior.LogEvidence);

    public bool Converged => Strata.All(fit => fit.Prior.Converged);

    /// <summary>The number of columns of the model matrix.</summary>
    public int Columns => Layout.Model.Rows.Columns;

    public bool CanTest => Settings.CanTest(Layout);

    /// <summary>Whether there are bands from the residual curves that must allow for unequal spread.</summary>
    public bool WeighsBands =>
        Settings.Bands.AreWanted && Strata[0].Unshrunk is not null && Settings.Variances == Variances.Unequal;

    /// <summary>Transforms the curves, regresses each node on the design, and fits a grove to each stratum.</summary>
    /// <param name="curves">The curves.</param>
    /// <param name="layout">Their design.</param>
    /// <param name="settings">The choices of the fit.</param>
    /// <param name="work">Threads and cancellation.</param>
    /// <param name="knownCoefficients">The curves' transform, if it is at hand. It is left as it is.</param>
    public static FittedModel Fit(
        CurveSet curves,
        Layout layout,
        ModelSettings settings,
        Work work,
        Matrix? knownCoefficients = null
    )
    {
        RequireVariationToJudgeBy(layout, settings);
        layout = layout.WeightedFor(curves, settings.Variances);

        WaveletTransform transform = settings.TransformFor(curves);
        Matrix coefficients = knownCoefficients?.Copy() ?? transform.Forward(curves.Values, work);
        Matrix[] responses = layout.Responses(coefficients);
        ItemErrors? items = ItemErrors.Of(layout, coefficients);
        double roundingVariance = SilentNodes.RoundingVariance(curves);

        var strata = new StratumFit[layout.Strata.Count];
        for (int s = 0; s < strata.Length; s++)
        {
            Stratum stratum = layout.Strata[s];
            string[] terms = [.. stratum.Terms.Select(term => layout.Design.Terms[term].Name)];
            NodeRegressions regressions = NodeRegressions.FitInPlace(
                stratum,
                responses[s],
                transform.Tree,
                roundingVariance,
                settings.Safeguards
            );
            strata[s] = StratumFit.Fit(items is null ? regressions : regressions.With(items), terms, settings, work);
        }

        return new FittedModel(curves, layout, settings, transform, strata);
    }

    /// <summary>The fit of the stratum that judges one of the design's terms.</summary>
    public StratumFit StratumOf(int term) => Strata.First(fit => fit.Stratum.Terms.Contains(term));

    /// <summary>The wavelet coefficients of some curves' estimates, given their weights on the columns.</summary>
    public Matrix EstimateCoefficients(IReadOnlyList<double[]> weights)
    {
        Matrix allWeights = Matrix.FromRows(weights, Columns);
        var coefficients = new Matrix(allWeights.Rows, Curves.Length);
        foreach (StratumFit fit in Strata)
        {
            MatrixKernels.AddProduct(
                coefficients,
                1,
                allWeights.SelectColumns(fit.Stratum.ModelledColumns),
                fit.Estimates()
            );
        }

        return coefficients;
    }

    /// <summary>
    /// Pooled noise is taken to be white, so the finest scales can show its size. Real noise seldom is.
    /// </summary>
    private static void RequireVariationToJudgeBy(Layout layout, ModelSettings settings)
    {
        bool fitsExactly = layout.Design.Terms.Count > 0 && layout.Strata[0].ResidualFreedom <= 0;
        if (fitsExactly && settings.Noise != Noise.Pooled)
        {
            string pooled = Spelling.Setting(nameof(AnovaOptions.Noise), Noise.Pooled);
            throw new InputException(
                "The formula fits every curve exactly, so no variation is left to judge it against. "
                    + "Write num(x) for a numeric column or use fewer terms; "
                    + $"or if the noise is known to be white, add {pooled}."
            );
        }
    }
}
