namespace MarkovGrove.Reporting;

/// <summary>The contrasts that speak for a term.</summary>
internal static class TermContrasts
{
    /// <summary>Those of a term's contrasts that are zero when it is. Its simple effects need not be.</summary>
    public static EffectCurve[] Describing(AnovaResult result, int term)
    {
        string name = result.Terms[term].Name;
        EffectCurve[] own = [.. result.Effects.Where(effect => effect.Term == name)];
        if (MeanText.IsMean(result.Design, name))
        {
            return own;
        }

        Layout layout = Layout.Of(result.Design, result.Options.ChosenCoding, result.Curves.Count);
        Estimand[] describing = StandardContrasts.Describing(layout, term, allPairs: !result.Options.IsPaper);
        HashSet<string> names = [.. describing.Select(contrast => contrast.Name)];
        return [.. own.Where(effect => names.Contains(effect.Name))];
    }

    /// <summary>Whether a contrast is a covariate's slope, and so is per unit of that.</summary>
    public static bool IsSlope(EffectCurve effect) =>
        effect.Term is { } term
        && (term.Contains("num(", StringComparison.Ordinal) || term.Contains("between(", StringComparison.Ordinal));
}
