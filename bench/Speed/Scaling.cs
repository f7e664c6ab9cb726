using System.Diagnostics;

namespace MarkovGrove.Bench;

/// <summary>How time and memory grow with curves and points, and how time falls with threads.</summary>
/// <remarks>Each size runs in a fresh process.</remarks>
internal static class Scaling
{
    private static readonly AnovaOptions Plain = new()
    {
        Draws = 0,
        Permutations = 0,
        Threads = 1,
    };

    public static void Sizes()
    {
        if (Settings.Text("--size")?.Split(' ').Select(int.Parse).ToArray() is [int length, int replicates, int draws])
        {
            SimulatedStudy study = WarmFits.OneWay(length, replicates);
            AnovaOptions options = Plain with { Draws = draws, Permutations = draws > 0 ? 99 : 0 };

            // Only the code is warm. Repeating the fit itself would let a small one reuse memory that a large
            // one must fetch afresh.
            SimulatedStudy tiny = WarmFits.OneWay(250);
            Measure.Warm(() => FunctionalAnova.Fit(tiny.Curves, tiny.Design, options), 0.5);
            double seconds = Measure.Once(() => FunctionalAnova.Fit(study.Curves, study.Design, options));
            Console.WriteLine($"{seconds} {Process.GetCurrentProcess().PeakWorkingSet64}");
            return;
        }

        Measure.Header("work", "small", "ten times as large", "time ratio", "peak memory", "memory ratio");
        Compare("Fit; T = 104,858 and 1,048,576; 9 curves", "104858 3 0", "1048576 3 0");
        Compare("The same with 200 draws and 99 permutations", "104858 3 200", "1048576 3 200");
        Compare("Fit; 1,002 and 10,020 curves; T = 1024", "1024 334 0", "1024 3340 0");
        Compare("The same with 200 draws and 99 permutations", "1024 334 200", "1024 3340 200");
    }

    public static void Threads()
    {
        Measure.Header("work", "one thread", "two threads", "ratio");
        SimulatedStudy study = WarmFits.OneWay(4096, 20);
        void Row(string name, Action<int> work)
        {
            double two = Measure.Warm(() => work(2), 2);
            double one = Measure.Warm(() => work(1), 2);
            Measure.Row(name, Measure.Time(one), Measure.Time(two), one / two);
        }

        Row("A fit of 60 x 4096 with 9,999 permutations", threads =>
            FunctionalAnova.Fit(study.Curves, study.Design, Plain with { Permutations = 9999, Threads = threads })
        );
        Row("A fit of 60 x 4096 with 4,000 draws", threads =>
            FunctionalAnova.Fit(study.Curves, study.Design, Plain with { Draws = 4000, Threads = threads })
        );
        Matrix large = WarmFits.OneWay(16384, 333).Curves.Values;
        Row("The transform of 999 x 16,384", threads =>
            WaveletTransform.For(large.Columns, Wavelet.La10, Boundary.Periodic).Forward(large, new Work(threads))
        );
    }

    private static void Compare(string name, string smallSize, string largeSize)
    {
        static double[] Run(string size) => Peers.Self("scaling", "--size", size);
        double[] small = Run(smallSize);
        double[] large = Run(largeSize);
        Measure.Row(
            name,
            Measure.Time(small[0]),
            Measure.Time(large[0]),
            large[0] / small[0],
            $"{small[1] / 1e6:0} and {large[1] / 1e6:0} MB",
            large[1] / small[1]
        );
    }
}
