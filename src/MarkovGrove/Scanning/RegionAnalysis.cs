namespace MarkovGrove;

/// <summary>The analysis of one region of a scan.</summary>
internal sealed class RegionAnalysis(string name, string formula, string? subject, AnovaOptions options, Work work)
{
    // A stretch needs only to be told from 0.05.
    private const int ResamplesForStretches = 999;

    private readonly List<string> warnings = [];
    private readonly List<Stretch> stretches = [];

    public RegionResult Run(Func<RegionData> load)
    {
        try
        {
            RegionData data = load();
            warnings.AddRange(data.Warnings);
            ScanRow[] rows = data.Candidates is null ? Terms(data) : Candidates(data, data.Candidates);
            return new RegionResult(name, data.Candidates is not null, rows, [.. warnings.Distinct()], stretches);
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            // Even a fault in this program must not stop every later region, again at each resume.
            string reason =
                error is InputException ? error.Message : $"Unexpected {error.GetType().Name}: {error.Message}";
            var failure = new ScanRow
            {
                Region = name,
                Status = ScanStatus.Failed,
                Reason = reason,
            };
            return new RegionResult(name, hasCandidates: false, [failure], warnings: [], stretches: []);
        }
    }

    private ScanRow[] Terms(RegionData data)
    {
        FittedModel model = Fit(data.Curves, new Design(formula, data.Table, subject), coefficients: null);
        ScanRow[] rows = [.. model.Layout.Design.Terms.Select((term, t) => Row(term.Name, model, t))];
        if (!CanTest(model.Layout))
        {
            return rows;
        }

        TestedStudy study = TestedStudy.Of(data.Curves, model.Layout, options, work);
        for (int term = 0; term < rows.Length; term++)
        {
            PreparedTest test = Prepare(study, term, rows[term]);
            double pValue = StagedTest.PValues([test], options, mayEnumerate: true, name, work)[0];
            rows[term] = rows[term] with { PValue = pValue };
            stretches.AddRange(Locate(study, term, pValue));
        }

        return rows;
    }

    private ScanRow[] Candidates(RegionData data, IReadOnlyList<Candidate> candidates)
    {
        if (candidates.Count == 0)
        {
            return [Skipped("", "no candidates")];
        }

        var design = new CandidateDesign(formula);
        var transform = WaveletTransform.For(data.Curves.Length, options.ChosenWavelet, options.ChosenBoundary);
        Matrix coefficients = transform.Forward(data.Curves.Values, work);
        var rows = new ScanRow[candidates.Count];
        var fitted = new List<FittedCandidate>();
        InputException? refusal = null;
        foreach ((int c, Candidate candidate) in candidates.Index())
        {
            InputException.Require(
                candidate.Values.Count == data.Curves.Count,
                $"Candidate {Words.Quote(candidate.Name)} has {candidate.Values.Count} values for {data.Curves.Count} curves. Give one for each."
            );
            if (CandidateDesign.Imputed(candidate) is not { } values)
            {
                rows[c] = Skipped(candidate.Name, "constant");
                continue;
            }

            try
            {
                FittedModel model = Fit(data.Curves, design.With(data.Table, values, subject), coefficients.Copy());
                int term = CandidateDesign.TermIn(model.Layout.Design);
                InputException.Require(
                    model.Locate(term).Fit.Stratum.HasBaseline,
                    "The candidate varies within a subject. Give each subject one value."
                );
                rows[c] = Row(candidate.Name, model, term);
                fitted.Add(new FittedCandidate(c, model.Layout, term, values));
            }
            catch (InputException error)
            {
                rows[c] = Skipped(candidate.Name, error.Message);
                refusal = error;
            }
        }

        // What stops every candidate is the region's fault.
        if (fitted.Count == 0 && refusal is not null)
        {
            throw refusal;
        }

        if (fitted.Count > 0 && CanTest(fitted[0].Layout))
        {
            TestCandidates(data.Curves, coefficients, fitted, rows);
        }

        return rows;
    }

    /// <summary>Gives the rows of the fitted candidates their p-values.</summary>
    private void TestCandidates(CurveSet curves, Matrix coefficients, List<FittedCandidate> fitted, ScanRow[] rows)
    {
        TestedStudy StudyOf(FittedCandidate candidate) =>
            TestedStudy.Of(curves, candidate.Layout, options, work, coefficients.Copy());

        // Sign flips weigh the curves anew for each candidate, so those tests are made one at a time and not kept.
        bool shareShuffles = options.ChosenVariances == Variances.Equal;
        IEnumerable<PreparedTest> tests = shareShuffles
            ? Permutations.PrepareAll(StudyOf(fitted[0]), fitted[0].Term, ValuesByUnit(fitted), work)
            : fitted.Select(candidate => Prepare(StudyOf(candidate), candidate.Term, rows[candidate.Index]));
        double[] pValues = StagedTest.PValues(tests, options, shareShuffles || fitted.Count == 1, name, work);
        foreach ((FittedCandidate candidate, double pValue) in fitted.Zip(pValues))
        {
            ScanRow row = rows[candidate.Index] with { PValue = pValue };
            rows[candidate.Index] = row;
            if (pValue <= TermTest.Level)
            {
                Stretch[] own = Locate(StudyOf(candidate), candidate.Term, pValue);
                stretches.AddRange(
                    own.Select(stretch => stretch with { Term = row.Term, Contrast = $"num({row.Term})" })
                );
            }
        }
    }

    private static Matrix ValuesByUnit(List<FittedCandidate> fitted)
    {
        int[] curves = fitted[0].Layout.Strata[0].Curves;
        double[][] values = [.. fitted.Select(candidate => curves.Select(curve => candidate.Values[curve]).ToArray())];
        return Matrix.FromRows(values, curves.Length).Transposed();
    }

    private PreparedTest Prepare(TestedStudy study, int term, ScanRow row)
    {
        TestChoice choice = TestChoice.For(study, term);
        string termName = study.Layout.Design.Terms[term].Name;
        string about = termName == row.Term ? termName : "A candidate";
        if (TestWarnings.Assumption(study, term, choice) is { } assumption)
        {
            warnings.Add($"{about}: {assumption}");
        }

        if (row.Pjap > 0.8 && study.Spreads[term].Inflation > TermSpread.NotableInflation)
        {
            warnings.Add($"{about}: the spread differs, which inflates PJAP and the Bayes factor. Go by the p-value.");
        }

        return PreparedTest.OfTerm(study, term, choice.Resampling, work);
    }

    private Stretch[] Locate(TestedStudy study, int term, double pValue) =>
        TermTest.Locate(study, term, pValue, Math.Min(ResamplesForStretches, options.ChosenPermutations), work);

    private bool CanTest(Layout layout) => options.ChosenPermutations > 0 && layout.Strata[0].ResidualFreedom > 0;

    private FittedModel Fit(CurveSet curves, Design design, Matrix? coefficients)
    {
        var layout = new Layout(design, options.ChosenCoding, curves.Count);
        var model = new FittedModel(curves, layout, options, work, coefficients);
        warnings.AddRange([.. layout.Warnings, .. FitWarnings.Of(model)]);
        return model;
    }

    private ScanRow Row(string term, FittedModel model, int index)
    {
        TermResult result = TermResult.Of(model, index);
        return new ScanRow
        {
            Region = name,
            Term = term,
            LogBayesFactor = result.LogBayesFactor,
            Pjap = result.Pjap,
        };
    }

    private ScanRow Skipped(string term, string reason) =>
        new()
        {
            Region = name,
            Term = term,
            Status = ScanStatus.Skipped,
            Reason = reason,
        };

    /// <summary>A candidate that could be fitted: its row, its design, its term there, and its value for each curve.</summary>
    private sealed record FittedCandidate(int Index, Layout Layout, int Term, double[] Values);
}
