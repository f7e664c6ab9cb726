namespace MarkovGrove.Bench;

/// <summary>Small p-values on null counts, when a few people, drawn at random, are set against the rest.</summary>
/// <remarks>By chance they may be the only ones with a read at some base, which then fits without any error.</remarks>
internal static class CarrierErrors
{
    private const int Length = 256;
    private const string AsCandidate = "candidate";
    private const string AsGroup = "group";

    private static readonly double[] Levels = [1e-4, 1e-3, 0.01, 0.05];

    public static void Run()
    {
        Measure.Header(["counts", "carriers", "tested as", .. Levels.Select(level => $"p ≤ {level}")]);
        Matrix real = RealStudies.Counts.Curves.Values;
        foreach ((int carriers, int people) in new[] { (2, 70), (3, 70), (2, 20), (5, 10) })
        {
            Row("dsQTL", carriers, AsCandidate, random => Scaled(PartOf(real, people, random), random));
            Row("dsQTL", carriers, AsGroup, random => Scaled(PartOf(real, people, random), random));
        }

        foreach (double mean in new[] { 1.0, 5, 50 })
        {
            Row($"Poisson, mean {mean}", carriers: 3, AsGroup, random => Poisson(mean, people: 7, random));
            Row("The same, scaled", carriers: 3, AsGroup, random => Scaled(Poisson(mean, people: 7, random), random));
        }
    }

    private static void Row(string name, int carriers, string formula, Func<RandomStream, Matrix> draw)
    {
        Matrix Counts(int index) => draw(new RandomStream(Settings.Seed, "carriers", index));
        ScanRegion Region(int index) => new($"{index}", () => WithCarriers(Counts(index), carriers, formula));
        IEnumerable<ScanRegion> regions = Enumerable.Range(0, Settings.Runs(5000)).Select(Region);
        double?[] pValues = [.. RegionScan.Run(regions, formula).Select(region => region.Rows[0].PValue)];

        string ShareAt(double level) => $"{100 * Measure.Share(pValues.Select(p => p <= level)):0.00}%";
        Measure.Row([name, $"{carriers} of {Counts(0).Rows}", formula, .. Levels.Select(ShareAt)]);
    }

    private static RegionData WithCarriers(Matrix counts, int carriers, string formula)
    {
        var curves = new CurveSet(counts);
        double[] dosages = [.. Enumerable.Range(0, counts.Rows).Select(person => person < carriers ? 1.0 : 0)];
        return formula == AsCandidate
            ? new RegionData(curves, new DesignTable(), [new Candidate("rare", dosages)])
            : new RegionData(curves, new DesignTable().Add(AsGroup, dosages.Select(dosage => $"g{dosage}")));
    }

    /// <summary>Some of the people, at a stretch of the bases.</summary>
    private static Matrix PartOf(Matrix counts, int people, RandomStream random)
    {
        int[] chosen = Splits.Shuffled(Vectors.Range(0, counts.Rows), random)[..people];
        int[] bases = Vectors.Range(random.Below(counts.Columns - Length), Length);
        return counts.SelectRows(chosen).SelectColumns(bases);
    }

    /// <summary>As for the depth of each person's sequencing.</summary>
    private static Matrix Scaled(Matrix counts, RandomStream random) =>
        counts.WithRowsScaled([.. Enumerable.Range(0, counts.Rows).Select(_ => Math.Exp(0.1 * random.Normal()))]);

    private static Matrix Poisson(double mean, int people, RandomStream random)
    {
        var counts = new Matrix(people, Length);
        foreach (ref double count in counts.Data.AsSpan())
        {
            for (double time = random.Gamma(1); time < mean; time += random.Gamma(1))
            {
                count++;
            }
        }

        return counts;
    }
}
