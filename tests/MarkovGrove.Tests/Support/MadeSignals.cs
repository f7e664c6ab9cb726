namespace MarkovGrove.Tests;

/// <summary>Made-up studies of several signals, whose 32 observations are crossed by group and sex.</summary>
internal static class MadeSignals
{
    private const int Count = 32;

    public static AnovaOptions Options { get; } = new() { Draws = 100, Permutations = 199 };

    /// <summary>Independent signals. In the first few, treated is higher by 3 from point 21 to 30.</summary>
    public static SignalSet Independent(string[] names, int affected, int points = 64)
    {
        var random = new Random(1);
        CurveSet Signal(int signal) =>
            Curves(points, (curve, t) => Normal(random) + (signal < affected ? 3 * Effect(curve, t) : 0));
        return new SignalSet(names, [.. Enumerable.Range(0, names.Length).Select(Signal)], Table(), "muscle");
    }

    /// <summary>Two signals that share most of their variation, and whose difference holds a small effect.</summary>
    public static SignalSet Twins()
    {
        var random = new Random(2);
        CurveSet shared = Curves(64, (_, _) => 10 * Normal(random));
        CurveSet Signal(int sign) =>
            Curves(64, (curve, t) => shared[curve][t] + (0.3 * Normal(random)) + (sign * 0.5 * Effect(curve, t)));
        return new SignalSet(["left", "right"], [Signal(1), Signal(-1)], Table(), "side");
    }

    public static SignalsResult Fit(SignalSet signals, string formula = "group", AnovaOptions? options = null) =>
        FunctionalAnova.FitSignals(signals, new Design(formula, signals.Table), options ?? Options);

    public static string[] Names(int count) => [.. Enumerable.Range(1, count).Select(signal => $"m{signal}")];

    private static double Effect(int curve, int t) => curve % 2 == 1 && t is >= 20 and < 30 ? 1 : 0;

    private static double Normal(Random random) => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);

    private static CurveSet Curves(int points, Func<int, int, double> value)
    {
        double[] Curve(int curve) => [.. Enumerable.Range(0, points).Select(t => value(curve, t))];
        return new CurveSet(Enumerable.Range(0, Count).Select(Curve));
    }

    private static DesignTable Table()
    {
        int[] all = [.. Enumerable.Range(0, Count)];
        return new DesignTable()
            .Add("group", all.Select(curve => curve % 2 == 0 ? "control" : "treated"))
            .Add("sex", all.Select(curve => curve % 4 < 2 ? "f" : "m"))
            .Add("site", all.Select(curve => $"s{curve / 4}"))
            .Add("age", all.Select(curve => 20.0 + (curve * 7 % 11)));
    }
}
