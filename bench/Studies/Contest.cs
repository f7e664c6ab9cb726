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
            Measure.Percent(outcomes.Select(outcome => outcome.LargestT)),
            EarlierRelease.Given is null ? null : Measure.Percent(outcomes.Select(outcome => outcome.Earlier))
        );

    private static Outcome Judge(EffectCase study, RandomStream random, int seed) =>
        new Outcome(
            Trials.Finds(study, seed),
            LargestT(study, random) <= TermTest.Level,
            EarlierRelease.Given?.Test(study.Curves, study.Design, Trials.Resamples, seed).PValue <= TermTest.Level
        );

    /// <summary>
    /// The permutation test of the largest pointwise t, as spm1d makes it: by shuffles, or flips of pairs.
    /// </summary>
    private static double LargestT(EffectCase study, RandomStream random)
    {
        int size = study.Curves.Count / 2;
        bool isPaired = study.Design.Subject is not null;
        Matrix curves = study.Curves.Values;
        Matrix residuals = NormBands.Centred(curves, NormBands.Mean(curves));
        if (isPaired)
        {
            residuals = curves.SelectRows(Vectors.Range(size, size));
            Vectors.AddScaled(residuals.Data, -1, curves.Data);
        }

        var designs = new Matrix(Trials.Resamples + 1, residuals.Rows);
        for (int arrangement = 0; arrangement < designs.Rows; arrangement++)
        {
            Span<double> signs = designs.Row(arrangement);
            signs.Fill(1);
            signs[size..].Fill(-1);
            if (arrangement > 0 && isPaired)
            {
                random.FillSigns(signs);
            }
            else if (arrangement > 0)
            {
                random.Shuffle(signs);
            }
        }

        // The share that a design explains rises with its t.
        double[] squares = residuals.ColumnSquares();
        Matrix sums = designs.Times(residuals);
        double Largest(int arrangement) =>
            squares.Select((own, t) => own > 0 ? Math.Pow(sums[arrangement, t], 2) / own : 0).Max();
        double[] scores = [.. Enumerable.Range(0, designs.Rows).Select(Largest)];
        return Counter.OfDoubles.PValue(scores, scores[0]);
    }

    private sealed record Outcome(bool Own, bool LargestT, bool Earlier);
}
