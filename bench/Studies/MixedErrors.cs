namespace MarkovGrove.Bench;

/// <summary>False alarms, coverage and power in studies of trials, items and covariates.</summary>
internal static class MixedErrors
{
    private static readonly string[] Studies =
    [
        "knee-flexion",
        "dti",
        "walking-force",
        "pressure-path",
        "muscle-forces",
    ];

    /// <summary>The residual curves of some real studies, which the runs take in turn.</summary>
    public static NoiseSource[] Noises() =>
        [
            .. CurvePools
                .All()
                .Where(study => Studies.Contains(study.Name))
                .Select(study => CurvePools.AsNoise(study.Name, study.Pools)),
        ];

    public static void Run()
    {
        NoiseSource[] noises = Noises();
        Measure.Header("null study", "p ≤ 0.05", "any region", "pointwise bands cover", "PJAP > 0.95");
        NullDesign[] designs = [.. MixedDesigns.All(), new("mouse-tracking: its items' conditions shuffled", Shuffled)];
        foreach (NullDesign design in designs.Where(design => Settings.IsChosen(design.Name)))
        {
            NullOutcome[] outcomes = Splits.Repeat(Settings.Runs(1000), design.Name, (random, run) =>
                NullOutcome.Of(design.Make(noises[run % noises.Length], random), run)
            );
            Measure.Row(
                design.Name,
                Measure.Percent(outcomes.Select(outcome => outcome.Rejects)),
                Measure.Percent(outcomes.Select(outcome => outcome.HasRegion)),
                $"{100 * outcomes.Average(outcome => outcome.Covered):0.0}%",
                Measure.Percent(outcomes.Select(outcome => outcome.PjapMisleads))
            );
        }
    }

    /// <summary>What naming the items costs where they do not vary.</summary>
    public static void PriceOfItems()
    {
        NoiseSource[] noises = Noises();
        Measure.Header("study", "found by subject", "found with --item");
        foreach ((int Subjects, int Items) size in ((int, int)[])[(12, 12), (20, 16), (40, 60)])
        {
            foreach (double responses in (double[])[0.5, 0])
            {
                NullDesign design = MixedDesigns.Crossed(size, items: 0, responses);
                (bool, bool) Trial(RandomStream random, int run)
                {
                    NullStudy study = WithEffect(design.Make(noises[run % noises.Length], random), random);
                    NullStudy bySubject = study with { Design = new Design("cond", study.Design.Table, "subject") };
                    return (Trials.Rejects(bySubject, run), Trials.Rejects(study, run));
                }

                (bool Without, bool With)[] found = Splits.Repeat(Settings.Runs(500), design.Name, Trial);
                Measure.Row(
                    design.Name,
                    Measure.Percent(found.Select(own => own.Without)),
                    Measure.Percent(found.Select(own => own.With))
                );
            }
        }
    }

    /// <summary>
    /// Adds to a study's term of one column a raised cosine over 40% of the curve, with a best t of about 3.
    /// </summary>
    public static NullStudy WithEffect(NullStudy study, RandomStream random)
    {
        const double BestT = 3;
        Design bySubject = new(study.Design.Formula.Replace(" + (1 | item)", ""), study.Design.Table, "subject");
        Layout layout = Layout.Of(bySubject, Coding.Sum, study.Curves.Count);
        int term = bySubject.Terms.Index().First(own => own.Item.Name == study.Term).Index;
        Estimand contrast = StandardContrasts.Describing(layout, term, allPairs: false)[0];
        double[] variances = PlainFit.Of(study.Curves, layout, Variances.Unequal).Estimate(contrast).Variances;

        double[] shape = AddedEffects.RaisedCosine(study.Curves.Length, 0.4, random);
        Vectors.Scale(
            shape,
            BestT / shape.Zip(variances, (value, variance) => variance > 0 ? value / Math.Sqrt(variance) : 0).Max()
        );
        Matrix curves = GivenEffect.InCurves(Matrix.RowVector(shape), bySubject, term);
        Vectors.AddScaled(curves.Data, 1, study.Curves.Values.Data);
        return study with { Curves = new CurveSet(curves) };
    }

    /// <summary>The real study of words, in which the words have swapped their conditions.</summary>
    private static NullStudy Shuffled(NoiseSource unused, RandomStream random)
    {
        Study study = RealStudies.Mouse;
        IReadOnlyList<string> items = study.Table["item"];
        int[] firsts = [.. Enumerable.Range(0, items.Count).DistinctBy(curve => items[curve])];
        Dictionary<string, string> conditions = firsts
            .Zip(Splits.Shuffled([.. firsts], random))
            .ToDictionary(pair => items[pair.First], pair => study.Table["condition"][pair.Second]);
        DesignTable table = new DesignTable()
            .Add("subject", study.Table["subject"])
            .Add("item", items)
            .Add("cond", items.Select(item => conditions[item]));
        return new NullStudy(study.Curves, new Design("cond + (1 | item)", table, "subject"), "cond");
    }
}
