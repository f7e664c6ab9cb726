namespace MarkovGrove.Bench;

/// <summary>How often a known effect is found at the 5% level, beside spm1d on the same splits.</summary>
internal static class Power
{
    public static void Run()
    {
        Measure.Header("curves", "effect", "MarkovGrove", "spm1d, random field", "spm1d, permutation");
        foreach (NamedCurves study in Splits.Studies)
        {
            foreach (BumpShape shape in Splits.Effects)
            {
                Row(study, shape);
            }
        }
    }

    private static void Row(NamedCurves study, BumpShape shape)
    {
        Trial Try(RandomStream random, int run)
        {
            CurveSet split = Splits.WithBump(study.Curves, shape, random);
            AnovaOptions options = Settings.Options with { Seed = run, Threads = 1, Draws = 0 };
            return new Trial(split.Values, Splits.IsFound(split, options));
        }

        Trial[] trials = Splits.Repeat(Settings.Runs(400), study.Name + shape.Name, Try);
        string file = Scratch.Doubles("splits", trials.Select(trial => trial.Values));
        double[][]? peer = Peers.Python("spm1d_power.py", file, study.Curves.Count, study.Curves.Length);
        double ours = Measure.Share(trials.Select(trial => trial.IsFound));
        double? randomField = peer?.Average(row => row[0]);
        double? permutation = peer?.Average(row => row[1]);
        Measure.Row(study.Name, shape.Name, $"{ours:0.00}", $"{randomField:0.00}", $"{permutation:0.00}");
    }

    private sealed record Trial(Matrix Values, bool IsFound);
}
