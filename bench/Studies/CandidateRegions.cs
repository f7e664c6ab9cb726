namespace MarkovGrove.Bench;

/// <summary>A way to make regions with candidates. The first candidate's effect is 0 in a null region.</summary>
internal sealed record RegionKind(string Name, string Formula, Func<double, RandomStream, RegionData> Make)
{
    public RegionData Region(int index, double effect = 0) =>
        Make(effect, new RandomStream(Settings.Seed, Name, index));

    public ScanRow[][] Scan(int regions, double effect, AnovaOptions options)
    {
        ScanRegion Deferred(int index) => new($"{index}", () => Region(index, effect));
        IEnumerable<ScanRegion> all = Enumerable.Range(0, regions).Select(Deferred);
        return [.. RegionScan.Run(all, Formula, options).Select(result => result.Rows.ToArray())];
    }

    public SharedRegion Shared(int index)
    {
        AnovaOptions options = RegionScan.Resolve(Settings.Options, Formula);
        RegionData data = Region(index);
        ModelSettings settings = ModelSettings.Of(options, data.Curves.Length);
        return SharedRegion.Of(data, new ScanQuestion(Formula, Subject: null, options), settings, Work.Serial)!;
    }
}

/// <summary>Regions of 70 people with correlated variants, some of them rare.</summary>
internal static class CandidateRegions
{
    private const int People = 70;

    // The chance that a chromosome carries the same kind of allele at the next variant.
    private const double Linkage = 0.7;

    /// <summary>The kinds whose names have the text after --only.</summary>
    public static IEnumerable<RegionKind> Chosen(int length, int snps) =>
        All(length, snps).Where(kind => kind.Name.Contains(Settings.Text("--only") ?? "", StringComparison.Ordinal));

    public static RegionKind Counts(int length, int snps) =>
        Simulated("sparse counts", snps, (dosage, effect, random) =>
            ScanErrors.SparseCounts(length, centre: 0.4, effect * dosage, random)
        );

    public static RegionKind Smooth(int length, int snps) =>
        Simulated("smooth noise", snps, (dosage, effect, random) => Noise(length, effect * dosage, spread: 1, random));

    private static IEnumerable<RegionKind> All(int length, int snps)
    {
        yield return Counts(length, snps);
        yield return Smooth(length, snps);
        yield return Simulated("spread that grows with the dosage", snps, (dosage, effect, random) =>
            Noise(length, effect * dosage, spread: 1 + (dosage / 2), random)
        );
        yield return Simulated("counts whose depth falls with the dosage", snps, (dosage, effect, random) =>
            Thinned(
                ScanErrors.SparseCounts(length, centre: 0.4, effect * dosage, random),
                1 / (1 + (dosage / 3)),
                random
            )
        );
        yield return Simulated("counts with a peak that one in twenty has", snps, (dosage, effect, random) =>
            WithRarePeak(ScanErrors.SparseCounts(length, centre: 0.4, effect * dosage, random), random)
        );
        yield return WithRareNeighbours(Counts(length, snps));
        yield return WithCovariates(Counts(length, snps));
        yield return Real();
    }

    private static RegionKind Simulated(string name, int snps, Func<double, double, RandomStream, double[]> curveOf)
    {
        RegionData Make(double effect, RandomStream random)
        {
            Candidate[] variants = Variants(snps, random);
            var curves = new CurveSet(variants[0].Values.Select(dosage => curveOf(dosage, effect, random)));
            return new RegionData(curves, new DesignTable(), variants);
        }

        return new RegionKind(name, "candidate", Make);
    }

    /// <summary>Replaces the last four variants by ones with two to five carriers.</summary>
    public static RegionKind WithRareNeighbours(RegionKind kind)
    {
        RegionData Make(double effect, RandomStream random)
        {
            Candidate Rare(int carriers)
            {
                int[] ranks = Splits.Shuffled(Vectors.Range(0, People), random);
                return new Candidate($"rare{carriers}", Array.ConvertAll(ranks, rank => rank < carriers ? 1.0 : 0));
            }

            RegionData plain = kind.Make(effect, random);
            return plain with
            {
                Candidates = [.. plain.Candidates!.SkipLast(4), .. Enumerable.Range(2, 4).Select(Rare)],
            };
        }

        return new RegionKind("counts with four rare variants", kind.Formula, Make);
    }

    /// <summary>Adds a batch that raises the counts, and a covariate that follows the second variant.</summary>
    private static RegionKind WithCovariates(RegionKind kind)
    {
        RegionData Make(double effect, RandomStream random)
        {
            RegionData plain = kind.Make(effect, random);
            double[] ancestry = [.. plain.Candidates![1].Values.Select(dosage => dosage + random.Normal())];
            double[] factors =
            [
                .. ancestry.Select((value, person) => (1 + (0.3 * (person % 2))) * (1 + (0.05 * value))),
            ];
            DesignTable table = new DesignTable()
                .Add("batch", ancestry.Select((_, person) => $"b{person % 2}"))
                .Add("ancestry", ancestry);
            return new RegionData(new CurveSet(plain.Curves.Values.WithRowsScaled(factors)), table, plain.Candidates);
        }

        return new RegionKind("counts with two covariates", "candidate + batch + num(ancestry)", Make);
    }

    /// <summary>The dsQTL study with its people shuffled. An effect adds reads to its peak.</summary>
    private static RegionKind Real()
    {
        var study = new Lazy<Study>(() => RealStudies.Counts);
        var snps = new Lazy<Candidate[]>(RealStudies.Snps);
        RegionData Make(double effect, RandomStream random)
        {
            Matrix counts = study.Value.Curves.Values.SelectRows(Splits.Shuffled(Vectors.Range(0, People), random));
            for (int person = 0; effect > 0 && person < People; person++)
            {
                double[] peak = ScanErrors.SparseCounts(counts.Columns, centre: 0.5, effect: 0, random);
                bool Adds(double count) =>
                    count > 0 && random.Uniform() < 0.25 * effect * snps.Value[10].Values[person];
                Vectors.AddScaled(counts.Row(person), 1, Array.ConvertAll(peak, count => Adds(count) ? count : 0));
            }

            return new RegionData(new CurveSet(counts), new DesignTable(), snps.Value);
        }

        return new RegionKind("dsQTL, shuffled", "candidate", Make);
    }

    private static Candidate[] Variants(int snps, RandomStream random)
    {
        double[] chromosomes = [.. Enumerable.Range(0, 2 * People).Select(_ => random.Uniform())];
        var variants = new Candidate[snps];
        for (int snp = 0; snp < snps; snp++)
        {
            chromosomes = Array.ConvertAll(chromosomes, place => random.Uniform() < Linkage ? place : random.Uniform());
            double frequency = 0.05 + (0.45 * random.Uniform());
            double[] dosages = [.. chromosomes.Chunk(2).Select(pair => (double)pair.Count(place => place < frequency))];
            variants[snp] = new Candidate($"rs{snp}", dosages);
        }

        return variants;
    }

    /// <summary>Keeps a share of the reads and scales them up again: the same mean, and more spread.</summary>
    private static double[] Thinned(double[] counts, double share, RandomStream random) =>
        Array.ConvertAll(counts, count => Enumerable.Range(0, (int)count).Count(_ => random.Uniform() < share) / share);

    private static double[] WithRarePeak(double[] counts, RandomStream random)
    {
        if (random.Uniform() < 0.05)
        {
            Vectors.AddScaled(counts, 1, ScanErrors.SparseCounts(counts.Length, centre: 0.7, effect: 10, random));
        }

        return counts;
    }

    private static double[] Noise(int length, double effect, double spread, RandomStream random)
    {
        double[] curve = ScanErrors.BumpInNoise(
            length,
            centre: 0.4,
            height: 0.6 * effect / spread,
            memory: 0.95,
            random
        );
        Vectors.Scale(curve, spread);
        return curve;
    }
}
