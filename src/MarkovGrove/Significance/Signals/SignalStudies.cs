namespace MarkovGrove;

/// <summary>The signals of a study, made ready to be resampled together.</summary>
/// <param name="Own">Each signal's study, with its own weights. All put their units in one order.</param>
/// <param name="StandIns">
/// For each signal, the one that is tested for it: itself, or an earlier one of which it is a copy; null if all its
/// curves are the same.
/// </param>
/// <param name="Options">The options.</param>
internal sealed record SignalStudies(TestedStudy[] Own, int?[] StandIns, AnovaOptions Options)
{
    // Signals are copies if they are correlated more closely than this, as a change of units leaves them.
    private const double CopyCorrelation = 1 - 1e-9;

    private const int ColumnsForOrder = 16;

    /// <summary>The signals that are tested.</summary>
    public int[] Distinct { get; } = DistinctAmong(StandIns);

    /// <summary>The study of each signal that is tested.</summary>
    public TestedStudy[] Tested => [.. Distinct.Select(signal => Own[signal])];

    public static SignalStudies Of(IReadOnlyList<CurveSet> signals, Layout layout, AnovaOptions options, Work work)
    {
        var own = new TestedStudy[signals.Count];
        work.For(own.Length, signal => own[signal] = TestedStudy.Of(signals[signal], layout, options, work.Inner));
        int?[] standIns = FindStandIns(signals, isLevelTested: MeanTerm.IsIn(layout));
        int[] order = layout.Design.Subject is null
            ? OrderByContent([.. DistinctAmong(standIns).Select(signal => own[signal])])
            : own[0].UnitOrder;
        return new SignalStudies([.. own.Select(study => study.InSharedOrder(order))], standIns, options);
    }

    /// <summary>The study of a weighted sum of the tested signals.</summary>
    public TestedStudy Combined(double[] weights, Work work)
    {
        TestedStudy first = Own[0];
        var values = new Matrix(first.Curves.Count, first.Curves.Length);
        foreach ((int signal, double weight) in Distinct.Zip(weights))
        {
            Vectors.AddScaled(values.Data, weight, Own[signal].Curves.Values.Data);
        }

        return TestedStudy.Of(first.Curves.With(values), first.Layout, Options, work).InSharedOrder(first.UnitOrder);
    }

    /// <summary>A study with each row's geometric mean spread over the tested signals in place of its own.</summary>
    public TestedStudy WithCommonSpread(TestedStudy study)
    {
        TestedStudy[] tested = Tested;
        WeightedStratum Reweighted(WeightedStratum stratum, int s)
        {
            double Common(int row) => Math.Exp(tested.Average(own => Math.Log(own.Strata[s].Spread[row])));
            return stratum.WeightedBy([.. Enumerable.Range(0, stratum.Spread.Length).Select(Common)]);
        }

        return study with
        {
            Strata = [.. study.Strata.Select(Reweighted)],
        };
    }

    /// <summary>If all signals are constant, the first is tested, and gives a p-value of 1.</summary>
    private static int[] DistinctAmong(int?[] standIns) =>
        [.. Enumerable.Range(0, standIns.Length).Where(signal => standIns[signal] == signal).DefaultIfEmpty(0)];

    private static int?[] FindStandIns(IReadOnlyList<CurveSet> signals, bool isLevelTested)
    {
        var standIns = new int?[signals.Count];
        var distinct = new List<(int Signal, double[] Direction)>();
        foreach ((int signal, CurveSet curves) in signals.Index())
        {
            if (Direction(curves, isLevelTested) is not { } direction)
            {
                continue;
            }

            int twin = distinct.FindIndex(known => Math.Abs(Vectors.Dot(known.Direction, direction)) > CopyCorrelation);
            standIns[signal] = twin < 0 ? signal : distinct[twin].Signal;
            if (twin < 0)
            {
                distinct.Add((signal, direction));
            }
        }

        return standIns;
    }

    /// <summary>
    /// The curves as a vector of length 1, less the first unless their level is tested; null if only rounding is left.
    /// </summary>
    private static double[]? Direction(CurveSet curves, bool isLevelTested)
    {
        Matrix differences = curves.Values.Copy();
        for (int row = 0; row < curves.Count && !isLevelTested; row++)
        {
            Vectors.AddScaled(differences.Row(row), -1, curves[0]);
        }

        double squares = Vectors.Dot(differences.Data, differences.Data);
        if (squares <= SilentNodes.RoundingVariance(curves) * differences.Data.Length)
        {
            return null;
        }

        Vectors.Scale(differences.Data, 1 / Math.Sqrt(squares));
        return differences.Data;
    }

    /// <summary>
    /// Sorts rows by the size of their coarsest residuals, which no unit, sign or order of signals alters.
    /// </summary>
    private static int[] OrderByContent(TestedStudy[] studies)
    {
        double[] keys = new double[studies[0].Curves.Count];
        foreach (TestedStudy study in studies)
        {
            Matrix residuals = study.Strata[0].Residuals;
            for (int column = 0; column < Math.Min(ColumnsForOrder, residuals.Columns); column++)
            {
                double[] values = residuals.Column(column);
                double squares = Vectors.Dot(values, values);
                if (squares > study.RoundingVariance * values.Length)
                {
                    Vectors.AddSquares(keys, 1 / (squares * (column + 1)), values);
                }
            }
        }

        return [.. Enumerable.Range(0, keys.Length).OrderBy(row => Math.Round(keys[row], 6))];
    }
}
