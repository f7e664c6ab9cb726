namespace MarkovGrove;

/// <summary>The estimated effects of a region's findings, which a genome browser can show.</summary>
internal static class RegionEffects
{
    /// <summary>The standard contrasts of each significant term, or the slope of the best candidate if it is.</summary>
    public static ScanEffect[] Of(RegionFit fit, ScanRow[] tested, RegionFitter fitter, Work work)
    {
        string[] significant = [.. tested.Where(IsFinding).Select(row => row.Term)];
        if (significant.Length == 0)
        {
            return [];
        }

        if (fit is TermsFit terms)
        {
            IEnumerable<Estimand> own = ContrastsOf(terms.Layout).Where(curve => significant.Contains(curve.Term));
            return Estimate(fitter.Fit(terms.Layout), [.. own], work);
        }

        FittedRow best = fit.Fitted.MinBy(candidate => tested[candidate.Row], ScanRow.Strength)!;
        string name = tested[best.Row].Term;
        Estimand slope = ContrastsOf(best.Layout).First(curve => curve.Term == CandidateDesign.Term);
        Estimand named = slope with { Name = $"num({name})", Term = name };
        return Estimate(fitter.Fit(best.Layout), [named], work);
    }

    private static ScanEffect[] Estimate(FittedModel model, Estimand[] contrasts, Work work)
    {
        EffectCurve[] curves = EffectEstimator.Estimate(model, contrasts, errors: null, work);
        return Array.ConvertAll(curves, curve => new ScanEffect(curve.Term!, curve.Name, curve.Mean));
    }

    private static bool IsFinding(ScanRow row) => row.PValue <= TermTest.Level;

    private static List<Estimand> ContrastsOf(Layout layout) => StandardContrasts.All(layout, [], isMinimal: false);
}
