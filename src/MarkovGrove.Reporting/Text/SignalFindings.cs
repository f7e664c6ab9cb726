namespace MarkovGrove.Reporting;

/// <summary>The findings of several signals: whether a term matters, then in which signals, and where.</summary>
internal static class SignalFindings
{
    private const int MostNamed = 6;
    private const int MostSentences = 4;
    private const int MostArtefacts = 2;

    /// <summary>One finding for each term, and one more for the custom contrasts.</summary>
    public static List<Finding> Of(SignalsResult result)
    {
        List<Finding> findings = [.. result.Terms.Select((_, term) => OfTerm(result, term))];
        int[] custom =
        [
            .. result.Fits[0].Effects.Index().Where(pair => pair.Item.Term is null).Select(pair => pair.Index),
        ];
        if (custom.Length > 0)
        {
            IEnumerable<string> Lines(int contrast) =>
                [.. CustomContrast(result, contrast), .. CustomUnderMargin(result, contrast)];
            string[] details = [.. custom.SelectMany(Lines)];
            findings.Add(new Finding("Your contrasts", Matters: false, Evidence: "", details));
        }

        return findings;
    }

    /// <summary>A signal's name. A bare number gets the label of the signals.</summary>
    public static string NameOf(SignalSet signals, int signal)
    {
        string name = signals.Names[signal];
        return NaturalOrder.Number(name) is null ? name : $"{signals.Label} {name}";
    }

    /// <summary>The signals, those that show some of these terms most clearly first.</summary>
    public static int[] ClearestFirst(SignalsResult result, params int[] terms)
    {
        // Strong signals tie at the smallest p-value that the resamples allow, so their stretches decide.
        CurveSet grid = result.Fits[0].Curves;
        IEnumerable<TermResult> Own(int signal) => terms.Select(term => result.Fits[signal].Terms[term]);
        double PValue(int signal) => Own(signal).Min(own => own.PValue) ?? 1;
        double Importance(int signal) =>
            Own(signal).SelectMany(own => own.Stretches).Max(stretch => (double?)StretchText.Importance(stretch, grid))
            ?? 0;
        double LogPjnp(int signal) => Own(signal).Min(own => (double?)own.LogPjnp) ?? 0;

        return [.. Enumerable.Range(0, result.Fits.Count).OrderBy(PValue).ThenByDescending(Importance).ThenBy(LogPjnp)];
    }

    private static Finding OfTerm(SignalsResult result, int index)
    {
        Finding finding = FromTest(result, index);
        string[] bounds = EquivalenceText.OfSignals(
            result,
            fit => TermContrasts.Describing(fit, index),
            finding.Matters
        );
        return finding with { Details = [.. finding.Details, .. bounds] };
    }

    private static Finding FromTest(SignalsResult result, int index)
    {
        JointTermResult term = result.Terms[index];
        int[] ranked = ClearestFirst(result, index);
        if (term.Permutation is not { } test)
        {
            return Untested(result, term, ranked);
        }

        Question question = Question.Of(result.Fits[0], term.Name);
        string headline = Verdict.Headline(question, test, term.Stretches);
        string evidence = $"{Verdict.Evidence(question, test)} over {Words.Count(ranked.Length, "signal")}";
        if (test.PValue > TermTest.Level)
        {
            return new Finding(headline, Matters: false, evidence, Nearest(result, term, ranked[0]));
        }

        string[] postHoc = PostHocText.Lines(result.Contrasts, term.Name, test, result.Fits[0]);
        if (term.Combination.Count > 0)
        {
            string? artefacts = StretchText.Artefacts(result.Fits[0].Curves, term.Stretches);
            return new Finding(headline, Matters: true, evidence, [.. InCombination(result, term), .. postHoc])
            {
                Cautions = artefacts is null ? [] : [artefacts],
            };
        }

        int[] found = [.. ranked.Where(signal => term.Signals[signal].AdjustedPValue <= TermTest.Level)];
        string which = Which(result.Signals, found, signal => term.Signals[signal].AdjustedPValue!.Value);
        return new Finding(headline, Matters: true, evidence, [which, .. Where(result, index, found), .. postHoc])
        {
            Cautions = Artefacts(result, index, found),
        };
    }

    /// <summary>There is no verdict without a test, since among many signals some PJAP is high by chance.</summary>
    private static Finding Untested(SignalsResult result, JointTermResult term, int[] ranked)
    {
        string WithPjap(int signal) =>
            $"{NameOf(result.Signals, signal)} (PJAP {Numbers.Probability(term.Signals[signal].Pjap)})";
        string names = Words.List(ranked.Select(WithPjap), MostNamed);
        const string Evidence = "Each PJAP is one signal's own, and does not allow for the others.";
        return new Finding($"{term.Name} was not tested", Matters: false, Evidence, [$"Highest first: {names}."]);
    }

    private static string[] Nearest(SignalsResult result, JointTermResult term, int signal) =>
        term.Signals[signal].AdjustedPValue is { } p and < 1
            ? [$"The nearest signal is {NameOf(result.Signals, signal)} (adjusted p = {Numbers.PValue(p)})."]
            : [];

    private static string Which(SignalSet signals, int[] found, Func<int, double> pValueOf)
    {
        string WithPValue(int signal) => $"{NameOf(signals, signal)} ({Numbers.PValue(pValueOf(signal))})";
        string names = Words.List(found.Select(WithPValue), MostNamed);
        return $"Adjusted p ≤ 0.05 in {found.Length} of {Words.Count(signals.Names.Count, "signal")}: {names}.";
    }

    /// <summary>The main stretches of the clearest signals, and a count of the rest.</summary>
    private static string[] Where(SignalsResult result, int term, int[] found)
    {
        int mostOfEach = Math.Max(1, MostSentences / Math.Max(1, found.Length));
        var sentences = new List<string>();
        var shown = new List<Mention>();
        foreach (int signal in found)
        {
            AnovaResult fit = result.Fits[signal];
            int most = Math.Min(mostOfEach, MostSentences - shown.Count);
            foreach (Mention mention in StretchText.Main(fit.Curves, fit.Terms[term].Stretches, most))
            {
                sentences.Add($"{NameOf(result.Signals, signal)}: {StretchText.Sentence(fit, mention)}");
                shown.Add(mention);
            }
        }

        return [.. sentences, .. StretchText.Rest(result.Terms[term].Stretches, shown)];
    }

    private static string[] InCombination(SignalsResult result, JointTermResult term)
    {
        CurveSet curves = result.Fits[0].Curves;
        Mention[] shown = StretchText.Main(curves, term.Stretches, MostSentences);
        string Sentence(Mention mention)
        {
            string claim = StretchClaim.Of(result.Design, mention.Strongest, MeanText.AnyReference);
            return $"In that combination: {StretchText.Sentence(curves, claim, mention, estimate: null)}";
        }

        return
        [
            $"No single signal shows it. It is carried by the combination {term.Stretches[0].Signal}.",
            .. shown.Select(Sentence),
            .. StretchText.Rest(term.Stretches, shown),
            "Sizes are in its first signal's units. The weights were chosen from these data, so sizes run high.",
        ];
    }

    private static string[] Artefacts(SignalsResult result, int term, int[] found)
    {
        string? OfSignal(int signal)
        {
            AnovaResult fit = result.Fits[signal];
            string? artefacts = StretchText.Artefacts(fit.Curves, fit.Terms[term].Stretches);
            return artefacts is null ? null : $"{NameOf(result.Signals, signal)}: {artefacts}";
        }

        string[] all = [.. found.Select(OfSignal).OfType<string>()];
        int rest = all.Length - MostArtefacts;
        return rest > 0
            ?
            [
                .. all.Take(MostArtefacts),
                $"Possible artefacts in {Words.Count(rest, "more signal")}: see stretches.csv.",
            ]
            : all;
    }

    private static IEnumerable<string> CustomUnderMargin(SignalsResult result, int contrast)
    {
        if (result.Options.Equivalence is null)
        {
            return [];
        }

        string[] lines = EquivalenceText.OfSignals(result, fit => [fit.Effects[contrast]], matters: false);
        return lines.Select(line => $"{result.Contrasts[contrast].Name}: {line}");
    }

    /// <summary>A contrast's joint test, and the signals that show it.</summary>
    private static string[] CustomContrast(SignalsResult result, int contrast)
    {
        ContrastTest test = result.Contrasts[contrast];
        if (test is not { PValue: { } raw, AdjustedPValue: { } adjusted })
        {
            return [$"{test.Name} was not tested; effects.csv has its estimate in each signal."];
        }

        string pValues = $"p = {Numbers.PValue(raw)} over all signals, adjusted {Numbers.PValue(adjusted)}";
        string joint = $"{test.Name}: {pValues}{Sides.Remark(result.Fits[0], test)}.";
        double PValueOf(int signal) => result.Fits[signal].Contrasts[contrast].AdjustedPValue!.Value;
        IEnumerable<int> all = Enumerable.Range(0, result.Fits.Count);
        int[] found = [.. all.Where(signal => PValueOf(signal) <= TermTest.Level).OrderBy(PValueOf)];
        if (found.Length == 0)
        {
            return [adjusted <= TermTest.Level ? $"{joint} No single signal shows it." : joint];
        }

        AnovaResult clearest = result.Fits[found[0]];
        string estimate = EstimateText.Describe(clearest.Curves, clearest.Effects[contrast]);
        return
        [
            $"{joint} {Which(result.Signals, found, PValueOf)}",
            $"In {NameOf(result.Signals, found[0])}, {estimate}",
        ];
    }
}
