namespace MarkovGrove;

/// <summary>All that the tests need of a study. They use the grove's tree, but none of its fitted values.</summary>
/// <param name="Layout">The design.</param>
/// <param name="Settings">The choices that the tests depend on.</param>
/// <param name="Signals">The error model of each signal. Most studies have one.</param>
/// <param name="StandIns">
/// For each signal, the one that is <see cref="MarkovGrove.StandIns">tested for it</see>.
/// </param>
/// <param name="UnitOrder">The units of replication, in the order in which they get their random numbers.</param>
internal sealed record TestedStudy(
    Layout Layout,
    TestSettings Settings,
    ErrorModel[] Signals,
    int?[] StandIns,
    int[] UnitOrder
)
{
    /// <summary>The signals that are tested. If all are constant, the first is, and gives a p-value of 1.</summary>
    public int[] Distinct { get; } = DistinctAmong(StandIns);

    /// <summary>The strata with no responses and no weights for spread: what all signals have in common.</summary>
    public WeightedStratum[] BareStrata { get; } = [.. Signals[DistinctAmong(StandIns)[0]].Strata.Select(Bare)];

    public bool AreSparseCounts { get; } =
        DistinctAmong(StandIns).Any(signal => SparseCounts.FloorOf(Signals[signal].Curves, Settings.Constants) is { });

    /// <summary>Fits each signal's error model.</summary>
    /// <param name="signals">The curves of each signal.</param>
    /// <param name="layout">Their design.</param>
    /// <param name="options">The options, resolved.</param>
    /// <param name="work">Threads and cancellation.</param>
    /// <param name="labelsOf">What tells equal curves apart, if that is more than the design.</param>
    public static TestedStudy Of(
        IReadOnlyList<CurveSet> signals,
        Layout layout,
        AnovaOptions options,
        Work work,
        Func<int, CellKey>? labelsOf = null
    )
    {
        Design design = layout.Design;
        TestSettings settings = TestSettings.Of(options, signals[0].Length);
        WaveletTransform transform = settings.Domain.Transform;
        Matrix[] coefficients = work.Nest(signals, (curves, inner) => transform.Forward(curves.Values, inner));

        bool isOneSided = options.Alternative != Alternative.TwoSided;
        int?[] standIns = MarkovGrove.StandIns.Of(signals, isLevelTested: MeanTerm.IsIn(layout), isOneSided);
        int[] order = design.Subject is { } subject
            ? Vectors.Range(0, subject.Levels.Count)
            : MarkovGrove.UnitOrder.OfCurves(
                DistinctAmong(standIns).Select(signal => (signals[signal], coefficients[signal])),
                labelsOf ?? (curve => design.Cell(curve, design.All))
            );

        ErrorModel ErrorsOf(int signal, Work inner) =>
            ErrorModel.Of(signals[signal], coefficients[signal], layout, settings, inner);
        return new TestedStudy(layout, settings, work.Nest(Vectors.Range(0, signals.Count), ErrorsOf), standIns, order);
    }

    /// <summary>The error model of a weighted sum of the tested signals.</summary>
    public ErrorModel Combined(double[] weights, Work work)
    {
        CurveSet first = Signals[0].Curves;
        var values = new Matrix(first.Count, first.Length);
        foreach ((int signal, double weight) in Distinct.Zip(weights))
        {
            Vectors.AddScaled(values.Data, weight, Signals[signal].Curves.Values.Data);
        }

        Matrix coefficients = Settings.Domain.Transform.Forward(values, work);
        return ErrorModel.Of(first.With(values), coefficients, Layout, Settings, work);
    }

    /// <summary>For every signal, what its stand-in has among the tested ones; for a constant one, a default.</summary>
    public T[] ForEachSignal<T>(IReadOnlyList<T> ofTested, T ofConstant) =>
        Array.ConvertAll(StandIns, standIn => standIn is { } own ? ofTested[Array.IndexOf(Distinct, own)] : ofConstant);

    private static int[] DistinctAmong(int?[] standIns) =>
        [.. Enumerable.Range(0, standIns.Length).Where(signal => standIns[signal] == signal).DefaultIfEmpty(0)];

    private static WeightedStratum Bare(WeightedStratum own) =>
        WeightedStratum.Unweighted(own.Stratum, own.Units, new Matrix(own.Units.Length, columns: 0));
}
