using MathNet.Numerics.Statistics;

namespace MarkovGrove.Bench;

internal sealed record NamedCurves(string Name, CurveSet Curves);

/// <summary>A Gaussian bump.</summary>
/// <param name="Name">What the tables call it.</param>
/// <param name="Height">Its height, in pooled standard deviations.</param>
/// <param name="Width">Its standard deviation, as a share of the domain.</param>
internal sealed record BumpShape(string Name, double Height, double Width);

/// <summary>Real curves split at random into two groups, with a known effect added to the second.</summary>
internal static class Splits
{
    public static BumpShape[] Effects { get; } =
    [
        new BumpShape("narrow", Height: 0.5, Width: 0.02),
        new BumpShape("broad", Height: 0.7, Width: 0.12),
        new BumpShape("offset", Height: 0.7, Width: double.PositiveInfinity),
    ];

    public static NamedCurves[] Studies =>
        [
            new NamedCurves("knee-flexion", RealStudies.Knee.Curves),
            new NamedCurves("canadian-temperature", RealStudies.Temperature.Curves),
            new NamedCurves("dti, first 40", FirstCurves(RealStudies.Dti, count: 40)),
        ];

    /// <summary>The first half of the curves is group a, and the rest b.</summary>
    public static Design Design(int curves)
    {
        IEnumerable<string> groups = Enumerable.Range(0, curves).Select(curve => curve < curves / 2 ? "a" : "b");
        return new Design("group", new DesignTable().Add("group", groups));
    }

    /// <summary>A bump whose centre falls anywhere in the middle 60% of the curve.</summary>
    public static double[] Effect(CurveSet curves, BumpShape shape, RandomStream random)
    {
        int[] points = Vectors.Range(0, curves.Length);
        double pooledVariance = points.Average(t => curves.Values.Column(t).Variance());
        double height = shape.Height * Math.Sqrt(pooledVariance);
        double centre = 0.2 + (0.6 * random.Uniform());
        return [.. points.Select(t => height * TestSignals.Bell(t / (curves.Length - 1.0), centre, shape.Width))];
    }

    /// <summary>A split with a bump at a random place.</summary>
    public static CurveSet WithBump(CurveSet curves, BumpShape shape, RandomStream random) =>
        Make(curves, Effect(curves, shape, random), random);

    /// <summary>Whether the halves of a split differ at the 5% level.</summary>
    public static bool IsFound(CurveSet split, AnovaOptions options) =>
        FunctionalAnova.Fit(split, Design(split.Count), options).Terms[0].PValue <= 0.05;

    /// <summary>The curves in a random order, with the effect added to the second half.</summary>
    public static CurveSet Make(CurveSet curves, double[] effect, RandomStream random)
    {
        Matrix values = curves.Values.SelectRows(Shuffled(Vectors.Range(0, curves.Count), random));
        for (int i = curves.Count / 2; i < curves.Count; i++)
        {
            Vectors.AddScaled(values.Row(i), 1, effect);
        }

        return new CurveSet(values);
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
        var allCores = new Work(threads: null);
        allCores.For(runs, run => outcomes[run] = trial(new RandomStream(Settings.Seed, name, run), run));
        return outcomes;
    }

    private static CurveSet FirstCurves(Study study, int count) =>
        new CurveSet(study.Curves.Values.SelectRows(Vectors.Range(0, count)));
}
