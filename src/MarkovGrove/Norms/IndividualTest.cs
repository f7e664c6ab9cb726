namespace MarkovGrove;

/// <summary>Ranks one individual among the members of a norm, and says where it departs from them.</summary>
internal sealed class IndividualTest(Cohort individuals, int individual, Cohort members, NormCurve[] norm)
{
    // Scores that differ by rounding alone are ties, which count against the individual.
    private const double Tie = 1e-7;

    private IReadOnlyList<double> Locations => members.Curves[0].Locations;

    private string Name => individuals.Names[individual];

    public ComparedCurve Run(Work work)
    {
        double[] best = new double[members.Count + 1];
        Array.Fill(best, double.NegativeInfinity);
        double[] own = new double[norm.Length];
        for (int signal = 0; signal < norm.Length; signal++)
        {
            work.ThrowIfCancelled();
            double[] scores = OddWindows.Of(WithMembers(signal)).Scores;
            own[signal] = scores[0];
            Vectors.RaiseTo(best, scores);
        }

        double[] ofMembers = [.. best.Skip(1).Order()];
        Departure[] departures = [.. own.Select((score, signal) => DepartureIn(signal, PValue(score, ofMembers)))];
        IEnumerable<int> flagged = Enumerable
            .Range(0, norm.Length)
            .Where(signal => departures[signal].PValue <= TermTest.Level);
        Stretch[] stretches = [.. flagged.SelectMany(signal => StretchesIn(signal, ofMembers))];
        return new ComparedCurve(Name, departures, Array.IndexOf(own, own.Max()), stretches);
    }

    private static double PValue(double score, double[] ofMembers) =>
        (1 + ofMembers.Count(member => member + Tie >= score)) / (ofMembers.Length + 1.0);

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

    /// <summary>A window counts if it alone would have made the individual significant.</summary>
    private IEnumerable<Stretch> StretchesIn(int signal, double[] ofMembers)
    {
        Matrix curves = WithMembers(signal);
        double bar = ofMembers[^NormBands.FlaggedRanks(members.Count)] + Tie;
        foreach (OddWindow window in NormStretches.Choose(OddWindows.Of(curves, bar).OfFirst, curves.Columns))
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
                PValue(window.Surprise, ofMembers),
                IsPossibleArtefact: false
            )
            {
                Signal = members.Signals.Count > 0 ? members.Signals[signal] : null,
            };
        }
    }
}
