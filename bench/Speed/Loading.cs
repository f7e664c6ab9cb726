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
            CurveSet? curves = null;
            double seconds = Measure.Once(() =>
                curves = Study
                    .Read(
                        file,
                        "group",
                        file.EndsWith("long.csv", StringComparison.Ordinal)
                            ? new() { Time = "time", Value = "value" }
                            : null
                    )
                    .Curves
            );
            Console.WriteLine(
                $"{seconds} {Process.GetCurrentProcess().PeakWorkingSet64} {8L * curves!.Count * curves.Length}"
            );
            return;
        }

        Measure.Header("layout", "50 MB", "500 MB", "ratio", "peak memory at 500 MB", "over its values as doubles");
        foreach (string layout in (string[])["wide", "long"])
        {
            double[] small = Load(layout, 50e6),
                large = Load(layout, 500e6);
            Measure.Row(
                layout,
                Measure.Time(small[0]),
                Measure.Time(large[0]),
                large[0] / small[0],
                $"{large[1] / 1e6:0} MB",
                large[1] / large[2]
            );
        }
    }

    private static double[] Load(string layout, double bytes)
    {
        string path = Scratch.At($"{layout}.csv");
        var random = new RandomStream(Settings.Seed, "loading");
        using (var writer = new StreamWriter(path))
        {
            writer.WriteLine(
                layout == "long" ? "id,group,time,value" : $"id,group,{string.Join(',', Enumerable.Range(1, Length))}"
            );
            for (int curve = 0; writer.BaseStream.Position < bytes; curve++)
            {
                if (layout == "wide")
                    writer.Write($"c{curve},g{curve % 2}");
                for (int t = 1; t <= Length; t++)
                    writer.Write(
                        layout == "wide"
                            ? $",{random.Normal():0.000000}"
                            : $"c{curve},g{curve % 2},{t},{random.Normal():0.000000}\n"
                    );
                if (layout == "wide")
                    writer.WriteLine();
            }
        }

        return Peers.Self("loading", "--file", path);
    }
}
