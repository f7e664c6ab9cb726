namespace MarkovGrove.Bench;

/// <summary>Real curves split at random into two groups, with a known effect added to the second.</summary>
internal static class Splits
{
    /// <summary>Gaussian bumps: the height in pooled standard deviations, and the standard deviation as a share of the domain.</summary>
    public static (string Name, double Height, double Width)[] Effects { get; } =
    [("narrow", 0.5, 0.02), ("broad", 0.7, 0.12), ("offset", 0.7, double.PositiveInfinity)];

    public static (string Name, CurveSet Curves)[] Studies =>
        [
            ("knee-flexion", RealStudies.Knee.Curves),
            ("canadian-temperature", RealStudies.Temperature.Curves),
            ("dti, first 40", new(RealStudies.Dti.Curves.Values.SelectRows(Vectors.Range(0, 40)))),
        ];

    /// <summary>The first half of the curves is group a, and the rest b.</summary>
    public static Design Design(int curves) =>
        new(
            "group",
            new DesignTable().Add("group", Enumerable.Range(0, curves).Select(i => i < curves / 2 ? "a" : "b"))
        );

    /// <summary>A bump whose centre falls anywhere in the middle 60% of the curve.</summary>
    public static double[] Effect(CurveSet curves, double height, double width, RandomStream random)
    {
        double deviation = Math.Sqrt(
            Enumerable
                .Range(0, curves.Length)
                .Average(t => MathNet.Numerics.Statistics.Statistics.Variance(curves.Values.Column(t)))
        );
        double centre = 0.2 + (0.6 * random.Uniform());
        return
        [
            .. Enumerable
                .Range(0, curves.Length)
                .Select(t => height * deviation * TestSignals.Bell(t / (curves.Length - 1.0), centre, width)),
        ];
    }

    public static CurveSet Make(CurveSet curves, double[] effect, RandomStream random)
    {
        Matrix values = curves.Values.SelectRows(Shuffled(Vectors.Range(0, curves.Count), random));
        for (int i = curves.Count / 2; i < curves.Count; i++)
            Vectors.AddScaled(values.Row(i), 1, effect);
        return new(values);
    }

    public static T[] Shuffled<T>(IEnumerable<T> items, RandomStream random)
    {
        T[] shuffled = [.. items];
        random.Shuffle<T>(shuffled);
        return shuffled;
    }

    /// <summary>The condition labels, shuffled within each subject a whole cell at a time.</summary>
    public static string[] WithinSubjects(
        IReadOnlyList<string> subjects,
        IReadOnlyList<string> conditions,
        RandomStream random
    )
    {
        string[] levels = [.. conditions.Distinct()];
        Dictionary<string, string[]> renamed = subjects
            .Distinct()
            .ToDictionary(subject => subject, _ => Shuffled(levels, random));
        return [.. conditions.Select((condition, i) => renamed[subjects[i]][Array.IndexOf(levels, condition)])];
    }

    /// <summary>Runs a trial many times on all cores, each with its own random stream.</summary>
    public static T[] Repeat<T>(int runs, string name, Func<RandomStream, int, T> trial)
    {
        var outcomes = new T[runs];
        new Work(null).For(runs, run => outcomes[run] = trial(new(Settings.Seed, name, run), run));
        return outcomes;
    }
}
