namespace MarkovGrove.Reporting;

/// <summary>What the standardised difference d is.</summary>
internal static class StandardisedText
{
    /// <summary>The definition, with the denominator that this design has.</summary>
    public static string Definition(Design design)
    {
        string deviation =
            design.Subject is null ? "the pooled standard deviation of the curves about their fitted means"
            : SubjectCells.KeepsTrials(design)
                ? "the standard deviation of single trials about their fitted means, subjects' differences included"
            : "the standard deviation between subjects under one condition (not that of their differences)";
        string slopes = design.Variables.Any(variable => variable.IsNumeric)
            ? " For a covariate, it is per standard deviation of that covariate."
            : "";
        return $"The standardised difference d is the least-squares contrast at each location over {deviation}, "
            + $"with Hedges' correction.{slopes}";
    }

    /// <summary>The sentences on d and on equivalence for a methods paragraph, if the fit has either.</summary>
    public static string[] Methods(AnovaResult fit) =>
        fit.Effects.Count > 0 && fit.Standardised(fit.Effects[0].Name) is not null
            ? [Definition(fit.Design), EquivalenceText.Methods(fit.Options)]
            : [];
}
