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
            RegionData data = region.Load();
            return data.Signals is null
                ? Analyse(region, data, question, work)
                : SignalRegion.Analyse(region, data, question, work);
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
        ModelSettings settings = ModelSettings.Of(question.Options, data.Curves.Length);
        var fitter = new RegionFitter(name, data, question, settings, work);
        var tester = new RegionTester(name, data.Curves, question.Options, settings, work);
        (RegionFit fit, RegionTests tests) = SharedRegion.Of(data, question, settings, work) is { } shared
            ? SharedAnalysis.Run(name, shared, fitter, tester, work)
            : OneByOne(fitter, tester);

        IEnumerable<string> odd = OddCurves.Warnings(data.Curves, (fit as TermsFit)?.Layout.Design);
        string[] warnings = [.. data.Warnings.Concat(odd).Concat(fit.Warnings).Concat(tests.Warnings).Distinct()];
        return new RegionResult(name, data.Candidates is not null, tests.Rows, warnings, tests.Stretches)
        {
            Range = region.Range,
            Effects = region.Range is null ? [] : RegionEffects.Of(fit, tests.Rows, fitter, work),
        };
    }

    private static (RegionFit Fit, RegionTests Tests) OneByOne(RegionFitter fitter, RegionTester tester)
    {
        RegionFit fit = fitter.Fit();
        return (fit, tester.Test(fit));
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
}
