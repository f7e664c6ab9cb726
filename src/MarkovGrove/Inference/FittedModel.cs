namespace MarkovGrove;

/// <summary>The fitted strata of a study, from which any curve can be estimated.</summary>
internal sealed class FittedModel
{
    private TestedStudy? tested;

    /// <summary>Fits the model. <paramref name="coefficients"/> are the curves' own, if they are at hand; they are overwritten.</summary>
    public FittedModel(CurveSet curves, Layout layout, AnovaOptions options, Work work, Matrix? coefficients = null)
    {
        // Pooled noise can be read off the finest scales, since it is taken to be white. Real noise seldom is.
        InputException.Require(
            layout.Design.Terms.Count == 0
                || layout.Strata[0].ResidualFreedom > 0
                || options.ChosenNoise == Noise.Pooled,
            "The formula fits every curve exactly, so no variation is left to judge it against. Write num(x) for a numeric column or use fewer terms; or if the noise is known to be white, add --noise pooled."
        );
        (Curves, Layout, Options) = (curves, layout, options);
        Transform = WaveletTransform.For(curves.Length, options.ChosenWavelet, options.ChosenBoundary);
        Matrix[] responses = layout.Responses(coefficients ?? Transform.Forward(curves.Values, work));
        Strata =
        [
            .. layout.Strata.Select(
                (stratum, s) =>
                    new StratumFit(
                        stratum,
                        [.. stratum.Terms.Select(t => layout.Design.Terms[t].Name)],
                        responses[s],
                        Transform.Tree,
                        options,
                        SilentNodes.RoundingVariance(curves),
                        work
                    )
            ),
        ];
    }

    public CurveSet Curves { get; }

    public Layout Layout { get; }

    public AnovaOptions Options { get; }

    public WaveletTransform Transform { get; }

    public StratumFit[] Strata { get; }

    /// <summary>The first stratum's hyperparameters, with every term's upsilon and the other strata attached.</summary>
    public Hyperparameters Hyperparameters =>
        Strata[0].Hyperparameters with
        {
            Upsilon = Strata.SelectMany(fit => fit.Hyperparameters.Upsilon).ToDictionary(),
            WithinSubjects = Strata.Skip(1).ToDictionary(fit => fit.Stratum.Name, fit => fit.Hyperparameters),
        };

    /// <summary>Whether there are tests: they were asked for, and there are replicates to make them from.</summary>
    public bool CanTest => Options.ChosenPermutations > 0 && Layout.Strata[0].ResidualFreedom > 0;

    /// <summary>Whether there are bands from the residual curves that must allow for unequal spread.</summary>
    public bool WeighsBands =>
        Options.Draws > 0 && Strata[0].Unshrunk is not null && Options.ChosenVariances == Variances.Unequal;

    /// <summary>The study as the tests see it, which is made when it is first needed.</summary>
    public TestedStudy Tested(Work work) => tested ??= TestedStudy.Of(Curves, Layout, Options, work);

    /// <summary>The stratum that judges a term, and the term's place among that stratum's.</summary>
    public (StratumFit Fit, int Index) Locate(int term)
    {
        StratumFit fit = Strata.First(candidate => candidate.Stratum.Terms.Contains(term));
        return (fit, Array.IndexOf(fit.Stratum.Terms, term));
    }

    /// <summary>The wavelet coefficients of the estimates, given a row of weights on the model's columns for each.</summary>
    public Matrix Estimate(Matrix weights)
    {
        var coefficients = new Matrix(weights.Rows, Curves.Length);
        foreach (StratumFit fit in Strata)
            MatrixKernels.AddProduct(coefficients, 1, weights.SelectColumns(fit.Stratum.Columns), fit.Estimates());
        return coefficients;
    }
}
