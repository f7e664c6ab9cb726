namespace MarkovGrove;

/// <summary>Fits the grove to one region: once for the formula's terms, or once for each candidate.</summary>
internal sealed class RegionFitter(
    string name,
    RegionData data,
    ScanQuestion question,
    ModelSettings settings,
    Work work
)
{
    public RegionFit Fit() => data.Candidates is null ? FitTerms() : FitCandidates(known: [], coefficients: null);

    public FittedModel Fit(Layout layout, Matrix? coefficients = null) =>
        FittedModel.Fit(data.Curves, layout, settings, work, coefficients);

    private static string[] WarningsOf(FittedModel model) => [.. model.Layout.Warnings, .. FitWarnings.Of(model)];

    private TermsFit FitTerms()
    {
        FittedModel model = Fit(new Design(question.Formula, data.Table, question.Subject), coefficients: null);
        string[] twoSided = [.. TestWarnings.OfAlternative(model.Layout, question.Options)];
        ScanRow[] rows = [.. model.Layout.Design.Terms.Select((term, index) => RowOf(term.Name, model, index))];
        return new TermsFit(rows, [.. WarningsOf(model), .. twoSided], model.Layout);
    }

    /// <summary>Fits each candidate but those whose rows are known.</summary>
    /// <param name="known">Rows by the candidate's place.</param>
    /// <param name="coefficients">The curves' transform, if it is at hand.</param>
    public CandidatesFit FitCandidates(Dictionary<int, ScanRow> known, Matrix? coefficients)
    {
        IReadOnlyList<Candidate> candidates = data.Candidates!;
        if (candidates.Count == 0)
        {
            return new CandidatesFit([Skipped("", "no candidates")], Warnings: [], Fitted: []);
        }

        CandidateDesign design = CandidateDesign.Parse(question.Formula);
        coefficients ??= settings.TransformFor(data.Curves).Forward(data.Curves.Values, work);
        var rows = new ScanRow[candidates.Count];
        var warnings = new List<string>();
        var fitted = new List<FittedRow>();
        InputException? refusal = null;
        foreach ((int row, Candidate candidate) in candidates.Index())
        {
            if (known.TryGetValue(row, out ScanRow? ready))
            {
                rows[row] = ready;
                continue;
            }

            RequireValueForEachCurve(candidate);
            if (CandidateDesign.Imputed(candidate) is not { } values)
            {
                rows[row] = Skipped(candidate.Name, "constant");
                continue;
            }

            try
            {
                FittedModel model = Fit(design.With(data.Table, values, question.Subject), coefficients);
                warnings.AddRange(WarningsOf(model));
                int term = CandidateDesign.TermIn(model.Layout.Design);
                InputException.Require(
                    model.StratumOf(term).Stratum.HasBaseline,
                    "The candidate varies within a subject. Give each subject one value."
                );
                rows[row] = RowOf(candidate.Name, model, term);
                fitted.Add(new FittedRow(row, model.Layout, term, values));
            }
            catch (InputException error)
            {
                rows[row] = Skipped(candidate.Name, error.Message);
                refusal = error;
            }
        }

        // What stops every candidate is the region's fault.
        if (fitted.Count + known.Count == 0 && refusal is not null)
        {
            throw refusal;
        }

        return new CandidatesFit([.. rows.Zip(candidates, Placed)], warnings, fitted);
    }

    private static ScanRow Placed(ScanRow row, Candidate candidate) =>
        row with
        {
            Position = candidate.Position,
            Allele = candidate.Allele,
        };

    private void RequireValueForEachCurve(Candidate candidate)
    {
        if (candidate.Values.Count != data.Curves.Count)
        {
            string what = data.Signals is null ? "curves" : "observations";
            throw new InputException(
                $"Candidate {Words.Quote(candidate.Name)} has {candidate.Values.Count} values "
                    + $"for {data.Curves.Count} {what}. Give one for each."
            );
        }
    }

    private FittedModel Fit(Design design, Matrix? coefficients) =>
        Fit(Layout.Of(design, settings.Coding, data.Curves.Count), coefficients);

    private ScanRow RowOf(string label, FittedModel model, int term)
    {
        TermResult result = TermFindings.Of(model, term);
        return new ScanRow
        {
            Region = name,
            Term = label,
            LogBayesFactor = result.LogBayesFactor,
            Pjap = result.Pjap,
        };
    }

    private ScanRow Skipped(string label, string reason) =>
        new ScanRow
        {
            Region = name,
            Term = label,
            Status = ScanStatus.Skipped,
            Reason = reason,
        };
}
