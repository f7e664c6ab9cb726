namespace MarkovGrove;

/// <summary>What a scan asks of every region.</summary>
/// <param name="Formula">The formula.</param>
/// <param name="Subject">For repeated measures, the column that says whose each curve is.</param>
/// <param name="Options">The options, resolved.</param>
internal sealed record ScanQuestion(string Formula, string? Subject, AnovaOptions Options);

/// <summary>The analysis of one region of a scan: load it, fit its rows, and test them.</summary>
internal static class RegionAnalysis
{
    public static RegionResult Run(ScanRegion region, ScanQuestion question, Work work)
    {
        try
        {
            return Analyse(region, region.Load(), question, work);
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            // Even a fault in this program must not stop every later region, again at each resume.
            return Failed(region, error);
        }
    }

    private static RegionResult Analyse(ScanRegion region, RegionData data, ScanQuestion question, Work work)
    {
        string name = region.Name;
        SignalSet signals = data.Signals ?? SignalSet.Only(data.Curves, data.Table);
        ModelSettings settings = ModelSettings.Of(question.Options, data.Curves.Length);
        RegionFitter FitterOf(CurveSet curves) => new(name, data with { Curves = curves }, question, settings, work);
        RegionFitter fitter = FitterOf(data.Curves);
        var tester = new RegionTester(name, data, signals, question.Options, work);
        (RegionFit first, Dictionary<int, RowTest> tests) = SharedRegion.Of(data, question, settings, work)
            is { } shared
            ? SharedAnalysis.Run(name, shared, fitter, work)
            : OneByOne(fitter, tester, settings);

        // The signals share their designs, so only the first one's are kept.
        string[] ofDesigns = [.. first.Fitted.SelectMany(row => row.Layout.Warnings).Distinct()];
        SignalFit Summarise(CurveSet curves, int signal)
        {
            RegionFit fit = signal == 0 ? first : FitterOf(curves).Fit();
            IEnumerable<string> odd = OddCurves.Warnings(curves, (fit as TermsFit)?.Layout.Design);
            bool areSparseCounts = SparseCounts.FloorOf(curves, question.Options.Constants) is not null;
            return new SignalFit(fit.Rows, [.. odd.Concat(fit.Warnings).Except(ofDesigns)], areSparseCounts);
        }

        SignalFit[] fits = [.. signals.Curves.Select(Summarise)];
        ScanRow RowAt(int place)
        {
            // Where no test says which signal leads a row, the Bayes factors do.
            RowTest? test = tests.GetValueOrDefault(place);
            int leader = test?.Signal ?? fits.Index().MaxBy(fit => fit.Item.Rows[place].LogBayesFactor).Index;
            ScanRow row = fits[leader].Rows[place];
            row = row with
            {
                Signal = row.Status == ScanStatus.Ok ? signals.NamesIfAny?[leader] : null,
                PValue = test?.Outcome.PValue,
                IsExtrapolated = test?.Outcome.IsExtrapolated ?? false,
            };
            bool isReleased = settings.Variances == Variances.Equal || question.Options.IsPaper;
            return isReleased
                ? row
                : ChanceFits.Limited(row, fits[leader].AreSparseCounts, settings, data.Curves.Length);
        }

        ScanRow[] rows = [.. first.Rows.Select((_, place) => RowAt(place))];
        (List<Stretch> stretches, List<string> ofTests) = Findings(first, rows, tests, tester);
        IEnumerable<string> ofSignals = SignalWarnings.Of(
            signals,
            [.. fits.Select(fit => fit.Warnings)],
            tester.StandIns
        );
        string[] warnings = [.. data.Warnings.Union(ofDesigns).Union(ofSignals).Union(ofTests)];
        return new RegionResult(name, data.Candidates is not null, rows, warnings, stretches)
        {
            Range = region.Range,
            Effects = region.Range is null || signals.AreNamed ? [] : RegionEffects.Of(first, rows, fitter, work),
        };
    }

    private static (RegionFit, Dictionary<int, RowTest>) OneByOne(
        RegionFitter fitter,
        RegionTester tester,
        ModelSettings settings
    )
    {
        RegionFit fit = fitter.Fit();
        return (fit, tester.Test(fit, settings));
    }

    /// <summary>The stretches of the significant rows, and the warnings about all tested ones.</summary>
    private static (List<Stretch>, List<string>) Findings(
        RegionFit fit,
        ScanRow[] rows,
        Dictionary<int, RowTest> tests,
        RegionTester tester
    )
    {
        // All candidates share a warning, which would otherwise stand once for each.
        string About(int row) => fit is CandidatesFit ? "A candidate" : rows[row].Term;
        List<string> warnings =
        [
            .. tests
                .Where(test => test.Value.Assumption is not null)
                .Select(test => $"{About(test.Key)}: {test.Value.Assumption}"),
        ];
        var stretches = new List<Stretch>();
        foreach (FittedRow fitted in fit.Fitted.Where(fitted => rows[fitted.Row].PValue <= TermTest.Level))
        {
            ScanRow row = rows[fitted.Row];
            Stretch Named(Stretch stretch) =>
                fit is CandidatesFit ? stretch with { Term = row.Term, Contrast = $"num({row.Term})" } : stretch;
            stretches.AddRange(tester.Locate(fitted, row.PValue!.Value).Select(Named));
            if (row.Pjap > ChanceFits.NotablePjap && tester.IsInflated(fitted, tests[fitted.Row].Signal))
            {
                warnings.Add(
                    $"{About(fitted.Row)}: the spread differs, which inflates PJAP and the Bayes factor. "
                        + "Go by the p-value."
                );
            }
        }

        return (stretches, warnings);
    }

    private static RegionResult Failed(ScanRegion region, Exception error)
    {
        var row = new ScanRow
        {
            Region = region.Name,
            Status = ScanStatus.Failed,
            Reason = error is InputException ? error.Message : $"Unexpected {error.GetType().Name}: {error.Message}",
        };
        return new RegionResult(region.Name, hasCandidates: false, [row], warnings: [], stretches: [])
        {
            Range = region.Range,
        };
    }

    /// <summary>What one signal's groves say.</summary>
    private sealed record SignalFit(ScanRow[] Rows, string[] Warnings, bool AreSparseCounts);
}
