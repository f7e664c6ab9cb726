namespace MarkovGrove.Reporting;

/// <summary>How large a difference is ruled out, and where a contrast is shown to lie within a margin.</summary>
/// <remarks>What is not shown to be equivalent is not thereby different, and no sentence here may say so.</remarks>
internal static class EquivalenceText
{
    public const string Caveat =
        "Equivalence concerns means: single curves can differ by far more. "
        + "Where it is not shown, that is no evidence of a difference.";

    private const int MostPlaces = 3;
    private const int MostNamed = 3;

    /// <summary>
    /// Under a margin, what is shown to lie within it; otherwise, for a null verdict, what is ruled out.
    /// </summary>
    public static string[] OfTerm(AnovaResult result, int term, bool matters)
    {
        if (matters && result.Options.Equivalence is null)
        {
            return [];
        }

        ContrastBound[] bounds = ContrastBound.Of(result, TermContrasts.Describing(result, term));
        if (bounds.Length == 0)
        {
            return [];
        }

        return result.Options.Equivalence is { } margin
            ? UnderMargin(result.Curves, bounds, margin)
            : [$"{Difference(bounds)} beyond {Limit(bounds)}{InEach(bounds)} is ruled out everywhere."];
    }

    /// <summary>The same for several signals, whose limits are each in their own units.</summary>
    /// <param name="result">The fit.</param>
    /// <param name="contrastsOf">The contrasts in question, in one signal's fit.</param>
    /// <param name="matters">Whether the verdict is that they differ.</param>
    public static string[] OfSignals(SignalsResult result, Func<AnovaResult, EffectCurve[]> contrastsOf, bool matters)
    {
        if (matters && result.Options.Equivalence is null)
        {
            return [];
        }

        SignalBounds BoundsOf(AnovaResult fit, int signal) =>
            new SignalBounds(SignalFindings.NameOf(result.Signals, signal), ContrastBound.Of(fit, contrastsOf(fit)));
        SignalBounds[] signals = [.. result.Fits.Select(BoundsOf)];
        if (signals.Any(signal => signal.Bounds.Length == 0))
        {
            return [];
        }

        return [result.Options.Equivalence is { } margin ? SignalsUnderMargin(signals, margin) : RuledOutIn(signals)];
    }

    /// <summary>Under a margin, a line for each of a few contrasts, or one for them all.</summary>
    public static string[] UnderMargin(CurveSet curves, ContrastBound[] bounds, double margin)
    {
        if (bounds.Length <= MostNamed)
        {
            return [.. bounds.Select(bound => Sentence(curves, bound, margin))];
        }

        string[] equivalent = [.. bounds.Where(IsEquivalent).Select(bound => bound.Effect.Name)];
        return [Tally(equivalent, bounds.Length, "contrasts", Within(margin, bounds))];
    }

    /// <summary>Where a contrast is shown to lie within the margin, for a table.</summary>
    public static string Where(CurveSet curves, ContrastBound bound)
    {
        if (IsEquivalent(bound))
        {
            return "everywhere";
        }

        return bound.Within.Length == 0 ? "not shown" : Places.List(curves, bound.Within, MostPlaces);
    }

    /// <summary>The limit that all these contrasts are shown to keep.</summary>
    public static string Limit(IEnumerable<ContrastBound> bounds) => $"±{Numbers.RoundedUp(Largest(bounds))}";

    public static string Margin(double margin) => $"±{Words.Number(margin, digits: 10)}";

    public static string Methods(AnovaOptions options)
    {
        const string Tests =
            "two one-sided t tests at 5% at every location (robust to unequal spread, widened for skew)";
        return options.Equivalence is { } margin
            ? $"A contrast of means was called equivalent everywhere if {Tests} put it within {Margin(margin)}; "
                + "ranges within that margin were found with the error held over locations."
            : $"The difference that is ruled out is the smallest margin within which {Tests} put a contrast.";
    }

    private static bool IsEquivalent(ContrastBound bound) => bound.Result.IsEquivalent == true;

    private static double Largest(IEnumerable<ContrastBound> bounds) => bounds.Max(bound => bound.Result.RuledOut);

    private static string Difference(ContrastBound[] bounds) =>
        AreSlopes(bounds) ? "A mean change per unit" : "A mean difference";

    private static string Within(double margin, ContrastBound[] bounds) =>
        $"within {Margin(margin)}{(AreSlopes(bounds) ? " per unit" : "")}";

    private static bool AreSlopes(ContrastBound[] bounds) => bounds.All(bound => TermContrasts.IsSlope(bound.Effect));

    private static string InEach(ContrastBound[] bounds) =>
        bounds.Length > 1 ? $" in any of its {bounds.Length} contrasts" : "";

    private static string Sentence(CurveSet curves, ContrastBound bound, double margin)
    {
        string name = bound.Effect.Name;
        string within = Within(margin, [bound]);
        if (IsEquivalent(bound))
        {
            return $"{name}: the means are equivalent everywhere, {within}.";
        }

        string needed = $"Everywhere would take a margin of {Limit([bound])}.";
        return bound.Within.Length == 0
            ? $"{name}: equivalence of the means {within} is not shown anywhere. {needed}"
            : $"{name}: the means are equivalent {within} {Where(curves, bound)}; not shown elsewhere. {needed}";
    }

    private static string SignalsUnderMargin(SignalBounds[] signals, double margin)
    {
        IEnumerable<SignalBounds> equivalent = signals.Where(signal => signal.Bounds.All(IsEquivalent));
        string within = Within(margin, signals[0].Bounds);
        return Tally([.. equivalent.Select(signal => signal.Name)], signals.Length, "signals", within);
    }

    private static string Tally(string[] equivalent, int count, string things, string within)
    {
        if (equivalent.Length == 0)
        {
            return $"Equivalence of the means everywhere, {within}, is not shown for any of the {count} {things}.";
        }

        return equivalent.Length == count
            ? $"The means are equivalent everywhere, {within}, in all {count} {things}."
            : $"The means are equivalent everywhere, {within}, in {equivalent.Length} of {count} {things}, "
                + $"each taken alone: {Words.List(equivalent, MostNamed)}. Not shown for the rest.";
    }

    private static string RuledOutIn(SignalBounds[] signals)
    {
        static string InSignal(SignalBounds signal) => $"{Limit(signal.Bounds)} in {signal.Name}";

        SignalBounds[] ranked = [.. signals.OrderBy(signal => Largest(signal.Bounds))];
        string limits =
            signals.Length <= MostNamed
                ? Words.List(signals.Select(InSignal))
                : $"each signal's own limit, from {InSignal(ranked[0])} to {InSignal(ranked[^1])},";
        return $"{Difference(signals[0].Bounds)} beyond {limits} is ruled out everywhere.";
    }

    private sealed record SignalBounds(string Name, ContrastBound[] Bounds);
}
