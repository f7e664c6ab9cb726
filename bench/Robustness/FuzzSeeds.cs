using System.Text;

namespace MarkovGrove.Bench;

/// <summary>A text, and the options with which to read it.</summary>
internal sealed record FuzzInput(string Text, ReadOptions Options)
{
    public FuzzInput(string text)
        : this(text, new ReadOptions()) { }
}

/// <summary>The valid inputs that the fuzzer damages.</summary>
internal static class FuzzSeeds
{
    public static FuzzInput[] For(string target, string design) =>
        target switch
        {
            Fuzzer.Formulas => [new FuzzInput("a * b + num(x)"), new FuzzInput("~ (`a` + b):num(`x`) + 1")],
            Fuzzer.Contrasts =>
            [
                new FuzzInput("c: (a[p] + a['q']:b[u]) / 2 - 1.5e0 * num(x)"),
                new FuzzInput("a[p] - a[q]"),
            ],
            Fuzzer.Matrices => [ValidMatrix()],
            Fuzzer.Spectra => ValidSpectra(),
            Fuzzer.Exports => ValidExports(),
            Fuzzer.Frames => ValidFrames(design),
            _ => ValidTables(design),
        };

    private static FuzzInput ValidMatrix()
    {
        string header = "{'descr': '<i2', 'fortran_order': False, 'shape': (2, 5), }".PadRight(117);
        return new FuzzInput($"\u0093NUMPY\u0001\0v\0{header}\n{new string('a', 40)}");
    }

    private static FuzzInput[] ValidFrames(string design)
    {
        static FrameColumn Point(int at) => new($"t{at}", [at + 0.5, 2.25 - at, at * at]);
        FrameColumn[] wide =
        [
            FrameColumn.OfText("id", ["c1", "c2", "c3"]),
            FrameColumn.OfText("b", ["", null, "NA"], order: ["NA", "unused", ""]),
            .. Enumerable.Range(1, 5).Select(Point),
        ];
        FrameColumn[] points =
        [
            FrameColumn.OfText("id", Enumerable.Range(0, 10).Select(row => row < 5 ? "007" : "7")),
            new FrameColumn("t", [1, 2, 3, 4, 5, 1, 2, 3, 4, 5]),
            new FrameColumn("y", [0.5, 1, double.NaN, 4, 2, 3, 1.5, 0, 2, 7]),
        ];
        return
        [
            new FuzzInput(AsText(wide), new ReadOptions { Where = ["b!=NA"] }),
            new FuzzInput(AsText(wide), new ReadOptions { DesignFile = design }),
            new FuzzInput(AsText(points), new ReadOptions { Time = "t", Value = "y" }),
            new FuzzInput(AsText(points[1..]), new ReadOptions { Transpose = true }),
        ];
    }

    /// <summary>A frame with a character for each byte.</summary>
    private static string AsText(FrameColumn[] columns)
    {
        using var bytes = new MemoryStream();
        FrameFile.Write(bytes, columns);
        return Encoding.Latin1.GetString(bytes.ToArray());
    }

    private static FuzzInput[] ValidSpectra()
    {
        const string Top = "##TITLE=a\n##JCAMP-DX=4.24\n##YFACTOR=0.5\n##FIRSTX=9\n##LASTX=2\n##NPOINTS=8\n";
        const string Plain = Top + "##XYDATA=(X++(Y..Y))\n9 1.5 2E+01-3+4 $$ note\n5 1,?,3,4\n##END=\n";
        const string Packed = Top + "##XYDATA=(X++(Y..Y))\n9A0KU\n6A6Tj%T\n2A5\n##END=\n";
        const string Pairs = Top + "##XYPOINTS=(XY..XY)\n9,1;8,4;7,2;6,5\n5,1;4,0;3,2;2,7\n##END=\n";
        const string Linked = "##TITLE=all\n##BLOCKS=3\n" + Plain + Packed + Pairs + "##END=\n";
        return [new FuzzInput(Plain), new FuzzInput(Packed), new FuzzInput(Pairs), new FuzzInput(Linked)];
    }

    private static FuzzInput[] ValidTables(string design)
    {
        const string Bare = "1.5,2.25,-3.5,4.5,0.5\n2.5,1.25,3.5,-4.5,1.5\n0.5,7.25,1.5,2.5,2.5\n";
        const string Columns = "time,c1,c2,c3\n1,4,5,6\n2,1,0,2\n3,3,3,1\n4,0,2,2\n";
        var designed = new ReadOptions { DesignFile = design };
        var longFile = new ReadOptions { Time = "t", Value = "y" };
        return
        [
            new FuzzInput("Title\nid,a,t1,t2,t3,t4,t5\nc1,\"p\",1.5,2.25,NA,4.5,0.5\nc2,q,2.5,1.25,3.5,-4.5,1.5\n"),
            new FuzzInput("a;1;2;3;4\np;1,5;2,5;3,5;1\nq;2;3,25;1;0\n"),
            new FuzzInput(Bare, designed),
            new FuzzInput(Bare.Replace(',', ' ')),
            new FuzzInput(Columns, designed with { Transpose = true }),
            new FuzzInput(Columns.Replace("c3\n", "c3\n,1,2,1\na,p,q,p\n"), new ReadOptions { Transpose = true }),
            new FuzzInput(
                "600\n,Time,c1,c2\n,0:00,1,2\n,0:30,4,1\n,1:00,2,2\n,1:30,0,3",
                new ReadOptions { Transpose = true }
            ),
            new FuzzInput("a,1,2,3,4\n0|1,5,2,3,1\n1|1,2,3,1,0\n"),
            new FuzzInput("y\n1\n5\n2\n4\n3\n"),
            new FuzzInput(LongTable("?"), longFile),
            new FuzzInput(LongTable("2024-01-0?"), longFile with { Id = ["id"] }),
            new FuzzInput(LongTable("0?:30"), longFile),
            new FuzzInput(LongTable("1?/01/24"), longFile),
        ];
    }

    /// <summary>Two curves of five points, whose times have the point's number for a question mark.</summary>
    private static string LongTable(string time)
    {
        string Row(int i) => $"c{1 + (i / 5)},p,{time.Replace('?', (char)('1' + (i % 5)))},{i}.5\n";
        return "id,a,t,y\n" + string.Concat(Enumerable.Range(0, 10).Select(Row));
    }

    private static FuzzInput[] ValidExports()
    {
        const string Points =
            "1\t0.5\t2.5\t1.5\n2\t1.5\t0.5\t3.5\n3\t4.5\t1.5\t0.5\n4\t2.5\t3.5\t1.5\n5\t0.5\t0.5\t2.5\n";
        const string Visual3D =
            "\ta.c3d\ta.c3d\tb.c3d\n\tKnee\tKnee\tKnee\n\tLINK_MODEL_BASED\tLINK_MODEL_BASED\tLINK_MODEL_BASED\n"
            + "\tORIGINAL\tORIGINAL\tORIGINAL\nITEM\tX\tY\tX\n"
            + Points;
        const string Markers = "100\n\tHeel\t\t\nFrame\tX\tY\tZ\n\tmm\tmm\tmm\n" + Points;
        const string OpenSim = "walk\nnRows=5\nendheader\ntime\thip\tknee\tankle\n" + Points;
        const string Plate =
            "Reader\tQ\n\n600\n\nTime\tT° 600\tA1\tA2\n0:00:00\t30\t0.1\t0.2\n0:10:00\t30\t0.2\t0.3\n"
            + "0:20:00\t30\t0.4\t0.3\n0:30:00\t30\t0.5\t0.6\n0:00:00\t\t\t\n\nResults\n\t1\t2\nA\t3.5\t4.5\n";
        const string DeepTools =
            "@{\"upstream\":[20],\"downstream\":[20],\"bin size\":[10],\"group_labels\":[\"up\"],"
            + "\"group_boundaries\":[0,2],\"sample_labels\":[\"chip\"],\"sample_boundaries\":[0,4]}\n"
            + "chr1\t0\t5\tg0\t.\t+\t1.5\t2\t3\t4\nchr1\t9\t15\tg1\t.\t-\t2\t0.5\t1\t4\n";
        var columns = new ReadOptions { Transpose = true };
        return
        [
            new FuzzInput(Visual3D),
            new FuzzInput(Visual3D, new ReadOptions { Where = ["component=X"] }),
            new FuzzInput($"Devices\n{Markers}\nTrajectories\n{Markers}", new ReadOptions { Table = "2" }),
            new FuzzInput(OpenSim, columns),
            new FuzzInput(OpenSim, new ReadOptions { Time = "time", Value = "hip,knee" }),
            new FuzzInput(Plate),
            new FuzzInput($"Leaf 7\n>>Begin<<\n{Points}>>End<<\n", new ReadOptions { Time = "V1", Value = "V2" }),
            new FuzzInput(DeepTools),
        ];
    }
}
