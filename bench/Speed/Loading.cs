using System.Diagnostics;

namespace MarkovGrove.Bench;

/// <summary>The time and peak memory of reading large files, each in a fresh process.</summary>
internal static class Loading
{
    private const int Length = 1000;

    public static void Run()
    {
        if (Settings.Text("--file") is { } file)
        {
            ReadAndPrintCost(file);
            return;
        }

        Measure.Header("layout", "50 MB", "500 MB", "ratio", "peak memory at 500 MB", "over its values as doubles");
        Row("wide", WriteWide);
        Row("long", WriteLong);
    }

    private static void Row(string layout, Action<StreamWriter, double, RandomStream> write)
    {
        Cost CostAt(double bytes)
        {
            string path = Scratch.At($"{layout}.csv");
            using (var writer = new StreamWriter(path))
            {
                write(writer, bytes, new RandomStream(Settings.Seed, "loading"));
            }

            double[] printed = Peers.Self("loading", "--file", path);
            return new Cost(Seconds: printed[0], PeakBytes: printed[1], ValueBytes: printed[2]);
        }

        Cost small = CostAt(bytes: 50e6);
        Cost large = CostAt(bytes: 500e6);
        Measure.Row(
            layout,
            Measure.Time(small.Seconds),
            Measure.Time(large.Seconds),
            large.Seconds / small.Seconds,
            $"{large.PeakBytes / 1e6:0} MB",
            large.PeakBytes / large.ValueBytes
        );
    }

    /// <summary>The fresh process's part.</summary>
    private static void ReadAndPrintCost(string file)
    {
        bool isLong = file.EndsWith("long.csv", StringComparison.Ordinal);
        ReadOptions? options = isLong ? new ReadOptions { Time = "time", Value = "value" } : null;
        CurveSet? curves = null;
        double seconds = Measure.Once(() => curves = Study.Read(file, "group", options).Curves);
        long valueBytes = (long)sizeof(double) * curves!.Count * curves.Length;
        Console.WriteLine($"{seconds} {Process.GetCurrentProcess().PeakWorkingSet64} {valueBytes}");
    }

    private static void WriteWide(StreamWriter writer, double bytes, RandomStream random)
    {
        writer.WriteLine($"id,group,{string.Join(',', Enumerable.Range(1, Length))}");
        for (int curve = 0; writer.BaseStream.Position < bytes; curve++)
        {
            writer.Write($"c{curve},g{curve % 2}");
            for (int t = 1; t <= Length; t++)
            {
                writer.Write($",{random.Normal():0.000000}");
            }

            writer.WriteLine();
        }
    }

    private static void WriteLong(StreamWriter writer, double bytes, RandomStream random)
    {
        writer.WriteLine("id,group,time,value");
        for (int curve = 0; writer.BaseStream.Position < bytes; curve++)
        {
            for (int t = 1; t <= Length; t++)
            {
                writer.Write($"c{curve},g{curve % 2},{t},{random.Normal():0.000000}\n");
            }
        }
    }

    private sealed record Cost(double Seconds, double PeakBytes, double ValueBytes);
}
