using MathNet.Numerics.Distributions;

namespace MarkovGrove.Bench;

/// <summary>The p-values and q-values of a scan in which one region in twenty has an effect.</summary>
internal static class ScanErrors
{
    private const int People = 70;
    private const int Length = 256;
    private const int LargestCount = 100;
    private const string WhiteNoise = "white noise";
    private const string SmoothNoise = "smooth noise";
    private const string Sparse = "sparse counts";

    private static readonly string[] Kinds = [WhiteNoise, SmoothNoise, Sparse];
    private static readonly double[] Levels = [0.001, 0.01, 0.05, 0.5];

    public static void Run()
    {
        IEnumerable<ScanRegion> regions = Enumerable
            .Range(0, Settings.Runs(10_000))
            .Select(region => new ScanRegion($"{region}", () => Simulate(region)));
        IEnumerable<Scanned> scanned = RegionScan
            .WithQValues(RegionScan.Run(regions, "num(dosage)"))
            .Select((row, region) => new Scanned(KindOf(region), IsReal(region), row));
        Scanned[] tested = [.. scanned.Where(region => region.Row.PValue is not null)];

        IEnumerable<string> nullRates = Levels.Select(level => $"null p ≤ {level}");
        Measure.Header(["regions", .. nullRates, "called at q ≤ 0.05", "false among them", "real effects found"]);
        foreach (string kind in Kinds)
        {
            Row(kind, [.. tested.Where(region => region.Kind == kind)]);
        }

        Row($"all {tested.Length}", tested);
    }

    /// <summary>
    /// Counts that are mostly zero, with a peak whose height differs between people, and with their dosage if the
    /// effect is not zero.
    /// </summary>
    public static double[] SparseCounts(int length, double centre, double effect, RandomStream random)
    {
        double depth = random.Gamma(8) / 8;
        double Rate(double x) => depth * (0.02 + (0.25 * (1 + effect) * TestSignals.Bell(x, centre, 0.03)));
        return [.. TestSignals.Grid(length).Select(x => PoissonCount(Rate(x), random))];
    }

    private static void Row(string name, Scanned[] regions)
    {
        string NullRate(double level)
        {
            IEnumerable<Scanned> nulls = regions.Where(region => !region.IsReal);
            return $"{100 * Measure.Share(nulls.Select(region => region.Row.PValue <= level)):0.00}%";
        }

        Scanned[] called = [.. regions.Where(region => region.IsCalled)];
        string falseCalls = Measure.Percent(called.Select(region => !region.IsReal).DefaultIfEmpty());
        string found = Measure.Percent(regions.Where(region => region.IsReal).Select(region => region.IsCalled));
        Measure.Row([name, .. Levels.Select(NullRate), called.Length, falseCalls, found]);
    }

    private static bool IsReal(int region) => region % 20 == 0;

    private static string KindOf(int region) => Kinds[region % Kinds.Length];

    private static RegionData Simulate(int region)
    {
        var random = new RandomStream(Settings.Seed, "scan", region);
        double frequency = 0.05 + (0.45 * random.Uniform());
        double centre = 0.1 + (0.8 * random.Uniform());
        double size = IsReal(region) ? 0.5 + random.Uniform() : 0;
        double[] dosages = [.. Enumerable.Range(0, People).Select(_ => NullDesigns.Dosage(frequency, random))];
        double[] Curve(double dosage) =>
            KindOf(region) switch
            {
                WhiteNoise => BumpInNoise(Length, centre, height: 0.6 * size * dosage, memory: 0, random),
                SmoothNoise => BumpInNoise(Length, centre, height: 0.6 * size * dosage, memory: 0.95, random),
                _ => SparseCounts(Length, centre, effect: size * dosage, random),
            };

        return new RegionData(new CurveSet(dosages.Select(Curve)), new DesignTable().Add("dosage", dosages));
    }

    /// <summary>The noise is standard normal, and its memory is the correlation between neighbours.</summary>
    public static double[] BumpInNoise(int length, double centre, double height, double memory, RandomStream random)
    {
        var curve = new List<double>();
        double noise = random.Normal();
        foreach (double x in TestSignals.Grid(length))
        {
            noise = (memory * noise) + (Math.Sqrt(1 - (memory * memory)) * random.Normal());
            curve.Add((height * TestSignals.Bell(x, centre, 0.02)) + noise);
        }

        return [.. curve];
    }

    /// <summary>By inversion, from one uniform draw.</summary>
    private static double PoissonCount(double rate, RandomStream random)
    {
        int count = 0;
        double left = random.Uniform() - Math.Exp(-rate);
        while (left > 0 && count < LargestCount)
        {
            count++;
            left -= Poisson.PMF(rate, count);
        }

        return count;
    }

    private sealed record Scanned(string Kind, bool IsReal, ScanRow Row)
    {
        public bool IsCalled => Row.QValue <= 0.05;
    }
}
