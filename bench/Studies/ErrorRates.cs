namespace MarkovGrove.Bench;

/// <summary>How often a term that was made up at random is declared to matter, on real curves.</summary>
internal static class ErrorRates
{
    private const double Level = 0.05;

    public static void Run()
    {
        int runs = Settings.Runs(1000);
        double highestPercent = 5 + (200 * Math.Sqrt(Level * (1 - Level) / runs));
        Console.WriteLine($"{runs} relabellings each; 5% plus two Monte Carlo errors is {highestPercent:0.0}%.");
        Measure.Header("study and null term", "p ≤ 0.05", "PJAP > 0.95", "any region", "converged");
        string prefix = Settings.Text("--only") ?? "";
        foreach ((string name, Func<RandomStream, NullStudy> make) in Relabellings.All())
        {
            if (!name.StartsWith(prefix, StringComparison.Ordinal))
            {
                continue;
            }

            Alarms[] outcomes = Splits.Repeat(runs, name, (random, run) => Fit(make(random), seed: run));
            Measure.Row(
                name,
                Measure.Percent(outcomes.Select(outcome => outcome.ByPValue)),
                Measure.Percent(outcomes.Select(outcome => outcome.ByPjap)),
                Measure.Percent(outcomes.Select(outcome => outcome.ByRegion)),
                Measure.Percent(outcomes.Select(outcome => outcome.Converged))
            );
        }
    }

    private static Alarms Fit(NullStudy study, int seed)
    {
        AnovaOptions options = Settings.Options with { Seed = seed, Threads = 1, Draws = 400 };
        AnovaResult result = FunctionalAnova.Fit(study.Curves, study.Design, options);
        TermResult term = result.Term(study.Term);

        // A simple effect takes in the main effect, which is real here.
        IEnumerable<EffectCurve> nulls = result.Effects.Where(effect =>
            effect.Term == study.Term && !effect.Name.Contains(" in ", StringComparison.Ordinal)
        );
        return new Alarms(
            ByPValue: term.PValue <= Level,
            ByPjap: term.Pjap > 0.95,
            ByRegion: nulls.Any(effect => effect.Regions.Count > 0),
            result.Converged
        );
    }

    private sealed record Alarms(bool ByPValue, bool ByPjap, bool ByRegion, bool Converged);
}
