using System.Diagnostics;

namespace MarkovGrove.Bench;

/// <summary>The time and peak memory of reading large files, each in a fresh process.</summary>
internal static class Loading
{
    private const int Length = 1000;
    private const int TrialLength = 101;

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

    public static void Many()
    {
        Measure.Header("input", "2,000", "20,000", "ratio", "peak memory at 2,000", "at 20,000");
        ManyRow("files", WriteFiles);
        ManyRow("columns", WriteColumns);
    }

    private static void ManyRow(string what, Func<int, RandomStream, string> write)
    {
        Cost small = CostOf(write(2_000, new RandomStream(Settings.Seed, "loading")));
        Cost large = CostOf(write(20_000, new RandomStream(Settings.Seed, "loading")));
        Measure.Row(
            what,
            Measure.Time(small.Seconds),
            Measure.Time(large.Seconds),
            large.Seconds / small.Seconds,
            $"{small.PeakBytes / 1e6:0} MB",
            $"{large.PeakBytes / 1e6:0} MB"
        );
    }

    private static Cost CostOf(string path)
    {
        double[] printed = Peers.Self("loading", "--file", path);
        return new Cost(Seconds: printed[0], PeakBytes: printed[1], ValueBytes: printed[2]);
    }

    private static string WriteFiles(int count, RandomStream random)
    {
        string folder = Directory.CreateDirectory(Scratch.At($"files{count}")).FullName;
        for (int file = 0; file < count; file++)
        {
            IEnumerable<string> rows = Enumerable.Range(0, TrialLength).Select(t => $"{t},{random.Normal():0.000000}");
            File.WriteAllLines(Path.Combine(folder, $"g{file % 2}_{file}.csv"), rows.Prepend("time,value"));
        }

        return folder;
    }

    private static string WriteColumns(int count, RandomStream random)
    {
        string path = Scratch.At($"{count}columns.csv");
        string Cells(Func<int, string> cell) => string.Join(',', Enumerable.Range(0, count).Select(cell));
        string Row(int t) => $"{t},{Cells(_ => $"{random.Normal():0.000000}")}";
        string[] top = [$"time,{Cells(c => $"c{c}")}", $"group,{Cells(c => $"g{c % 2}")}"];
        File.WriteAllLines(path, top.Concat(Enumerable.Range(0, TrialLength).Select(Row)));
        return path;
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

            return CostOf(path);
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
        var ofPoints = new ReadOptions { Time = "time", Value = "value" };
        ReadOptions? options = file switch
        {
            _ when Directory.Exists(file) => ofPoints with { Files = "{group}_*.csv" },
            _ when file.EndsWith("long.csv", StringComparison.Ordinal) => ofPoints,
            _ when file.EndsWith("columns.csv", StringComparison.Ordinal) => new ReadOptions { Transpose = true },
            _ => null,
        };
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
