namespace MarkovGrove.Bench;

/// <summary>
/// How often real differences are found in small studies, beside the largest t and an earlier release.
/// </summary>
internal static class Contest
{
    public static void Run()
    {
        Table("Used to design the test", RealDifferences.Chosen());
        if (Settings.Text("--only") != "chosen")
        {
            Table("Held out", RealDifferences.HeldOut());
        }
    }

    /// <summary>The p-value of the turning study's knee curves on grids of different fineness.</summary>
    public static void Steadiness()
    {
        Measure.Header("points", "p");
        foreach (int points in (int[])[31, 41, 51, 64, 75, 100, 101, 128, 151, 201])
        {
            Study study = RealStudies.Turning("knee_flex", points);
            AnovaOptions options = Settings.Options with { Draws = 0, Permutations = 9999 };
            Measure.Row(
                points,
                FunctionalAnova.Fit(study.Curves, new Design("task", study.Table, "subject"), options).Terms[0].PValue
            );
        }
    }

    private static void Table(string title, RealDifference[] differences)
    {
        Measure.Header(title, "size", "MarkovGrove", "largest t", "the earlier release");
        var all = new List<Outcome>();
        foreach (RealDifference difference in differences)
        {
            Outcome[] outcomes = Splits.Repeat(Settings.Runs(200), difference.Name, (random, run) =>
                Judge(difference.Draw(random), random, run)
            );
            all.AddRange(outcomes);
            Row(difference.Name, $"{difference.Size} {(difference.IsPaired ? "pairs" : "a group")}", outcomes);
        }

        Row("all", size: null, all);
    }

    private static void Row(string name, string? size, IReadOnlyList<Outcome> outcomes) =>
        Measure.Row(
            name,
            size,
            Measure.Percent(outcomes.Select(outcome => outcome.Own)),
            Measure.Percent(outcomes.Select(outcome => outcome.ByLargestT)),
            EarlierRelease.Given is null ? null : Measure.Percent(outcomes.Select(outcome => outcome.Earlier))
        );

    private static Outcome Judge(EffectCase study, RandomStream random, int seed) =>
        new Outcome(
            Trials.Finds(study, seed),
            LargestT.PValue(study, random) <= TermTest.Level,
            EarlierRelease.Given?.Test(study.Curves, study.Design, Trials.Resamples, seed).PValue <= TermTest.Level
        );

    private sealed record Outcome(bool Own, bool ByLargestT, bool Earlier);
}
