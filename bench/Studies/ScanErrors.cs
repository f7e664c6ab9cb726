using MathNet.Numerics.Distributions;

namespace MarkovGrove.Bench;

/// <summary>The p-values and q-values of a scan in which one region in twenty has an effect.</summary>
internal static class ScanErrors
{
    private const int People = 70,
        Length = 256;

    private static readonly string[] Kinds = ["white noise", "smooth noise", "sparse counts"];

    public static void Run()
    {
        IEnumerable<ScanRegion> regions = Enumerable
            .Range(0, Settings.Runs(10_000))
            .Select(r => new ScanRegion($"{r}", () => Region(r)));
        (int Kind, bool Real, ScanRow Row)[] rows =
        [
            .. RegionScan
                .WithQValues(RegionScan.Run(regions, "num(dosage)"))
                .Select((row, r) => (r % Kinds.Length, IsReal(r), row))
                .Where(region => region.row.PValue is not null),
        ];
        double[] levels = [0.001, 0.01, 0.05, 0.5];
        Measure.Header([
            "regions",
            .. levels.Select(level => $"null p ≤ {level}"),
            "called at q ≤ 0.05",
            "false among them",
            "real effects found",
        ]);
        foreach (
            (string name, (int Kind, bool Real, ScanRow Row)[] part) in Kinds
                .Select((name, kind) => (name, rows.Where(region => region.Kind == kind).ToArray()))
                .Append(($"all {rows.Length}", rows))
        )
        {
            Measure.Row([
                name,
                .. levels.Select(level =>
                    $"{100 * part.Where(region => !region.Real).Average(region => region.Row.PValue <= level ? 1.0 : 0):0.00}%"
                ),
                part.Count(region => region.Row.QValue <= 0.05),
                Measure.Percent(
                    part.Where(region => region.Row.QValue <= 0.05).Select(region => !region.Real).DefaultIfEmpty()
                ),
                Measure.Percent(part.Where(region => region.Real).Select(region => region.Row.QValue <= 0.05)),
            ]);
        }
    }

    /// <summary>Counts that are mostly zero, with a peak whose height differs between people, and with their dosage if the effect is not zero.</summary>
    public static double[] SparseCounts(int length, double centre, double effect, RandomStream random)
    {
        double depth = random.Gamma(8) / 8;
        double Draw(double rate)
        {
            int count = 0;
            for (double left = random.Uniform() - Math.Exp(-rate); left > 0 && count < 100; )
                left -= Poisson.PMF(rate, ++count);
            return count;
        }

        return
        [
            .. TestSignals
                .Grid(length)
                .Select(x => Draw(depth * (0.02 + (0.25 * (1 + effect) * TestSignals.Bell(x, centre, 0.03))))),
        ];
    }

    private static bool IsReal(int region) => region % 20 == 0;

    private static RegionData Region(int region)
    {
        var random = new RandomStream(Settings.Seed, "scan", region);
        double frequency = 0.05 + (0.45 * random.Uniform()),
            centre = 0.1 + (0.8 * random.Uniform()),
            size = IsReal(region) ? 0.5 + random.Uniform() : 0;
        double[] dosages =
        [
            .. Enumerable
                .Range(0, People)
                .Select(_ => (random.Uniform() < frequency ? 1.0 : 0) + (random.Uniform() < frequency ? 1 : 0)),
        ];
        double[] Curve(double dosage)
        {
            if (region % Kinds.Length == 2)
                return SparseCounts(Length, centre, size * dosage, random);
            double memory = region % Kinds.Length == 0 ? 0 : 0.95,
                noise = random.Normal();
            return
            [
                .. TestSignals
                    .Grid(Length)
                    .Select(x =>
                        (0.6 * size * dosage * TestSignals.Bell(x, centre, 0.02))
                        + (noise = (memory * noise) + (Math.Sqrt(1 - (memory * memory)) * random.Normal()))
                    ),
            ];
        }

        return new(new(dosages.Select(Curve)), new DesignTable().Add("dosage", dosages));
    }
}
