namespace MarkovGrove.Bench;

/// <summary>How often a known effect is found at the 5% level, beside spm1d on the same splits.</summary>
internal static class Power
{
    public static void Run()
    {
        Measure.Header("curves", "effect", "MarkovGrove", "spm1d, random field", "spm1d, permutation");
        foreach ((string study, CurveSet curves) in Splits.Studies)
        {
            foreach ((string effect, double height, double width) in Splits.Effects)
            {
                (Matrix Values, bool Found)[] trials = Splits.Repeat(
                    Settings.Runs(400),
                    study + effect,
                    (random, run) =>
                    {
                        CurveSet split = Splits.Make(curves, Splits.Effect(curves, height, width, random), random);
                        return (
                            split.Values,
                            FunctionalAnova
                                .Fit(
                                    split,
                                    Splits.Design(split.Count),
                                    new()
                                    {
                                        Seed = run,
                                        Threads = 1,
                                        Draws = 0,
                                    }
                                )
                                .Terms[0]
                                .PValue <= 0.05
                        );
                    }
                );
                double[][]? peer = Peers.Python(
                    "spm1d_power.py",
                    Scratch.Doubles("splits", trials.Select(trial => trial.Values)),
                    curves.Count,
                    curves.Length
                );
                Measure.Row(
                    study,
                    effect,
                    $"{trials.Average(trial => trial.Found ? 1.0 : 0):0.00}",
                    $"{peer?.Average(row => row[0]):0.00}",
                    $"{peer?.Average(row => row[1]):0.00}"
                );
            }
        }
    }
}
