namespace MarkovGrove;

/// <summary>A region's rows with their p-values, the tests' warnings, and where they show differences.</summary>
internal sealed record RegionTests(ScanRow[] Rows, List<string> Warnings, List<Stretch> Stretches);

/// <summary>Tests the fitted rows of one region.</summary>
internal sealed class RegionTester(
    string name,
    CurveSet curves,
    AnovaOptions options,
    ModelSettings settings,
    Work work
)
{
    /// <summary>Whom a warning is about, so that all candidates can share it.</summary>
    public const string AnyCandidate = "A candidate";

    // A stretch needs only to be told from 0.05.
    private const int MostForStretches = 999;

    // A PJAP that a reader would take for a finding.
    private const double NotablePjap = 0.8;

    public static int ResamplesForStretches(ModelSettings settings) =>
        Math.Min(MostForStretches, settings.Permutations);

    /// <summary>Stretches with a candidate's name in the place of its term's.</summary>
    public static IEnumerable<Stretch> OfCandidate(Stretch[] stretches, string candidate) =>
        stretches.Select(stretch => stretch with { Term = candidate, Contrast = $"num({candidate})" });

    public RegionTests Test(RegionFit fit) =>
        fit switch
        {
            TermsFit terms when settings.CanTest(terms.Layout) => TestTerms(terms),
            CandidatesFit { Fitted: [var first, ..] } all when settings.CanTest(first.Layout) => TestCandidates(all),
            _ => Untested(fit),
        };

    private static RegionTests Untested(RegionFit fit) => new(Rows: [.. fit.Rows], Warnings: [], Stretches: []);

    /// <summary>The warnings about one row's test.</summary>
    public static IEnumerable<string> WarningsOf(string about, string? assumption, TermSpread spread, ScanRow row)
    {
        if (assumption is not null)
        {
            yield return $"{about}: {assumption}";
        }

        if (row.Pjap > NotablePjap && spread.Inflation > TermSpread.NotableInflation)
        {
            yield return $"{about}: the spread differs, which inflates PJAP and the Bayes factor. Go by the p-value.";
        }
    }

    /// <summary>Where a candidate with this p-value makes a difference.</summary>
    public IEnumerable<Stretch> Locate(CandidatesFit fit, FittedCandidate candidate, double pValue) =>
        pValue <= TermTest.Level
            ? OfCandidate(Locate(StudyOf(fit, candidate), candidate.Term, pValue), fit.Rows[candidate.Row].Term)
            : [];

    private TestedStudy StudyOf(CandidatesFit fit, FittedCandidate candidate) =>
        TestedStudy.Of(curves, candidate.Layout, options, work, fit.Coefficients!.Copy()) with
        {
            TriesCandidateOnCounts =
                candidate.Layout.Design.Subject is null && SparseCounts.FloorOf(curves.Values) is not null,
        };

    private RegionTests TestTerms(TermsFit fit)
    {
        RegionTests result = Untested(fit);
        TestedStudy study = TestedStudy.Of(curves, fit.Layout, options, work);
        for (int term = 0; term < fit.Rows.Length; term++)
        {
            PreparedTest test = Prepare(study, term, fit.Rows[term], addWarningsTo: result.Warnings);
            double pValue = StagedTest.PValues([test], settings, mayEnumerate: true, name, work)[0];
            result.Rows[term] = fit.Rows[term] with { PValue = pValue };
            result.Stretches.AddRange(Locate(study, term, pValue));
        }

        return result;
    }

    private RegionTests TestCandidates(CandidatesFit fit)
    {
        RegionTests result = Untested(fit);
        IReadOnlyList<FittedCandidate> fitted = fit.Fitted;
        PreparedTest PrepareAlone(FittedCandidate candidate) =>
            Prepare(StudyOf(fit, candidate), candidate.Term, fit.Rows[candidate.Row], addWarningsTo: result.Warnings);

        // Sign flips weigh the curves anew for each candidate, so those tests are made one at a time and not kept.
        bool shareShuffles = settings.Variances == Variances.Equal;
        IEnumerable<PreparedTest> tests = shareShuffles
            ? Permutations.PrepareAll(
                StudyOf(fit, fitted[0]),
                fitted[0].Term,
                FittedCandidate.ValuesByUnit(fitted),
                work
            )
            : fitted.Select(PrepareAlone);
        bool mayEnumerate = shareShuffles || fitted.Count == 1;
        double[] pValues = StagedTest.PValues(tests, settings, mayEnumerate, name, work);

        foreach ((FittedCandidate candidate, double pValue) in fitted.Zip(pValues))
        {
            result.Rows[candidate.Row] = fit.Rows[candidate.Row] with { PValue = pValue };
            result.Stretches.AddRange(Locate(fit, candidate, pValue));
        }

        return result;
    }

    private PreparedTest Prepare(TestedStudy study, int term, ScanRow row, List<string> addWarningsTo)
    {
        TestChoice choice = TestChoice.For(study, term);
        string about = study.Layout.Design.Terms[term].Name == row.Term ? row.Term : AnyCandidate;
        string? assumption = TestWarnings.Assumption(study, term, choice);
        addWarningsTo.AddRange(WarningsOf(about, assumption, study.Spreads[term], row));
        return PreparedTest.OfTerm(study, term, choice.Resampling, work);
    }

    private Stretch[] Locate(TestedStudy study, int term, double pValue) =>
        TermTest.Locate(study, term, pValue, ResamplesForStretches(settings), work);
}
