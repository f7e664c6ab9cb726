namespace MarkovGrove.Bench;

/// <summary>Two sets of real curves that differ, from which small studies are drawn.</summary>
/// <param name="Name">The study and the comparison.</param>
/// <param name="Size">The curves in each group of a small study, or its pairs.</param>
/// <param name="First">The first set.</param>
/// <param name="Second">The second set.</param>
/// <param name="IsPaired">Whether their rows are the same subjects.</param>
internal sealed record RealDifference(string Name, int Size, Matrix First, Matrix Second, bool IsPaired)
{
    public EffectCase Draw(RandomStream random)
    {
        int[] Some(Matrix curves) => Splits.Shuffled(Vectors.Range(0, curves.Rows), random)[..Size];
        int[] ofFirst = Some(First);
        Matrix curves = Matrix.Stack([First.SelectRows(ofFirst), Second.SelectRows(IsPaired ? ofFirst : Some(Second))]);
        var study = new EffectCase(new CurveSet(curves), Splits.Design(curves.Rows), Effect: []);
        return IsPaired ? study.Paired() : study;
    }
}

/// <summary>The comparisons of the real studies. Each size leaves the largest t a power well between 0 and 1.</summary>
internal static class RealDifferences
{
    /// <summary>Those on which the test was designed.</summary>
    public static RealDifference[] Chosen() =>
        [
            Groups("dti: patients and controls", 8, RealStudies.Dti, "case"),
            Groups("knee-flexion: gender", 15, RealStudies.Knee, "gender"),
            Groups("walking-force: trials at two speeds", 6, RealStudies.Walking, "speed"),
            Groups("orthosis: trials with and without", 35, RealStudies.Orthosis, "Condition"),
            Groups("foot-gyro: strides by sex", 12, RealStudies.Gyro, "sex"),
            Groups("foot-gyro: left and right", 60, RealStudies.Gyro, "side"),
            Split("lick: long and short waits", 150, RealStudies.Lick, "iri"),
            Split("lick: with and without licks", 14, RealStudies.Lick, "lick_rate_050"),
            Pairs("mmn-eeg: deviants at Fz", 9, Only(RealStudies.Mmn, "channel", "Fz"), "deviant", "subject"),
            Pairs("turning: hip adduction", 8, Whole(RealStudies.Turning("hip_add")), "task", "subject"),
            Pairs("turning: knee flexion", 10, Whole(RealStudies.Turning("knee_flex")), "task", "subject"),
            Pairs("turning: ankle power", 8, Whole(RealStudies.Turning("ankle_pow")), "task", "subject"),
        ];

    /// <summary>Those of other studies.</summary>
    public static RealDifference[] HeldOut() =>
        [
            Groups(
                "canadian-temperature: Atlantic, Continental",
                4,
                Without(RealStudies.Temperature, "region", "Arctic"),
                "region"
            ),
            Split("canadian-temperature: north and south", 5, RealStudies.Temperature, "latitude"),
            Groups("muscle-forces: pain, in m9", 7, Only(RealStudies.Muscles, "muscle", "m9"), "group"),
            Groups("hip-devices: strides by device", 10, RealStudies.Hip, "device"),
            Groups("mouse-tracking: trials by typicality", 50, RealStudies.Mouse, "condition"),
            Pairs("mouse-tracking: subjects by typicality", 14, Whole(RealStudies.Mouse), "condition", "subject"),
            Pairs("attention-erp: visibility", 6, Whole(RealStudies.Attention), "visibility", "id"),
            Pairs("pressure-path: y", 6, Only(RealStudies.Pressure, "axis", "y"), "condition", "subject"),
            Pairs("pressure-path: x", 9, Only(RealStudies.Pressure, "axis", "x"), "condition", "subject"),
            Carriers("dsqtl-counts: carriers of the top SNP", 14),
        ];

    private static Rows Whole(Study study) => new(study, Vectors.Range(0, study.Curves.Count));

    private static Rows Only(Study study, string label, string level) =>
        new(study, [.. Whole(study).Curves.Where(curve => study.Table[label][curve] == level)]);

    private static Rows Without(Study study, string label, string level) =>
        new(study, [.. Whole(study).Curves.Except(Only(study, label, level).Curves)]);

    private static RealDifference Groups(string name, int size, Study study, string factor) =>
        Groups(name, size, Whole(study), factor);

    /// <summary>The first two levels of a factor.</summary>
    private static RealDifference Groups(string name, int size, Rows rows, string factor)
    {
        Matrix[] sets = [.. rows.By(factor).Select(level => level.Values)];
        return new RealDifference(name, size, sets[0], sets[1], IsPaired: false);
    }

    private static RealDifference Pairs(string name, int size, Rows rows, string factor, string subject)
    {
        Rows[] complete = [.. rows.By(subject).Where(own => own.By(factor).Count() > 1)];
        Matrix MeansAt(int level) =>
            Matrix.FromRows(
                [.. complete.Select(own => own.By(factor).ElementAt(level).Mean)],
                rows.Study.Curves.Length
            );
        return new RealDifference(name, size, MeansAt(0), MeansAt(1), IsPaired: true);
    }

    /// <summary>The curves above a covariate's median, and the rest.</summary>
    private static RealDifference Split(string name, int size, Study study, string covariate) =>
        Split(name, size, study, new Design($"num({covariate})", study.Table).Variables[0].Values, threshold: null);

    private static RealDifference Carriers(string name, int size)
    {
        Candidate top = RealStudies.Snps().First(snp => snp.Name == "chr17.10161485");
        return Split(name, size, RealStudies.Counts, [.. top.Values], threshold: 0.5);
    }

    private static RealDifference Split(string name, int size, Study study, double[] values, double? threshold)
    {
        double middle = threshold ?? Vectors.Median([.. values]);
        Matrix Side(bool isAbove) =>
            new Rows(study, [.. Whole(study).Curves.Where(curve => values[curve] > middle == isAbove)]).Values;
        return new RealDifference(name, size, Side(isAbove: false), Side(isAbove: true), IsPaired: false);
    }

    /// <summary>Some curves of a study.</summary>
    private sealed record Rows(Study Study, int[] Curves)
    {
        public Matrix Values => Study.Curves.Values.SelectRows(Curves);

        public double[] Mean => CurvePools.Mean(Study.Curves.Values, Curves);

        public IEnumerable<Rows> By(string label) =>
            Curves
                .GroupBy(curve => Study.Table[label][curve])
                .OrderBy(level => level.Key, StringComparer.Ordinal)
                .Select(level => new Rows(Study, [.. level]));
    }
}
