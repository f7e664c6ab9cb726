namespace MarkovGrove;

/// <summary>Ranks one individual among the members of a norm, and says where it departs from them.</summary>
internal sealed class IndividualTest(Cohort individuals, int individual, Cohort members, NormCurve[] norm)
{
    /// <summary>Only the benchmarks change these, to measure what each is worth.</summary>
    public TestConstants Constants { get; init; } = TestConstants.Default;

    private IReadOnlyList<double> Locations => members.Curves[0].Locations;

    private string Name => individuals.Names[individual];

    public ComparedCurve Run(Work work)
    {
        var scores = new List<double[]>();
        var clearest = new List<double[]>();
        for (int signal = 0; signal < norm.Length; signal++)
        {
            work.ThrowIfCancelled();
            OddWindows windows = OddWindows.Of(WithMembers(signal), Constants);
            scores.Add(windows.Scores());
            clearest.Add(windows.Clearest());
        }

        // The individual is judged against each curve's best signal, which adjusts for the others.
        double[] rivals = Counter.Best(scores);
        double[] own = [.. scores.Select(ofSignal => ofSignal[0])];
        double[] pValues = Array.ConvertAll(own, score => Counter.OfDoubles.PValue(rivals, score));
        Departure[] departures = [.. pValues.Select((pValue, signal) => DepartureIn(signal, pValue))];

        double[] bar = [.. Counter.Best(clearest).Order()];
        IEnumerable<int> flagged = Enumerable.Range(0, norm.Length).Where(signal => pValues[signal] <= TermTest.Level);
        Stretch[] stretches = [.. flagged.SelectMany(signal => StretchesIn(signal, bar, pValues[signal]))];
        return new ComparedCurve(Name, departures, Array.IndexOf(own, own.Max()), stretches);
    }

    /// <summary>The individual's curve, and below it the members'.</summary>
    private Matrix WithMembers(int signal) =>
        Matrix.Stack([individuals.Curves[signal].Values.SelectRows([individual]), members.Curves[signal].Values]);

    private Departure DepartureIn(int signal, double pValue)
    {
        double[] curve = individuals.Curves[signal][individual].ToArray();
        (IReadOnlyList<double> mean, IReadOnlyList<double> deviation, Band band) = norm[signal];
        double Distance(int point) => (curve[point] - mean[point]) / deviation[point];

        int[] points = Vectors.Range(0, curve.Length);
        int farthest = points.MaxBy(point => Math.Abs(Distance(point)));
        int outside = points.Count(point => curve[point] < band.Lower[point] || curve[point] > band.Upper[point]);
        return new Departure(pValue, Distance(farthest), Locations[farthest], outside);
    }

    /// <summary>The windows that clear the bar, or if none does, the one that adds most to the score.</summary>
    /// <param name="signal">A signal in which the individual is flagged.</param>
    /// <param name="bar">The evidence of each curve's clearest window in any signal, sorted.</param>
    /// <param name="pValue">The individual's p-value in the signal.</param>
    private IEnumerable<Stretch> StretchesIn(int signal, double[] bar, double pValue)
    {
        double PValueOf(OddWindow window) => Counter.OfDoubles.PValueAmongSorted(bar, window.Evidence);

        Matrix curves = WithMembers(signal);
        OddWindow[] all = [.. OddWindows.Of(curves, Constants).OfFirst()];
        OddWindow[] significant = Array.FindAll(all, window => PValueOf(window) <= TermTest.Level);
        bool isPlaced = significant.Length > 0;
        OddWindow[] shown = isPlaced ? significant : [all.MaxBy(window => window.Evidence)];
        foreach (OddWindow window in NormStretches.Choose(shown, curves.Columns))
        {
            (double size, double relative) = NormStretches.Measure(window, curves, norm[signal]);
            yield return new Stretch(
                Term: Name,
                Contrast: $"{Name} - norm",
                Locations[window.Points.First],
                Locations[window.Points.Last],
                window.Kind,
                size,
                relative,
                isPlaced ? Math.Max(pValue, PValueOf(window)) : pValue,
                IsPossibleArtefact: false
            )
            {
                Signal = members.Signals.Count > 0 ? members.Signals[signal] : null,
            };
        }
    }
}
