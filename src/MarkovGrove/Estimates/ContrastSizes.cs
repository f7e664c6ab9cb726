namespace MarkovGrove;

/// <summary>Says how large a study's contrasts are, and how small. It needs no grove, and fits on first use.</summary>
internal sealed class ContrastSizes
{
    private readonly double level;
    private readonly Layout layout;
    private readonly Dictionary<string, Estimand> contrasts = [];
    private readonly Lazy<PlainFit> ofCurves;
    private readonly Lazy<PlainFit>? ofMean;

    public ContrastSizes(CurveSet curves, Design design, AnovaOptions options, IReadOnlyList<double>? reference)
    {
        level = options.Level;
        layout = Layout.Of(design, options.ChosenCoding, curves.Count);
        StandardContrasts.All(layout, options.Contrasts, options.IsPaper).ForEach(own => contrasts[own.Name] = own);
        ofCurves = new Lazy<PlainFit>(() => PlainFit.Of(curves, layout));
        if (reference is not null)
        {
            ofMean = new Lazy<PlainFit>(() =>
                PlainFit.Of(MeanTerm.Subtracted(curves, reference), MeanTerm.LayoutOf(design, curves.Count))
            );
        }
    }

    public StandardisedEffect? Standardised(string name) =>
        Find(name) is (PlainFit fit, Estimand contrast) ? StandardisedEffects.Of(fit, contrast, level) : null;

    public EquivalenceResult? Equivalence(string name, double? margin) =>
        Find(name) is (PlainFit fit, Estimand contrast)
            ? EquivalenceTest.Of(fit.Estimate(contrast), fit.Curves.Locations, margin)
            : null;

    /// <summary>A contrast with the fit that it belongs to; null if there are no replicates.</summary>
    private (PlainFit Fit, Estimand Contrast)? Find(string name)
    {
        if (layout.Strata[0].ResidualFreedom == 0)
        {
            return null;
        }

        return name == MeanTerm.ContrastName && ofMean is not null
            ? (ofMean.Value, MeanTerm.ContrastIn(ofMean.Value.Layout))
            : (ofCurves.Value, contrasts[name]);
    }
}
