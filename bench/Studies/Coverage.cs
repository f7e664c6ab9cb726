namespace MarkovGrove.Bench;

/// <summary>How often 95% bands hold a known effect that was added to real curves.</summary>
internal static class Coverage
{
    private const int WhiteCurves = 20;
    private const int WhiteLength = 256;

    private delegate KnownContrast MakeStudy(double[] effect, RandomStream random);

    public static void Run()
    {
        Measure.Header(["curves", .. Splits.Effects.Select(shape => $"{shape.Name}: pointwise / simultaneous")]);
        NamedCurves[] studies = [.. Splits.Studies, new NamedCurves("dsqtl-counts", RealStudies.Counts.Curves)];
        foreach ((string name, CurveSet curves) in studies)
        {
            Row(name, curves, (effect, random) => Halves(curves, effect, random));
        }

        RepeatedRow("orthosis, with --subject", RealStudies.Orthosis, "Subject", "Condition");
        RepeatedRow("walking-force, with --subject", RealStudies.Walking, "subject", "speed");

        CurveSet white = White(new RandomStream(seed: 0, "scale"));
        Row("white noise, 10 against 10", white, (effect, random) => Halves(White(random), effect, random));

        Matrix tenfold = white.Values.Copy();
        Vectors.Scale(tenfold.Data, 10);
        foreach (int groups in (int[])[2, 12])
        {
            string name = $"white noise, {groups} groups of 5, effects ten times as large";
            Row(name, new CurveSet(tenfold), (effect, random) => GroupsOfFive(groups, effect, random));
        }
    }

    private static CurveSet White(RandomStream random) =>
        new CurveSet(NoiseSource.White(WhiteCurves, WhiteLength, random));

    private static KnownContrast Halves(CurveSet curves, double[] effect, RandomStream random) =>
        new KnownContrast(Splits.Make(curves, effect, random), Splits.Design(curves.Count), "b - a");

    /// <summary>White noise, with the effect in group 1 alone.</summary>
    private static KnownContrast GroupsOfFive(int groups, double[] effect, RandomStream random)
    {
        Matrix values = NoiseSource.White(5 * groups, effect.Length, random);
        for (int curve = 1; curve < values.Rows; curve += groups)
        {
            Vectors.AddScaled(values.Row(curve), 1, effect);
        }

        IEnumerable<string> labels = Enumerable.Range(0, values.Rows).Select(curve => $"{curve % groups}");
        return new KnownContrast(new CurveSet(values), new Design("x", new DesignTable().Add("x", labels)), "1 - 0");
    }

    /// <summary>Conditions shuffled within subjects, with the effect in the one that is then called 2.</summary>
    private static void RepeatedRow(string name, Study study, string subject, string condition)
    {
        KnownContrast Make(double[] effect, RandomStream random)
        {
            string[] labels = Splits.WithinSubjects(study.Table[subject], study.Table[condition], random);
            Matrix values = study.Curves.Values.Copy();
            for (int curve = 0; curve < labels.Length; curve++)
            {
                Vectors.AddScaled(values.Row(curve), labels[curve] == "2" ? 1 : 0, effect);
            }

            DesignTable table = new DesignTable().Add("x", labels).Add("subject", study.Table[subject]);
            return new KnownContrast(new CurveSet(values), new Design("x", table, "subject"), "2 - 1");
        }

        Row(name, study.Curves, Make);
    }

    /// <summary>A cell for each shape of effect. The spread of <paramref name="scale"/> sets its height.</summary>
    private static void Row(string name, CurveSet scale, MakeStudy make)
    {
        string Cell(BumpShape shape)
        {
            Covered Trial(RandomStream random, int run)
            {
                double[] truth = Splits.Effect(scale, shape, random);
                return Fit(make(truth, random), truth, seed: run);
            }

            Covered[] trials = Splits.Repeat(Settings.Runs(400), name + shape.Name, Trial);
            double pointwise = 100 * trials.Average(trial => trial.PointwiseShare);
            return $"{pointwise:0.0}% / {Measure.Percent(trials.Select(trial => trial.Simultaneously))}";
        }

        Measure.Row([name, .. Splits.Effects.Select(Cell)]);
    }

    private static Covered Fit(KnownContrast study, double[] truth, int seed)
    {
        var options = new AnovaOptions
        {
            Seed = seed,
            Threads = 1,
            Permutations = 0,
            Draws = 1000,
        };
        EffectCurve found = FunctionalAnova.Fit(study.Curves, study.Design, options).Effect(study.Contrast);
        return new Covered(ShareInside(found.Pointwise!, truth), ShareInside(found.Simultaneous!, truth) == 1);
    }

    private static double ShareInside(Band band, double[] truth)
    {
        int inside = Enumerable
            .Range(0, truth.Length)
            .Count(t => band.Lower[t] <= truth[t] && truth[t] <= band.Upper[t]);
        return (double)inside / truth.Length;
    }

    /// <summary>A study, and the contrast that equals the effect that was added to it.</summary>
    private sealed record KnownContrast(CurveSet Curves, Design Design, string Contrast);

    private sealed record Covered(double PointwiseShare, bool Simultaneously);
}
