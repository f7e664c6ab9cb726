namespace MarkovGrove.Bench;

/// <summary>A made-up study, and a term of it that has no effect on the mean.</summary>
internal sealed record NullStudy(CurveSet Curves, Design Design, string Term);

/// <summary>A way to make null studies from noise.</summary>
internal sealed record NullDesign(string Name, Func<NoiseSource, RandomStream, NullStudy> Make);

/// <summary>Designs in which every mean is equal, but the spread need not be.</summary>
internal static class NullDesigns
{
    /// <summary>Groups of the given sizes and standard deviations.</summary>
    public static NullDesign Groups(string name, params (int Size, double Spread)[] groups)
    {
        NullStudy Make(NoiseSource noise, RandomStream random)
        {
            int[] labels = Labels(groups);
            Matrix curves = noise.Draw(labels.Length, random).WithRowsScaled([.. labels.Select(g => groups[g].Spread)]);
            return new NullStudy(new CurveSet(curves), new Design("x", Table(("x", labels))), "x");
        }

        return new NullDesign(name, Make);
    }

    /// <summary>One sample, against a reference of zero.</summary>
    public static NullDesign Mean(int count) =>
        new NullDesign($"mean of {count}", (noise, random) =>
            new NullStudy(new CurveSet(noise.Draw(count, random)), new Design("1", new DesignTable()), MeanTerm.Name)
        );

    /// <summary>Two groups, of which the first has twice the spread in one third of the curve only.</summary>
    public static NullDesign LocalSpread(string name, int first, int second)
    {
        NullStudy Make(NoiseSource noise, RandomStream random)
        {
            Matrix curves = noise.Draw(first + second, random);
            double[] bell = [.. TestSignals.Grid(curves.Columns).Select(x => 1 + TestSignals.Bell(x, 0.5, 0.15))];
            for (int row = 0; row < first; row++)
            {
                Vectors.Multiply(curves.Row(row), bell);
            }

            int[] labels = Labels([(first, 1), (second, 1)]);
            return new NullStudy(new CurveSet(curves), new Design("x", Table(("x", labels))), "x");
        }

        return new NullDesign(name, Make);
    }

    /// <summary>Four cells, in the order 00, 01, 10, 11 of two crossed factors.</summary>
    public static NullDesign TwoByTwo(string name, string term, params (int Size, double Spread)[] cells)
    {
        NullStudy Make(NoiseSource noise, RandomStream random)
        {
            int[] labels = Labels(cells);
            Matrix curves = noise.Draw(labels.Length, random).WithRowsScaled([.. labels.Select(c => cells[c].Spread)]);
            DesignTable table = Table(("a", [.. labels.Select(c => c / 2)]), ("b", [.. labels.Select(c => c % 2)]));
            return new NullStudy(new CurveSet(curves), new Design("a * b", table), term);
        }

        return new NullDesign(name, Make);
    }

    /// <summary>A covariate, and the standard deviation at each of its values.</summary>
    public static NullDesign Covariate(
        string name,
        int count,
        Func<RandomStream, double> draw,
        Func<double, double> spread
    )
    {
        NullStudy Make(NoiseSource noise, RandomStream random)
        {
            double[] values;
            do
            {
                values = [.. Enumerable.Range(0, count).Select(_ => draw(random))];
            } while (values.Min() == values.Max());

            Matrix curves = noise.Draw(count, random).WithRowsScaled([.. values.Select(spread)]);
            return new NullStudy(
                new CurveSet(curves),
                new Design("num(x)", new DesignTable().Add("x", values)),
                "num(x)"
            );
        }

        return new NullDesign(name, Make);
    }

    /// <summary>Repeated measures. Each curve is its subject's own, plus noise of its condition's spread.</summary>
    /// <param name="name">The name.</param>
    /// <param name="groups">The subjects' groups. With two, the term is the interaction.</param>
    /// <param name="conditions">The spread of each condition's noise.</param>
    /// <param name="trend">The size of each subject's own trend over the conditions.</param>
    /// <param name="dropouts">The share of subjects who miss the last conditions.</param>
    public static NullDesign Repeated(
        string name,
        (int Size, double Spread)[] groups,
        double[] conditions,
        double trend = 0,
        double dropouts = 0
    )
    {
        NullStudy Make(NoiseSource noise, RandomStream random)
        {
            int[] groupOf = Labels(groups);
            int each = conditions.Length + 2;
            Matrix drawn = noise.Draw(groupOf.Length * each, random);
            var curves = new List<double[]>();
            var cells = new List<(int Subject, int Condition)>();
            for (int subject = 0; subject < groupOf.Length; subject++)
            {
                bool leaves = random.Uniform() < dropouts;
                int attended = leaves ? 2 + random.Below(conditions.Length - 2) : conditions.Length;
                for (int condition = 0; condition < attended; condition++)
                {
                    double[] curve = drawn.Row(subject * each).ToArray();
                    double step = condition - ((conditions.Length - 1) / 2.0);
                    Vectors.AddScaled(curve, trend * step, drawn.Row((subject * each) + 1));
                    Vectors.AddScaled(curve, conditions[condition], drawn.Row((subject * each) + 2 + condition));
                    Vectors.Scale(curve, groups[groupOf[subject]].Spread);
                    curves.Add(curve);
                    cells.Add((subject, condition));
                }
            }

            DesignTable table = Table(
                ("subject", [.. cells.Select(cell => cell.Subject)]),
                ("group", [.. cells.Select(cell => groupOf[cell.Subject])]),
                ("x", [.. cells.Select(cell => cell.Condition)])
            );
            bool mixed = groups.Length > 1;
            var design = new Design(mixed ? "group * x" : "x", table, "subject");
            return new NullStudy(new CurveSet(curves), design, mixed ? "group:x" : "x");
        }

        return new NullDesign(name, Make);
    }

    /// <summary>The designs in which every group has at least eight subjects.</summary>
    public static NullDesign[] OfOrdinarySize() =>
        [
            Groups("10 against 30, SD 2 to 1", (10, 2), (30, 1)),
            Groups("10 against 30, SD 1 to 2", (10, 0.5), (30, 1)),
            Groups("8 against 24, SD 2 to 1", (8, 2), (24, 1)),
            Groups("15 against 15, SD 2 to 1", (15, 2), (15, 1)),
            LocalSpread("10 against 30, SD 2 to 1 in part of the curve", 10, 30),
            TwoByTwo("2 x 2 of 8 to 20, SD 2 to 1: a main effect", "a", (8, 2), (12, 1), (12, 1.5), (20, 1)),
            TwoByTwo("the same: the interaction", "a:b", (8, 2), (12, 1), (12, 1.5), (20, 1)),
            Covariate("40 along a skewed covariate, SD growing", 40, random => random.Gamma(1), x => 0.5 + x),
            Repeated("12 x 4 conditions, one 3 times as noisy", [(12, 1)], [1, 1, 1, 3]),
            Repeated("12 x 4, with trends of their own", [(12, 1)], [1, 1, 1, 1], trend: 1.5),
            Repeated("16 x 4, with trends and dropouts", [(16, 1)], [1, 1, 1, 2], trend: 1, dropouts: 0.4),
            Repeated("9 against 22 x 3, SD 2 to 1: the interaction", [(9, 2), (22, 1)], [1, 1, 1]),
            Groups("10 against 30, equal SD", (10, 1), (30, 1)),
            Groups("15 against 15, equal SD", (15, 1), (15, 1)),
            Repeated("12 x 4, equal SD", [(12, 1)], [1, 1, 1, 1]),
        ];

    /// <summary>Designs around and below the line at which the run warns.</summary>
    public static NullDesign[] Small() =>
        [
            Groups("3 against 9, SD 2 to 1", (3, 2), (9, 1)),
            Groups("5 against 15, SD 2 to 1", (5, 2), (15, 1)),
            Groups("7 against 21, SD 2 to 1", (7, 2), (21, 1)),
            Groups("3 against 30, equal SD", (3, 1), (30, 1)),
            Groups("3 against 30, SD 2 to 1", (3, 2), (30, 1)),
            Groups("5 against 15, equal SD", (5, 1), (15, 1)),
            Groups("3 against 3, equal SD", (3, 1), (3, 1)),
            Groups("5 against 5, equal SD", (5, 1), (5, 1)),
            Groups("5 against 5, SD 2 to 1", (5, 2), (5, 1)),
            Groups("5 groups of 4, equal SD", [.. Enumerable.Repeat((4, 1.0), 5)]),
            Groups("12 groups of 3, one with twice the SD", [(3, 2), .. Enumerable.Repeat((3, 1.0), 11)]),
            Groups("8 against 8, SD 2 to 1", (8, 2), (8, 1)),
            Covariate("12 along a skewed covariate, SD growing", 12, random => random.Gamma(1), x => 0.5 + x),
            Covariate("20 along a skewed covariate, SD growing", 20, random => random.Gamma(1), x => 0.5 + x),
            Covariate("40 along a log-normal covariate, SD growing", 40, random => Math.Exp(random.Normal()), x => x),
            Covariate("70, allele frequency 0.05, SD growing", 70, random => Dosage(0.05, random), x => 1 + (x / 2)),
            Repeated("4 x 3, with trends of their own", [(4, 1)], [1, 1, 1], trend: 1.5),
            Repeated("5 x 2", [(5, 1)], [1, 1]),
            Repeated("7 x 4, with trends of their own", [(7, 1)], [1, 1, 1, 1], trend: 1.5),
            Repeated("8 x 4, with trends of their own", [(8, 1)], [1, 1, 1, 1], trend: 1.5),
        ];

    /// <summary>
    /// The designs in which skew does most harm. Like conditions would make pairs' differences symmetric.
    /// </summary>
    public static NullDesign[] Skewed() =>
        [
            .. ((int[])[12, 30, 100]).Select(Mean),
            .. ((int[])[12, 30, 100]).Select(count => Repeated($"{count} pairs, SD 3 to 1", [(count, 1)], [3, 1])),
            Groups("15 against 15, SD 3 to 1", (15, 3), (15, 1)),
            Groups("10 against 30, SD 2 to 1", (10, 2), (30, 1)),
            Groups("10 against 30, SD 1 to 2", (10, 1), (30, 2)),
            Groups("10 against 30, equal SD", (10, 1), (30, 1)),
            Groups("12, 12 and 20, SD 3, 1 and 1", (12, 3), (12, 1), (20, 1)),
            Repeated("12 x 3 conditions, one 3 times as noisy", [(12, 1)], [1, 1, 3]),
        ];

    /// <summary>The copies of an allele that a person has.</summary>
    public static double Dosage(double frequency, RandomStream random) =>
        (random.Uniform() < frequency ? 1 : 0) + (random.Uniform() < frequency ? 1 : 0);

    private static int[] Labels((int Size, double Spread)[] groups) =>
        [.. groups.SelectMany((group, g) => Enumerable.Repeat(g, group.Size))];

    private static DesignTable Table(params (string Name, int[] Labels)[] columns)
    {
        var table = new DesignTable();
        foreach ((string name, int[] labels) in columns)
        {
            table.Add(name, labels.Select(label => (double)label));
        }

        return table;
    }
}
