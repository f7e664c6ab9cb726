namespace MarkovGrove.Tests;

/// <summary>Two groups of subjects who see the same words, half in each condition, with a covariate x.</summary>
internal sealed record MadeTrials(CurveSet Curves, DesignTable Table)
{
    public const int Length = 16;

    /// <summary>Subjects and trials vary by 1. Condition b adds a constant, and so does each unit of x.</summary>
    public static MadeTrials Of(
        int subjects = 12,
        int words = 12,
        double wordSpread = 0.5,
        double effect = 0,
        double slope = 0,
        int seed = 1
    )
    {
        var random = new RandomStream(seed, "trials");
        double[][] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => Synthetic.White(Length, random))];
        (double[][] people, double[][] items) = (Draw(subjects), Draw(words));
        double[] x =
        [
            .. people.SelectMany(_ =>
                Synthetic.White(words, random).Plus([.. Enumerable.Repeat(random.Normal(), words)])
            ),
        ];
        double[] Curve(int i)
        {
            double[] noise = Synthetic.White(Length, random).Plus(people[i / words]).Plus(items[i % words], wordSpread);
            return [.. noise.Select(value => value + (effect * (i % words % 2)) + (slope * x[i]))];
        }

        DesignTable table = Synthetic.Table(
            subjects * words,
            ("subject", i => $"s{i / words}"),
            ("group", i => "pq"[i / words % 2]),
            ("word", i => $"w{i % words}"),
            ("cond", i => "ab"[i % words % 2]),
            ("x", i => x[i])
        );
        return new MadeTrials(Synthetic.Curves(subjects * words, Curve), table);
    }

    /// <summary>The header of a wide file, and a line for each curve.</summary>
    public string[] Lines()
    {
        string Line(int i) =>
            string.Join(
                ',',
                Table
                    .Names.Select(name => Table[name][i])
                    .Concat(Curves[i].ToArray().Select(value => ForeignFormat.Text(value)))
            );
        string header = $"{string.Join(',', Table.Names)},{string.Join(',', Enumerable.Range(1, Length))}";
        return [header, .. Enumerable.Range(0, Curves.Count).Select(Line)];
    }
}
