namespace MarkovGrove;

/// <summary>Says how large a study's contrasts are, and how small. It needs no grove, and fits on first use.</summary>
internal sealed class ContrastSizes
{
    private readonly double level;
    private readonly Layout layout;
    private readonly Dictionary<string, Estimand> contrasts = [];
    private readonly LazyFit ofCurves;
    private readonly LazyFit? ofMean;

    public ContrastSizes(CurveSet curves, Design design, AnovaOptions options, IReadOnlyList<double>? reference)
    {
        level = options.Level;
        layout = Layout.Of(design, options.ChosenCoding, curves.Count);
        StandardContrasts.All(layout, options.Contrasts, options.IsPaper).ForEach(own => contrasts[own.Name] = own);
        ofCurves = new LazyFit(() => PlainFit.Of(curves, layout, options.ChosenVariances));
        if (reference is not null)
        {
            ofMean = new LazyFit(() =>
                PlainFit.Of(
                    MeanTerm.Subtracted(curves, reference),
                    MeanTerm.LayoutOf(design, curves.Count),
                    options.ChosenVariances
                )
            );
        }
    }

    public StandardisedEffect? Standardised(string name) =>
        Find(name) is (LazyFit fit, Estimand contrast) ? fit.Standardised.Of(contrast, level) : null;

    public EquivalenceResult? Equivalence(string name, double? margin) =>
        Find(name) is (LazyFit fit, Estimand contrast)
            ? EquivalenceTest.Of(fit.Plain.Estimate(contrast), fit.Plain.Curves.Locations, margin)
            : null;

    /// <summary>A contrast with the fit that it belongs to; null if there are no replicates.</summary>
    private (LazyFit Fit, Estimand Contrast)? Find(string name)
    {
        if (layout.Strata[0].ResidualFreedom == 0)
        {
            return null;
        }

        return name == MeanTerm.ContrastName && ofMean is not null
            ? (ofMean, MeanTerm.ContrastIn(ofMean.Plain.Layout))
            : (ofCurves, contrasts[name]);
    }

    private sealed class LazyFit
    {
        private readonly Lazy<PlainFit> plain;
        private readonly Lazy<StandardisedEffects> standardised;

        public LazyFit(Func<PlainFit> fit)
        {
            plain = new Lazy<PlainFit>(fit);
            standardised = new Lazy<StandardisedEffects>(() => StandardisedEffects.In(Plain));
        }

        public PlainFit Plain => plain.Value;

        public StandardisedEffects Standardised => standardised.Value;
    }
}
