using System.Runtime.CompilerServices;

namespace MarkovGrove.Bench;

/// <summary>The time of a null region of 70 x 1024 with 24 candidates, on one thread, from memory.</summary>
internal static class ScanKernel
{
    private const int Length = 1024;
    private const int Snps = 24;
    private const int Batch = CandidateStatistics.Batch;

    public static void Run()
    {
        double peak = PeakRate();
        Console.WriteLine(
            $"The core's peak is {Words.Number(peak / 1e9)} billion single-precision multiply-adds a second."
        );
        Measure.Header(
            "curves",
            "a region",
            "preparing its tests",
            "its prior",
            "one arrangement",
            "of it, the product",
            "share of the peak: product, kernel"
        );
        foreach (
            RegionKind kind in new[] { CandidateRegions.Counts(Length, Snps), CandidateRegions.Smooth(Length, Snps) }
        )
        {
            Row(kind, peak);
        }
    }

    private static void Row(RegionKind kind, double peak)
    {
        RegionData[] distinct = [.. Enumerable.Range(0, Settings.Runs(300)).Select(index => kind.Region(index))];
        ScanRegion[] regions = [.. distinct.Select(data => new ScanRegion("", () => data))];
        void ScanAll() => _ = RegionScan.Run(regions, kind.Formula, new AnovaOptions { Threads = 1 }).ToArray();
        double region = Measure.Warm(ScanAll, seconds: 0, atLeast: 1) / regions.Length;

        SharedRegion shared = kind.Shared(0);
        double preparing = Measure.Warm(() => new CandidateResamples(shared, Work.Serial).Dispose(), seconds: 0.5);
        double prior = Measure.Warm(() => RegionPrior.Weigh(shared, Work.Serial), seconds: 0.5);

        using var resamples = new CandidateResamples(shared, Work.Serial);
        double arrangement = Measure.Warm(() => resamples.BatchOf(candidate: 0, batch: 1), seconds: 0.3) / Batch;
        PackedResponses[] parts = [resamples.Shared.Coefficients.Packed, resamples.Shared.Points.Packed];
        double product = parts.Sum(part => ProductTime(part, resamples.Shared.Rows)) / Batch;
        double least = parts.Sum(part => part.Entries) / peak;
        string[] times = Array.ConvertAll([region, preparing, prior, arrangement, product], time => Measure.Time(time));
        Measure.Row([kind.Name, .. times, $"{least / product:0%}, {least / arrangement:0%}"]);
    }

    private static unsafe double ProductTime(PackedResponses responses, int rows)
    {
        using var arena = new Arena();
        float* designs = arena.Take<float>(rows * Batch);
        float* scores = arena.Take<float>(responses.Count * Batch);
        Action project = Simd.Bits switch
        {
            512 => () => responses.Project<Singles512>(designs, scores),
            256 => () => responses.Project<Singles256>(designs, scores),
            _ => () => responses.Project<Singles128>(designs, scores),
        };
        return Measure.Warm(project, seconds: 0.2);
    }

    /// <summary>Multiply-adds a second when nothing waits for memory, which no matrix product can beat.</summary>
    private static double PeakRate() =>
        Simd.Bits switch
        {
            512 => PeakRate<Singles512>(),
            256 => PeakRate<Singles256>(),
            _ => PeakRate<Singles128>(),
        };

    private static double PeakRate<TV>()
        where TV : unmanaged, ISingles<TV>
    {
        const int Steps = 100_000;
        const int SumsInStep = 12;
        return (double)Steps * SumsInStep * TV.Count / Measure.Warm(() => Spin(TV.Of(1e-3f), Steps), seconds: 0.2);
    }

    [MethodImpl(Simd.Kernel)]
    private static FourSingles<TV> Spin<TV>(TV weight, int steps)
        where TV : unmanaged, ISingles<TV>
    {
        FourSingles<TV> first = default;
        FourSingles<TV> second = default;
        FourSingles<TV> third = default;
        for (int step = 0; step < steps; step++)
        {
            first.AddScaled(weight, first);
            second.AddScaled(weight, second);
            third.AddScaled(weight, third);
        }

        first.Add(second);
        first.Add(third);
        return first;
    }
}
