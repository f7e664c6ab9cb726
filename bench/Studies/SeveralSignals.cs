namespace MarkovGrove.Bench;

/// <summary>The joint test of several signals: its false alarms, its power beside two rivals, and its time.</summary>
internal static class SeveralSignals
{
    private const double Level = 0.05;
    private const int NullResamples = 99;

    // Holm's method can reject among 64 signals only with more than 1,280 resamples.
    private const int PowerResamples = 1999;

    private static readonly string[] Kinds = ["one signal", "shared by all", "a difference"];

    private static IEnumerable<SignalPool> Pools =>
        SignalPool.All().Where(pool => pool.Name.StartsWith(Settings.Text("--only") ?? "", StringComparison.Ordinal));

    public static void Errors()
    {
        Measure.Header("study", "null", "p ≤ 0.05");
        foreach (SignalPool pool in Pools)
        {
            foreach ((string name, Func<RandomStream, SignalCase> make) in Nulls(pool))
            {
                bool Rejects(RandomStream random, int run) =>
                    TermTest.PValue(make(random).Studies(NullResamples, run), term: 0, NullResamples, Work.Serial)
                    <= Level;
                Measure.Row(pool.Name, name, Measure.Percent(Splits.Repeat(Settings.Runs(1000), name, Rejects)));
            }
        }
    }

    public static void Power()
    {
        Measure.Header("study", "effect", "MarkovGrove", "separate fits, Holm", "spm1d, Hotelling", "a false signal");
        foreach (SignalPool pool in Pools)
        {
            foreach (string kind in Kinds)
            {
                (SignalCase Study, int[] Real)[] cases = Splits.Repeat(Settings.Runs(200), kind, (random, _) =>
                    WithEffect(pool, kind, random)
                );
                Outcome[] outcomes = Splits.Repeat(cases.Length, kind, (_, run) =>
                    Judge(cases[run].Study, cases[run].Real, run)
                );
                Measure.Row(
                    pool.Name,
                    kind,
                    Measure.Percent(outcomes.Select(outcome => outcome.Joint)),
                    Measure.Percent(outcomes.Select(outcome => outcome.Holm)),
                    Hotelling([.. cases.Select(one => one.Study)]),
                    Measure.Percent(outcomes.Select(outcome => outcome.NamesFalseSignal))
                );
            }
        }
    }

    public static void Time()
    {
        Measure.Header("signals", "together", "separate fits", "ratio");
        SignalSet all = SignalSet.Of(RealStudies.Alcohol.Curves, RealStudies.Alcohol.Table, "channel");
        var design = new Design("group", all.Table);
        var options = new AnovaOptions { Threads = 1 };
        foreach (int count in (int[])[4, 16, 64])
        {
            var some = new SignalSet(all.Names.Take(count), all.Curves.Take(count), all.Table);
            double together = Measure.Warm(() => FunctionalAnova.FitSignals(some, design, options));
            double apart = Measure.Warm(() =>
                some.Curves.ToList().ForEach(curves => FunctionalAnova.Fit(curves, design, options))
            );
            Measure.Row(count, Measure.Time(together), Measure.Time(apart), together / apart);
        }
    }

    private static IEnumerable<(string Name, Func<RandomStream, SignalCase> Make)> Nulls(SignalPool pool)
    {
        static SignalCase Widened(SignalCase study, int step)
        {
            for (int signal = 0; signal < study.Signals.Length; signal += step)
            {
                study.ScaleFirst(signal, 2);
            }

            return study;
        }

        yield return ("shuffled", random => pool.Shuffled(random));
        if (pool.IsPaired)
        {
            yield return ("SD 2 to 1", random => Widened(pool.WithRandomSigns(random), step: 1));
            yield return ("subjects redrawn, SD 2 to 1", random => Widened(pool.Redrawn(random), step: 1));
            yield break;
        }

        int count = pool.Residuals[0].Rows;
        int small = Math.Max(TestConstants.Default.FewestUnits, count / 4);
        string sizes = $"{small} against {count - small}";
        yield return ($"{sizes}, SD 2 to 1", random => Widened(pool.Shuffled(random, small), step: 1));
        yield return ($"{sizes}, SD 2 to 1 in every other signal", random =>
            Widened(pool.Shuffled(random, small), step: 2)
        );
    }

    private static Outcome Judge(SignalCase made, int[] real, int seed)
    {
        int resamples = made.Signals.Length > 40 ? PowerResamples : 999;
        TestedStudy study = made.Studies(resamples, seed);
        FamilyTest test = FamilyTest.Of(study, TermTest.QuestionOf(study, term: 0), Work.Serial);
        FamilyScores run = test.Score(test.Resampler.Plan(new ResampleBudget(resamples)), from: 0, Work.Serial);
        static double PValueOf(double[] scores) => Counter.OfDoubles.PValue(scores, scores[0]);

        double[][] own = [.. run.Signals.Select(signal => signal.Scores)];
        double pValue = PValueOf(run.Joint);
        var others = Counter.OfDoubles.StepDown(own, pValue).Where((_, signal) => !real.Contains(signal));
        return new Outcome(
            pValue <= Level,
            own.Min(PValueOf) * own.Length <= Level,
            others.Any(other => other.PValue <= Level)
        );
    }

    /// <summary>
    /// A null study with a raised cosine over a third of the curve added, and the signals that got it.
    /// </summary>
    public static (SignalCase Study, int[] Real) WithEffect(SignalPool pool, string kind, RandomStream random)
    {
        SignalCase study = pool.Shuffled(random);
        double[] shape = AddedEffects.RaisedCosine(study.Signals[0].Columns, 1.0 / 3, random);
        double[] AtT(double t, Matrix curves)
        {
            double best = shape.Zip(study.Errors(curves), (value, error) => error > 0 ? value / error : 0).Max();
            return [.. shape.Select(value => value * t / best)];
        }

        int[] all = Splits.Shuffled(Vectors.Range(0, study.Signals.Length), random);
        if (kind != "a difference")
        {
            int[] real = kind == "one signal" ? all[..1] : all;
            double t = kind == "one signal" ? 3.5 : 3 / Math.Pow(all.Length, 0.25);
            Array.ForEach(real, signal => study.AddToSecond(signal, 1, AtT(t, study.Signals[signal])));
            return (study, real);
        }

        // One signal becomes another plus a little of itself, and the effect pulls the two apart.
        Matrix partner = study.Signals[all[0]];
        Matrix own = study.Signals[all[1]];
        Vectors.Scale(own.Data, 0.25 * Vectors.Norm(partner.Data) / Vectors.Norm(own.Data));
        double[] effect = AtT(3.5, own);
        Vectors.AddScaled(own.Data, 1, partner.Data);
        study.AddToSecond(all[0], -0.5, effect);
        study.AddToSecond(all[1], 0.5, effect);
        return (study, all[..2]);
    }

    /// <summary>spm1d's power; null where it has too few observations, or is not installed.</summary>
    private static string? Hotelling(SignalCase[] cases)
    {
        SignalCase first = cases[0];
        if (first.Signals.Length >= first.Count - 2)
        {
            return null;
        }

        string file = Scratch.Doubles("signals", cases.SelectMany(study => study.Signals));
        object[] shape =
        [
            first.Signals.Length,
            first.Count,
            first.Signals[0].Columns,
            first.First,
            first.IsPaired ? 1 : 0,
        ];
        return Peers.Python("spm1d_hotelling.py", [file, .. shape]) is { } rows
            ? Measure.Percent(rows.Select(row => row[0] == 1))
            : null;
    }

    private sealed record Outcome(bool Joint, bool Holm, bool NamesFalseSignal);
}
