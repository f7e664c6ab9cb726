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
        Layout layout = Layout.Of(result.Design, result.Options.ChosenCoding, first.Count);
        int[] terms = Vectors.Range(0, result.Terms.Count);
        PointRange[] cells = CellsOf(first.Length, rows: terms.Length * Math.Min(result.Fits.Count, MostSignals));

        double[][] SizesByTerm(CurveSet curves)
        {
            TestedStudy study = TestedStudy.Of(curves, layout, result.Options, Work.Serial);
            return [.. terms.Select(term => Sizes(Differences.Of(study, term), cells, curves.Magnitude))];
        }

        double[][][] bySignal = work.Map(result.Signals.Curves, SizesByTerm);

        SignalMap MapOf(int term)
        {
            JointTermResult joint = result.Terms[term];
            IEnumerable<int> shown = SignalFindings.ClearestFirst(result, term).Take(MostSignals).Order();
            List<MapRow> rows = [.. shown.Select(signal => RowOf(result, term, signal, bySignal[signal][term]))];
            if (joint.Combination.Count > 0)
            {
                var label = new RowLabel(joint.Stretches[0].Signal!, Note: "combination", IsBold: true);
                double[] sizes = SizesByTerm(Combined(result.Signals, joint.Combination))[term];
                rows.Insert(0, new MapRow(label, sizes, joint.Stretches));
            }

            Estimand[] contrasts = StandardContrasts.Describing(layout, term, allPairs: !result.Options.IsPaper);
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

    private static double[] Sizes(Differences differences, PointRange[] cells, double magnitude)
    {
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

    private static CurveSet Combined(SignalSet signals, IReadOnlyList<double> weights)
    {
        CurveSet first = signals.Curves[0];
        var sum = new Matrix(first.Count, first.Length);
        foreach ((CurveSet curves, double weight) in signals.Curves.Zip(weights))
        {
            Vectors.AddScaled(sum.Data, weight, curves.Values.Data);
        }

        return new CurveSet(sum, first.Locations);
    }
}
