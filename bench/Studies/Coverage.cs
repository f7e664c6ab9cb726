namespace MarkovGrove.Bench;

/// <summary>How often 95% bands hold a known effect that was added to real curves.</summary>
internal static class Coverage
{
    public static void Run()
    {
        Measure.Header(["curves", .. Splits.Effects.Select(effect => $"{effect.Name}: pointwise / simultaneous")]);
        foreach ((string name, CurveSet curves) in Splits.Studies.Append(("dsqtl-counts", RealStudies.Counts.Curves)))
            Row(name, curves, (effect, random) =>
                (Splits.Make(curves, effect, random), Splits.Design(curves.Count), "b - a")
            );
        Repeated("orthosis, with --subject", RealStudies.Orthosis, "Subject", "Condition");
        Repeated("walking-force, with --subject", RealStudies.Walking, "subject", "speed");

        static CurveSet White(RandomStream random) =>
            new(new Matrix(20, 256, [.. Enumerable.Range(0, 20 * 256).Select(_ => random.Normal())]));
        Row("white noise, 10 against 10", White(new(0, "scale")), (effect, random) =>
            (Splits.Make(White(random), effect, random), Splits.Design(20), "b - a")
        );
        foreach (int groups in (int[])[2, 12])
        {
            Row(
                $"white noise, {groups} groups of 5, effects ten times as large",
                new(new Matrix(20, 256, [.. White(new(0, "scale")).Values.Data.Select(value => 10 * value)])),
                (effect, random) =>
                {
                    var values = new CurveSet(
                        Enumerable
                            .Range(0, 5 * groups)
                            .Select(i =>
                                effect.Select(value => (i % groups == 1 ? value : 0) + random.Normal()).ToArray()
                            )
                    );
                    return (
                        values,
                        new(
                            "x",
                            new DesignTable().Add("x", Enumerable.Range(0, values.Count).Select(i => $"{i % groups}"))
                        ),
                        "1 - 0"
                    );
                }
            );
        }
    }

    private static void Repeated(string name, Study study, string subject, string condition) =>
        Row(name, study.Curves, (effect, random) =>
        {
            string[] labels = Splits.WithinSubjects(study.Table[subject], study.Table[condition], random);
            Matrix values = study.Curves.Values.Copy();
            for (int i = 0; i < labels.Length; i++)
                Vectors.AddScaled(values.Row(i), labels[i] == "2" ? 1 : 0, effect);
            return (
                new(values),
                new("x", new DesignTable().Add("x", labels).Add("subject", study.Table[subject]), "subject"),
                "2 - 1"
            );
        });

    private static void Row(
        string name,
        CurveSet scale,
        Func<double[], RandomStream, (CurveSet Curves, Design Design, string Contrast)> make
    ) =>
        Measure.Row([
            name,
            .. Splits.Effects.Select(shape =>
            {
                (double Pointwise, bool Simultaneous)[] trials = Splits.Repeat(
                    Settings.Runs(400),
                    name + shape.Name,
                    (random, run) =>
                    {
                        double[] truth = Splits.Effect(scale, shape.Height, shape.Width, random);
                        (CurveSet curves, Design design, string contrast) = make(truth, random);
                        EffectCurve found = FunctionalAnova
                            .Fit(
                                curves,
                                design,
                                new()
                                {
                                    Seed = run,
                                    Threads = 1,
                                    Permutations = 0,
                                    Draws = 1000,
                                }
                            )
                            .Effect(contrast);
                        double Share(Band band) =>
                            truth
                                .Select((value, t) => value >= band.Lower[t] && value <= band.Upper[t] ? 1.0 : 0)
                                .Average();
                        return (Share(found.Pointwise!), Share(found.Simultaneous!) == 1);
                    }
                );
                return $"{100 * trials.Average(trial => trial.Pointwise):0.0}% / {Measure.Percent(trials.Select(trial => trial.Simultaneous))}";
            }),
        ]);
}
