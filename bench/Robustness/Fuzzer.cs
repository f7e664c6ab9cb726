using System.Text;

namespace MarkovGrove.Bench;

/// <summary>The inputs that gave a result, those that were refused in one line, and any that ended otherwise.</summary>
internal sealed record FuzzTally(int Results, int Refusals, List<string> Faults);

/// <summary>
/// Damages valid inputs at random and feeds them to the parsers. The tests run it briefly, and the benchmark at length.
/// </summary>
internal static class Fuzzer
{
    public const string Formulas = "formula";
    public const string Contrasts = "contrast";
    public const string Tables = "table";
    public const string Matrices = "npy";
    public const string Spectra = "jcamp";

    /// <summary>The valid files among the tests' fixtures that <see cref="RunOnFile"/> starts from.</summary>
    public static readonly string[] ArrayFiles =
    [
        "plain.mat",
        "octave.mat",
        "big-endian.mat",
        "hdf5.mat",
        "plain.npz",
        "packed.npz",
        "stack.npy",
    ];

    private const int MostEdits = 4;
    private const int CurveLength = 8;

    private static readonly string[] Pieces =
    [
        .. "+-*/:()[]`'\",;.~#%e01 \t\r\n\0é".Select(c => c.ToString()),
        "num(",
        "a",
        "b",
        "x",
        "NA",
        "1e999",
        "1e-320",
        "99999999999999999999",
        "2024-01-01",
        "12:30",
        "1/2/24",
        "inf",
        "True",
        "\n\n",
        ",,,,",
        "\uD83D",
        "t1",
        "s99999999999",
        "##END=\n",
    ];

    private static readonly DesignTable Labels = new DesignTable()
        .Add("a", ["p", "q", "p", "q", "p", "q", "p", "q"])
        .Add("b", ["u", "u", "v", "v", "u", "u", "v", "v"])
        .Add("x", [1, 4, 2, 8, 5, 7, 3, 9]);

    public static FuzzTally Run(string target, int runs, long seed, string folder)
    {
        Layout layout = LayoutOf("a * b + num(x)");
        string path = Path.Combine(folder, $"fuzz-{target}");
        string design = path + "-design";
        File.WriteAllText(design, "id,a\nc1,p\nc2,q\nc3,p\n");
        FuzzInput[] valid = ValidInputs(target, design);

        (string, Func<double[]>) Attempt(int run)
        {
            var random = new RandomStream(seed, target, run);
            FuzzInput input = Damaged(valid[random.Below(valid.Length)], random);
            double[] Parse() =>
                target switch
                {
                    Formulas => LayoutOf(input.Text).Model.Rows.Data,
                    Contrasts => ContrastParser.Weights(Contrast.Parse(input.Text).Expression, layout),
                    _ => ReadAsFile(input, isText: target == Tables, path, random),
                };
            return (input.Text, Parse);
        }

        return Tally(runs, Attempt);
    }

    /// <summary>Overwrites bytes of a binary file. Unlike an insertion, that leaves its addresses in force.</summary>
    public static FuzzTally RunOnFile(string sample, int runs, long seed, string folder)
    {
        byte[] valid = File.ReadAllBytes(sample);
        string name = Path.GetFileName(sample);
        string path = Path.Combine(folder, $"fuzz-{name}");
        (string, Func<double[]>) Attempt(int run)
        {
            var random = new RandomStream(seed, name, run);
            byte[] bytes = [.. valid];
            for (int edits = 1 + random.Below(MostEdits); edits > 0; edits--)
            {
                bytes[random.Below(bytes.Length)] = (byte)random.Below(random.Below(2) == 0 ? 20 : 256);
            }

            File.WriteAllBytes(path, random.Below(10) == 0 ? bytes[..random.Below(bytes.Length)] : bytes);
            var options = new ReadOptions
            {
                Transpose = random.Below(4) == 0,
                Time = random.Below(4) == 0 ? "t" : null,
            };
            return (name, () => Study.Read(path, options: options).Curves.Values.Data);
        }

        return Tally(runs, Attempt);
    }

    private static FuzzTally Tally(int runs, Func<int, (string Input, Func<double[]> Parse)> attempt)
    {
        int results = 0;
        int refusals = 0;
        var faults = new List<string>();
        for (int run = 0; run < runs; run++)
        {
            (string input, Func<double[]> parse) = attempt(run);
            try
            {
                double[] numbers = parse();
                if (!numbers.All(double.IsFinite))
                {
                    throw new ArithmeticException("A number is not finite.");
                }

                results++;
            }
            catch (InputException error) when (IsOneLine(error.Message))
            {
                refusals++;
            }
            catch (Exception error)
            {
                faults.Add($"run {run}: {Words.Printable(input)}: {error}");
            }
        }

        return new FuzzTally(results, refusals, faults);
    }

    private static bool IsOneLine(string message) =>
        !message.Contains('\n', StringComparison.Ordinal) && message.EndsWith('.');

    private static Layout LayoutOf(string formula) => Layout.Of(new Design(formula, Labels), Coding.Sum, CurveLength);

    private static double[] ReadAsFile(FuzzInput input, bool isText, string path, RandomStream random)
    {
        File.WriteAllBytes(path, (isText ? Encoding.UTF8 : Encoding.Latin1).GetBytes(input.Text));
        string formula = isText && random.Below(2) == 0 ? "a" : "1";
        ReadOptions options = input.Options with
        {
            DropIncomplete = random.Below(4) == 0,
            Resample = random.Below(4) == 0 ? 6 : null,
        };
        return Study.Read(path, formula, options).Curves.Values.Data;
    }

    private static FuzzInput[] ValidInputs(string target, string design) =>
        target switch
        {
            Formulas => [new FuzzInput("a * b + num(x)"), new FuzzInput("~ (`a` + b):num(`x`) + 1")],
            Contrasts => [new FuzzInput("c: (a[p] + a['q']:b[u]) / 2 - 1.5e0 * num(x)"), new FuzzInput("a[p] - a[q]")],
            Matrices => [ValidMatrix()],
            Spectra => ValidSpectra(),
            _ => ValidTables(design),
        };

    private static FuzzInput ValidMatrix()
    {
        string header = "{'descr': '<i2', 'fortran_order': False, 'shape': (2, 5), }".PadRight(117);
        return new FuzzInput($"\u0093NUMPY\u0001\0v\0{header}\n{new string('a', 40)}");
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

    private static FuzzInput Damaged(FuzzInput input, RandomStream random)
    {
        string text = input.Text;
        for (int edits = 1 + random.Below(MostEdits); edits > 0; edits--)
        {
            text = Edited(text, random);
        }

        return input with
        {
            Text = text,
        };
    }

    /// <summary>The text with a part removed or repeated, or with a piece put in or in place of a character.</summary>
    private static string Edited(string text, RandomStream random)
    {
        int at = random.Below(text.Length + 1);
        int length = Math.Min(random.Below(2) == 0 ? 1 : random.Below(30), text.Length - at);
        return random.Below(4) switch
        {
            0 => text.Remove(at, length),
            1 => text.Insert(random.Below(text.Length + 1), text.Substring(at, length)),
            2 => text.Insert(at, Pieces[random.Below(Pieces.Length)]),
            _ => text.Remove(at, Math.Min(length, 1)).Insert(at, Pieces[random.Below(Pieces.Length)]),
        };
    }

    private sealed record FuzzInput(string Text, ReadOptions Options)
    {
        public FuzzInput(string text)
            : this(text, new ReadOptions()) { }
    }
}
