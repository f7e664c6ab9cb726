namespace MarkovGrove.Reporting;

/// <summary>A row of a map: a signal, or a combination of them.</summary>
/// <param name="Label">The text beside it.</param>
/// <param name="Sizes">In each cell, the term's clearest contrast in standard deviations of the curves there.</param>
/// <param name="Stretches">Its stretches.</param>
internal sealed record MapRow(RowLabel Label, double[] Sizes, IReadOnlyList<Stretch> Stretches);

/// <summary>What a term's map of signals by location shows. Sizes are by least squares, as stretches' are.</summary>
/// <param name="Cells">The points of each cell in a row.</param>
/// <param name="Rows">The rows, from the top.</param>
/// <param name="Contrasts">The names of the term's contrasts.</param>
internal sealed record SignalMap(PointRange[] Cells, MapRow[] Rows, string[] Contrasts)
{
    public const int MostSignals = 128;

    // The cells of all maps together, which bounds the size of the page.
    private const int CellBudget = 16_000;
    private const int MostCells = 256;
    private const int FewestCells = 12;

    // Where the curves do not vary, a difference this small against their values would otherwise look enormous.
    private const double Rounding = 1e-10;

    /// <summary>The map of each term.</summary>
    public static SignalMap[] Of(SignalsResult result, Work work)
    {
        if (result.Terms.Count == 0)
        {
            return [];
        }

        CurveSet first = result.Fits[0].Curves;
        Layout ofFormula = Layout.Of(result.Design, result.Options.ChosenCoding, first.Count);
        Layout? ofMean = result.Options.HasReference ? MeanTerm.LayoutOf(result.Design, first.Count) : null;
        int[] terms = Vectors.Range(0, result.Terms.Count);
        PointRange[] cells = CellsOf(first.Length, rows: terms.Length * Math.Min(result.Fits.Count, MostSignals));
        bool IsMean(int term) => MeanText.IsMean(result.Design, result.Terms[term].Name);
        Layout LayoutOf(int term) => IsMean(term) ? ofMean! : ofFormula;
        CurveSet CurvesOf(AnovaResult fit, int term) =>
            IsMean(term) ? MeanTerm.Subtracted(fit.Curves, fit.Reference!) : fit.Curves;
        TestedStudy StudyOf(CurveSet curves, int term) =>
            TestedStudy.Of([curves], LayoutOf(term), result.Options, Work.Serial);

        double[][] SizesByTerm(AnovaResult fit)
        {
            // The formula's terms share one study.
            var studies = new Dictionary<bool, TestedStudy>();
            foreach (int term in terms.DistinctBy(IsMean))
            {
                studies[IsMean(term)] = StudyOf(CurvesOf(fit, term), term);
            }

            return [.. terms.Select(term => Sizes(studies[IsMean(term)], term, cells))];
        }

        double[][][] bySignal = work.Map(result.Fits, SizesByTerm);

        SignalMap MapOf(int term)
        {
            JointTermResult joint = result.Terms[term];
            IEnumerable<int> shown = SignalFindings.ClearestFirst(result, term).Take(MostSignals).Order();
            List<MapRow> rows = [.. shown.Select(signal => RowOf(result, term, signal, bySignal[signal][term]))];
            if (joint.Combination.Count > 0)
            {
                var label = new RowLabel(joint.Stretches[0].Signal!, Note: "combination", IsBold: true);
                CurveSet combined = Combined([.. result.Fits.Select(fit => CurvesOf(fit, term))], joint.Combination);
                double[] sizes = Sizes(StudyOf(combined, term), term, cells);
                rows.Insert(0, new MapRow(label, sizes, joint.Stretches));
            }

            Estimand[] contrasts = StandardContrasts.Describing(
                LayoutOf(term),
                term,
                allPairs: !result.Options.IsPaper
            );
            return new SignalMap(cells, [.. rows], [.. contrasts.Select(contrast => contrast.Name)]);
        }

        return [.. terms.Select(MapOf)];
    }

    private static PointRange[] CellsOf(int points, int rows)
    {
        int count = Math.Min(points, Math.Clamp(CellBudget / rows, FewestCells, MostCells));
        int Start(int cell) => (int)((long)cell * points / count);
        return [.. Enumerable.Range(0, count).Select(cell => new PointRange(Start(cell), Start(cell + 1) - 1))];
    }

    private static double[] Sizes(TestedStudy study, int term, PointRange[] cells)
    {
        Differences differences = Differences.Of(study, study.Signals[0], term);
        double magnitude = study.Signals[0].Curves.Magnitude;
        double SizeIn(PointRange cell)
        {
            double size = differences.Size(differences.Clearest(cell, StretchKind.Level), cell, StretchKind.Level);
            return Math.Abs(size) > Rounding * magnitude ? differences.Relative(size, cell) : 0;
        }

        return [.. cells.Select(SizeIn)];
    }

    private static MapRow RowOf(SignalsResult result, int term, int signal, double[] sizes)
    {
        TermResult own = result.Fits[signal].Terms[term];
        string note = own.PValue is { } p ? Numbers.PValue(p) : "";
        var label = new RowLabel(result.Signals.Names[signal], note, IsBold: own.PValue <= TermTest.Level);
        return new MapRow(label, sizes, own.Stretches);
    }

    private static CurveSet Combined(CurveSet[] signals, IReadOnlyList<double> weights)
    {
        CurveSet first = signals[0];
        var sum = new Matrix(first.Count, first.Length);
        foreach ((CurveSet curves, double weight) in signals.Zip(weights))
        {
            Vectors.AddScaled(sum.Data, weight, curves.Values.Data);
        }

        return new CurveSet(sum, first.Locations);
    }
}
