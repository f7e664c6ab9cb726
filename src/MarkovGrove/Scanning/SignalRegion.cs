namespace MarkovGrove;

/// <summary>The analysis of a region of several signals: a grove for each, and one joint test for each row.</summary>
internal static class SignalRegion
{
    public static RegionResult Analyse(ScanRegion region, RegionData data, ScanQuestion question, Work work)
    {
        string name = region.Name;
        SignalSet signals = data.Signals!;
        ModelSettings settings = ModelSettings.Of(question.Options, signals.Curves[0].Length);
        RegionFit FitOf(CurveSet curves) =>
            new RegionFitter(name, data with { Curves = curves }, question, settings, work).Fit();

        // The signals share their designs, so only the first one's are kept.
        RegionFit first = FitOf(signals.Curves[0]);
        Layout[] layouts = LayoutsOf(first);
        string[] ofDesigns = [.. layouts.SelectMany(layout => layout.Warnings).Distinct()];
        SignalFit Summarise(CurveSet curves, int signal)
        {
            RegionFit fit = signal == 0 ? first : FitOf(curves);
            IEnumerable<string> odd = OddCurves.Warnings(curves, (fit as TermsFit)?.Layout.Design);
            return new SignalFit(signals.Names[signal], fit.Rows, [.. odd.Concat(fit.Warnings).Except(ofDesigns)]);
        }

        SignalFit[] fits = [.. signals.Curves.Select(Summarise)];
        ScanRow[] rows = [.. first.Rows.Select((_, row) => ByBayesFactor(fits, row))];

        bool canTest = layouts.Length > 0 && settings.CanTest(layouts[0]);
        JointRegionTester? tester = canTest ? new JointRegionTester(name, signals, question, settings, work) : null;
        var stretches = new List<Stretch>();
        foreach ((int row, JointFinding found) in tester is null ? [] : Findings(tester, first))
        {
            rows[row] = fits[found.Leader].Row(row) with { PValue = found.PValue };
            stretches.AddRange(
                first is CandidatesFit ? RegionTester.OfCandidate(found.Stretches, rows[row].Term) : found.Stretches
            );
        }

        IEnumerable<string> ofSignals = SignalWarnings.Of(
            signals,
            [.. fits.Select(fit => fit.Warnings)],
            tester?.Plain
        );
        string[] warnings = [.. data.Warnings.Union(ofDesigns).Union(ofSignals).Union(tester?.Warnings ?? [])];
        return new RegionResult(name, data.Candidates is not null, rows, warnings, stretches) { Range = region.Range };
    }

    private static Layout[] LayoutsOf(RegionFit fit) =>
        fit is TermsFit terms ? [terms.Layout] : [.. ((CandidatesFit)fit).Fitted.Select(candidate => candidate.Layout)];

    private static IEnumerable<(int Row, JointFinding Found)> Findings(JointRegionTester tester, RegionFit fit)
    {
        if (fit is TermsFit terms)
        {
            return tester.TestTerms(terms.Layout).Index();
        }

        IReadOnlyList<FittedCandidate> fitted = ((CandidatesFit)fit).Fitted;
        return fitted.Select(candidate => candidate.Row).Zip(tester.TestCandidates(fitted));
    }

    /// <summary>Where no test says which signal leads a row, the Bayes factors do.</summary>
    private static ScanRow ByBayesFactor(SignalFit[] fits, int row) =>
        fits.MaxBy(fit => fit.Rows[row].LogBayesFactor)!.Row(row);

    /// <summary>What one signal's groves say.</summary>
    private sealed record SignalFit(string Name, ScanRow[] Rows, string[] Warnings)
    {
        public ScanRow Row(int row) => Rows[row].Status == ScanStatus.Ok ? Rows[row] with { Signal = Name } : Rows[row];
    }
}
