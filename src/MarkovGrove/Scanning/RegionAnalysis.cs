namespace MarkovGrove;

/// <summary>The analysis of one region of a scan.</summary>
internal sealed class RegionAnalysis(string name, string formula, string? subject, AnovaOptions options, Work work)
{
    private readonly List<string> warnings = [];

    public RegionResult Run(Func<RegionData> load)
    {
        try
        {
            RegionData data = load();
            warnings.AddRange(data.Warnings);
            ScanRow[] rows = data.Candidates is null ? Terms(data) : Candidates(data, data.Candidates);
            return new(name, data.Candidates is not null, rows, [.. warnings.Distinct()]);
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            // Even a fault in this program must not stop every later region, again at each resume.
            string reason = error is InputException ? error.Message : $"Unexpected {error.GetType().Name}: {error.Message}";
            return new(name, false, [new() { Region = name, Status = ScanStatus.Failed, Reason = reason }], []);
        }
    }

    private ScanRow[] Terms(RegionData data)
    {
        FittedModel model = Fit(data.Curves, new(formula, data.Table, subject), null);
        return [.. model.Layout.Design.Terms.Select((term, t) => Row(term.Name, model, t) with { PValue = PValues(model, t, null)?[0] })];
    }

    private ScanRow[] Candidates(RegionData data, IReadOnlyList<Candidate> candidates)
    {
        if (candidates.Count == 0) return [Skipped("", "no candidates")];
        var design = new CandidateDesign(formula);
        Matrix coefficients = WaveletTransform.For(data.Curves.Length, options.ChosenWavelet, options.ChosenBoundary).Forward(data.Curves.Values, work);
        var rows = new ScanRow[candidates.Count];
        var tested = new List<(int Index, double[] Values)>();
        (FittedModel Model, int Term)? first = null;
        InputException? refusal = null;
        foreach ((int c, Candidate candidate) in candidates.Index())
        {
            InputException.Require(candidate.Values.Count == data.Curves.Count, $"Candidate {Words.Quote(candidate.Name)} has {candidate.Values.Count} values for {data.Curves.Count} curves. Give one for each.");
            rows[c] = Skipped(candidate.Name, "constant");
            if (CandidateDesign.Imputed(candidate) is not { } values) continue;
            try
            {
                FittedModel model = Fit(data.Curves, design.With(data.Table, values, subject), coefficients.Copy());
                int term = model.Layout.Design.Terms.Index().First(pair => pair.Item.Name == $"num({CandidateDesign.Column})").Index;
                InputException.Require(model.Locate(term).Fit.Stratum.HasBaseline, "The candidate varies within a subject. Give each subject one value.");
                rows[c] = Row(candidate.Name, model, term);
                tested.Add((c, [.. model.Strata[0].Stratum.Curves.Select(curve => values[curve])]));
                first ??= (model, term);
            }
            catch (InputException error)
            {
                (rows[c], refusal) = (Skipped(candidate.Name, error.Message), error);
            }
        }

        // What stops every candidate is the region's fault.
        if (first is not var (fitted, place)) return refusal is null ? rows : throw refusal;
        double[]? pValues = PValues(fitted, place, Matrix.FromRows([.. tested.Select(candidate => candidate.Values)], tested[0].Values.Length).Transposed());
        for (int i = 0; i < tested.Count; i++) rows[tested[i].Index] = rows[tested[i].Index] with { PValue = pValues?[i] };
        return rows;
    }

    private FittedModel Fit(CurveSet curves, Design design, Matrix? coefficients)
    {
        var layout = new Layout(design, options.ChosenCoding, curves.Count);
        var model = new FittedModel(curves, layout, options, work, coefficients);
        warnings.AddRange([.. layout.Warnings, .. FitWarnings.Of(model)]);
        return model;
    }

    private double[]? PValues(FittedModel model, int term, Matrix? candidates) => options.ChosenPermutations == 0 || model.Locate(term).Fit.Stratum.ResidualFreedom == 0
        ? null
        : StagedTest.PValues(new(model, term, work, candidates), options.ChosenPermutations, name, work);

    private ScanRow Row(string term, FittedModel model, int index)
    {
        var result = TermResult.Of(model, index, null);
        return new() { Region = name, Term = term, LogBayesFactor = result.LogBayesFactor, Pjap = result.Pjap };
    }

    private ScanRow Skipped(string term, string reason) => new() { Region = name, Term = term, Status = ScanStatus.Skipped, Reason = reason };
}
