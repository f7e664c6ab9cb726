using System.Text;

namespace MarkovGrove.Bench;

/// <summary>Damages valid inputs at random and feeds them to the parsers. The tests run it briefly, and the benchmark at length.</summary>
internal static class Fuzzer
{
    public const string Formulas = "formula",
        Contrasts = "contrast",
        Tables = "table",
        Matrices = "npy";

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
    ];

    private static readonly DesignTable Labels = new DesignTable()
        .Add("a", ["p", "q", "p", "q", "p", "q", "p", "q"])
        .Add("b", ["u", "u", "v", "v", "u", "u", "v", "v"])
        .Add("x", [1, 4, 2, 8, 5, 7, 3, 9]);

    /// <summary>Counts the inputs that gave a result and those that were refused in one line, and lists any that ended otherwise.</summary>
    public static (int Results, int Refusals, List<string> Faults) Run(
        string target,
        int runs,
        long seed,
        string folder
    )
    {
        var layout = new Layout(new("a * b + num(x)", Labels), Coding.Sum, 8);
        string path = Path.Combine(folder, $"fuzz-{target}"),
            design = path + "-design";
        File.WriteAllText(design, "id,a\nc1,p\nc2,q\nc3,p\n");
        (int results, int refusals, List<string> faults) = (0, 0, []);
        for (int run = 0; run < runs; run++)
        {
            var random = new RandomStream(seed, target, run);
            (string text, ReadOptions options) = Valid(target, random, design);
            for (int edits = 1 + random.Below(4); edits > 0; edits--)
                text = Damaged(text, random);
            try
            {
                if (target is Tables or Matrices)
                    File.WriteAllBytes(path, (target == Tables ? Encoding.UTF8 : Encoding.Latin1).GetBytes(text));
                double[] numbers = target switch
                {
                    Formulas => new Layout(new(text, Labels), Coding.Sum, 8).Model.Rows.Data,
                    Contrasts => ContrastParser.Weights(Contrast.Parse(text).Expression, layout),
                    _ => Study
                        .Read(
                            path,
                            target == Tables && random.Below(2) == 0 ? "a" : "1",
                            options with
                            {
                                DropIncomplete = random.Below(4) == 0,
                                Resample = random.Below(4) == 0 ? 6 : null,
                            }
                        )
                        .Curves.Values.Data,
                };
                results += numbers.All(double.IsFinite) ? 1 : throw new ArithmeticException("A number is not finite.");
            }
            catch (InputException error)
                when (!error.Message.Contains('\n', StringComparison.Ordinal) && error.Message.EndsWith('.'))
            {
                refusals++;
            }
            catch (Exception error)
            {
                faults.Add($"run {run}: {Words.Printable(text)}: {error}");
            }
        }

        return (results, refusals, faults);
    }

    private static (string Text, ReadOptions Options) Valid(string target, RandomStream random, string design)
    {
        const string Rows = "1.5,2.25,-3.5,4.5,0.5\n2.5,1.25,3.5,-4.5,1.5\n0.5,7.25,1.5,2.5,2.5\n";
        string Long(string time) =>
            "id,a,t,y\n"
            + string.Concat(
                Enumerable
                    .Range(0, 10)
                    .Select(i => $"c{1 + (i / 5)},p,{time.Replace('?', (char)('1' + (i % 5)))},{i}.5\n")
            );
        ReadOptions plain = new(),
            longFile = new() { Time = "t", Value = "y" };
        (string, ReadOptions)[] choices = target switch
        {
            Formulas => [("a * b + num(x)", plain), ("~ (`a` + b):num(`x`) + 1", plain)],
            Contrasts => [("c: (a[p] + a['q']:b[u]) / 2 - 1.5e0 * num(x)", plain), ("a[p] - a[q]", plain)],
            Matrices =>
            [
                (
                    $"\u0093NUMPY\u0001\0v\0{"{'descr': '<i2', 'fortran_order': False, 'shape': (2, 5), }", -117}\n{new string('a', 40)}",
                    plain
                ),
            ],
            _ =>
            [
                ("Title\nid,a,t1,t2,t3,t4,t5\nc1,\"p\",1.5,2.25,NA,4.5,0.5\nc2,q,2.5,1.25,3.5,-4.5,1.5\n", plain),
                ("a;1;2;3;4\np;1,5;2,5;3,5;1\nq;2;3,25;1;0\n", plain),
                (Rows, plain with { DesignFile = design }),
                (Rows.Replace(',', ' '), plain),
                (
                    "time,c1,c2,c3\n1,4,5,6\n2,1,0,2\n3,3,3,1\n4,0,2,2\n",
                    plain with
                    {
                        Transpose = true,
                        DesignFile = design,
                    }
                ),
                ("y\n1\n5\n2\n4\n3\n", plain),
                (Long("?"), longFile),
                (Long("2024-01-0?"), longFile with { Id = ["id"] }),
                (Long("0?:30"), longFile),
                (Long("1?/01/24"), longFile),
            ],
        };
        return choices[random.Below(choices.Length)];
    }

    private static string Damaged(string text, RandomStream random)
    {
        int at = random.Below(text.Length + 1),
            length = Math.Min(random.Below(2) == 0 ? 1 : random.Below(30), text.Length - at);
        return random.Below(4) switch
        {
            0 => text.Remove(at, length),
            1 => text.Insert(random.Below(text.Length + 1), text.Substring(at, length)),
            2 => text.Insert(at, Pieces[random.Below(Pieces.Length)]),
            _ => text.Remove(at, Math.Min(length, 1)).Insert(at, Pieces[random.Below(Pieces.Length)]),
        };
    }
}
