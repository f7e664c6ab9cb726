namespace MarkovGrove.Bench;

/// <summary>Real studies with a term that is made up at random. Its column is called x.</summary>
internal static class Relabellings
{
    public static NullScenario[] All() =>
        [
            .. OfKnee(RealStudies.Knee),
            .. OfTemperature(RealStudies.Temperature),
            .. OfDti(RealStudies.Dti),
            .. OfCounts(RealStudies.Counts),
            .. OfOrthosis(RealStudies.Orthosis),
            .. OfWalking(RealStudies.Walking),
            new NullScenario("white noise: 10 curves against 10", WhiteNoise),
        ];

    private static NullScenario[] OfKnee(Study knee)
    {
        NullStudy Interaction(RandomStream random) =>
            With(knee, Splits.Shuffled(Alternating(knee), random), "x * gender", term: "x:gender");

        NullStudy FourAgainstFour(RandomStream random)
        {
            int[] order = Splits.Shuffled(Vectors.Range(0, knee.Curves.Count), random);
            return Halves(knee.Curves.Values.SelectRows(order.AsSpan(0, 8)));
        }

        return
        [
            Shuffling("knee-flexion: group shuffled", knee, knee.Table["group"], term: "x"),
            new NullScenario("knee-flexion: its interaction with gender", Interaction),
            new NullScenario("knee-flexion: 4 curves against 4", FourAgainstFour),
        ];
    }

    private static NullScenario[] OfTemperature(Study weather)
    {
        NullStudy Correlated(RandomStream random)
        {
            string Label(string region)
            {
                double chance = region is "Atlantic" or "Pacific" ? 0.8 : 0.2;
                return random.Uniform() < chance ? "yes" : "no";
            }

            return With(weather, [.. weather.Table["region"].Select(Label)], "region + x", term: "x");
        }

        return
        [
            Shuffling("canadian-temperature: region shuffled", weather, weather.Table["region"], term: "x"),
            Shuffling("canadian-temperature: latitude shuffled", weather, weather.Table["latitude"], term: "num(x)"),
            new NullScenario("canadian-temperature: a factor correlated with region, beside it", Correlated),
        ];
    }

    private static NullScenario[] OfDti(Study dti)
    {
        NullStudy Correlated(RandomStream random)
        {
            string[] values = [.. dti.Table["case"].Select(label => $"{random.Normal() + (label == "ms" ? 3 : 0)}")];
            return With(dti, values, "case + num(x)", term: "num(x)");
        }

        return
        [
            Shuffling("dti: case shuffled", dti, dti.Table["case"], term: "x"),
            new NullScenario("dti: a covariate correlated with case, beside it", Correlated),
        ];
    }

    private static NullScenario[] OfCounts(Study counts)
    {
        // The SNP's name and its two alleles come before the dosages.
        string snp = File.ReadLines(RealStudies.PathOf("dsqtl-genotypes.txt"))
            .First(line => line.StartsWith("chr17.10161485", StringComparison.Ordinal));
        string[] dosages = snp.Split(' ', StringSplitOptions.RemoveEmptyEntries)[3..];
        return
        [
            Shuffling("dsqtl-counts: two halves", counts, Alternating(counts), term: "x"),
            Shuffling("dsqtl-counts: a SNP shuffled", counts, dosages, term: "num(x)"),
        ];
    }

    private static NullScenario[] OfOrthosis(Study orthosis)
    {
        const int Cells = 28;
        const int Trials = 10;
        NullStudy OneCell(RandomStream random)
        {
            int[] trials = Vectors.Range(Trials * random.Below(Cells), Trials);
            return Halves(orthosis.Curves.Values.SelectRows(Splits.Shuffled(trials, random)));
        }

        return
        [
            ShufflingCells("orthosis: cells shuffled within subjects", orthosis, "Subject", "Condition"),
            new NullScenario("orthosis: the ten trials of one cell, halved", OneCell),
        ];
    }

    private static NullScenario[] OfWalking(Study walking)
    {
        const int Subjects = 10;
        NullStudy Grouped(string term, RandomStream random)
        {
            int[] order = Splits.Shuffled(Enumerable.Range(0, Subjects), random);
            string GroupOf(string subject) => $"{order[(int)NaturalOrder.Number(subject)! - 1] % 2}";
            return With(walking, [.. walking.Table["subject"].Select(GroupOf)], "speed * x", term, "subject");
        }

        NullStudy Incomplete(RandomStream random) => Thinned(walking, random);
        NullStudy MainEffect(RandomStream random) => Grouped("x", random);
        NullStudy Interaction(RandomStream random) => Grouped("speed:x", random);
        return
        [
            ShufflingCells("walking-force: cells shuffled within subjects", walking, "subject", "speed"),
            new NullScenario("walking-force: the same, with two cells and half the trials missing", Incomplete),
            new NullScenario("walking-force: a random group of subjects, beside speed", MainEffect),
            new NullScenario("walking-force: its interaction with speed", Interaction),
        ];
    }

    private static NullStudy WhiteNoise(RandomStream random) =>
        Halves(NoiseSource.White(count: 20, length: 256, random));

    private static NullStudy Thinned(Study walking, RandomStream random)
    {
        IReadOnlyList<string> subjects = walking.Table["subject"];
        string[] labels = Splits.WithinSubjects(subjects, walking.Table["speed"], random);
        bool IsKept(int curve)
        {
            bool isCellMissing = (subjects[curve], labels[curve]) is ("1", "1") or ("2", "3");
            double chance = labels[curve] == "2" ? 0.3 : 0.6;
            return !isCellMissing && random.Uniform() < chance;
        }

        int[] kept = [.. Enumerable.Range(0, labels.Length).Where(IsKept)];
        var curves = new CurveSet(walking.Curves.Values.SelectRows(kept));
        DesignTable table = walking.Table.Select(kept).Add("x", kept.Select(curve => labels[curve]));
        return new NullStudy(curves, new Design("x", table, "subject"), "x");
    }

    private static NullScenario Shuffling(string name, Study study, IReadOnlyList<string> labels, string term) =>
        new NullScenario(name, random => With(study, Splits.Shuffled(labels, random), formula: term, term));

    private static NullScenario ShufflingCells(string name, Study study, string subject, string condition)
    {
        NullStudy Make(RandomStream random)
        {
            string[] labels = Splits.WithinSubjects(study.Table[subject], study.Table[condition], random);
            return With(study, labels, formula: "x", term: "x", subject);
        }

        return new NullScenario(name, Make);
    }

    private static string[] Alternating(Study study) =>
        [.. Enumerable.Range(0, study.Curves.Count).Select(curve => $"{curve % 2}")];

    private static NullStudy Halves(Matrix curves) =>
        new NullStudy(new CurveSet(curves), Splits.Design(curves.Rows), "group");

    /// <summary>The study with the column x added to a copy of its table.</summary>
    private static NullStudy With(Study study, string[] x, string formula, string term, string? subject = null)
    {
        DesignTable table = study.Table.Select(Vectors.Range(0, study.Curves.Count)).Add("x", x);
        return new NullStudy(study.Curves, new Design(formula, table, subject), term);
    }
}
