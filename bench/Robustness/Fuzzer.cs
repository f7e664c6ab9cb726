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
    public const string Exports = "export";
    public const string Frames = "frame";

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
        FuzzInput[] valid = FuzzSeeds.For(target, design);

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
}
