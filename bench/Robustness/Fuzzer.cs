using System.Text;

namespace MarkovGrove.Bench;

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

    private const int CurveLength = 8;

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
            FuzzInput whole = valid[random.Below(valid.Length)];
            FuzzInput input = whole with { Text = Damage.Text(whole.Text, random) };
            double[] Parse() =>
                target switch
                {
                    Formulas => LayoutOf(input.Text).Model.Rows.Data,
                    Contrasts => ContrastParser.Weights(Contrast.Parse(input.Text).Expression, layout),
                    _ => ReadAsFile(input, isText: target == Tables, path, random),
                };
            return (input.Text, Parse);
        }

        return FuzzTally.Of(runs, Attempt);
    }

    /// <summary>The same for a binary file of curves.</summary>
    public static FuzzTally RunOnFile(string sample, int runs, long seed, string folder)
    {
        byte[] valid = File.ReadAllBytes(sample);
        string name = Path.GetFileName(sample);
        string path = Path.Combine(folder, $"fuzz-{name}");
        (string, Func<double[]>) Attempt(int run)
        {
            var random = new RandomStream(seed, name, run);
            File.WriteAllBytes(path, Damage.Bytes(valid, random));
            var options = new ReadOptions
            {
                Transpose = random.Below(4) == 0,
                Time = random.Below(4) == 0 ? "t" : null,
            };
            return (name, () => Study.Read(path, options: options).Curves.Values.Data);
        }

        return FuzzTally.Of(runs, Attempt);
    }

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
}
