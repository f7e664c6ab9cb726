namespace MarkovGrove.Bench;

/// <summary>How often a term that was made up at random is declared to matter, on real curves.</summary>
internal static class ErrorRates
{
    public static void Run()
    {
        int runs = Settings.Runs(1000);
        Console.WriteLine(
            $"{runs} relabellings each; 5% plus two Monte Carlo errors is {5 + (200 * Math.Sqrt(0.05 * 0.95 / runs)):0.0}%."
        );
        Measure.Header("study and null term", "p ≤ 0.05", "PJAP > 0.95", "any region", "converged");
        foreach (
            (string name, string term, Func<RandomStream, (CurveSet, Design)> make) in Scenarios()
                .Where(scenario => scenario.Name.StartsWith(Settings.Text("--only") ?? "", StringComparison.Ordinal))
        )
        {
            (bool P, bool Pjap, bool Region, bool Converged)[] outcomes = Splits.Repeat(runs, name, (random, run) =>
            {
                (CurveSet curves, Design design) = make(random);
                AnovaResult result = FunctionalAnova.Fit(
                    curves,
                    design,
                    new()
                    {
                        Seed = run,
                        Threads = 1,
                        Draws = 400,
                    }
                );
                return (
                    result.Term(term).PValue <= 0.05,
                    result.Term(term).Pjap > 0.95,
                    result.Effects.Any(effect => effect.Term == term && effect.Regions.Count > 0),
                    result.Converged
                );
            });
            Measure.Row(
                name,
                Measure.Percent(outcomes.Select(o => o.P)),
                Measure.Percent(outcomes.Select(o => o.Pjap)),
                Measure.Percent(outcomes.Select(o => o.Region)),
                Measure.Percent(outcomes.Select(o => o.Converged))
            );
        }
    }

    private static IEnumerable<(string Name, string Term, Func<RandomStream, (CurveSet, Design)> Make)> Scenarios()
    {
        Study knee = RealStudies.Knee,
            temperature = RealStudies.Temperature,
            dti = RealStudies.Dti,
            orthosis = RealStudies.Orthosis,
            walking = RealStudies.Walking,
            counts = RealStudies.Counts;
        static (CurveSet, Design) With(Study study, string formula, IEnumerable<string> x, string? subject = null) =>
            (study.Curves, new(formula, study.Table.Select(Vectors.Range(0, study.Curves.Count)).Add("x", x), subject));
        static IEnumerable<string> Following(IEnumerable<bool> strong, RandomStream random) =>
            [.. strong.Select(flag => random.Uniform() < (flag ? 0.8 : 0.2) ? "yes" : "no")];
        string[] dosages = File.ReadLines(RealStudies.PathOf("dsqtl-genotypes.txt"))
            .First(line => line.StartsWith("chr17.10161485", StringComparison.Ordinal))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)[3..];

        yield return ("knee-flexion: group shuffled", "x", random =>
            With(knee, "x", Splits.Shuffled(knee.Table["group"], random))
        );
        yield return ("knee-flexion: its interaction with gender", "x:gender", random =>
            With(knee, "x * gender", Splits.Shuffled(Enumerable.Range(0, 41).Select(i => $"{i % 2}"), random))
        );
        yield return ("knee-flexion: 4 curves against 4", "group", random =>
            (
                new(knee.Curves.Values.SelectRows(Splits.Shuffled(Vectors.Range(0, 41), random).AsSpan(0, 8))),
                Splits.Design(8)
            )
        );
        yield return ("canadian-temperature: region shuffled", "x", random =>
            With(temperature, "x", Splits.Shuffled(temperature.Table["region"], random))
        );
        yield return ("canadian-temperature: latitude shuffled", "num(x)", random =>
            With(temperature, "num(x)", Splits.Shuffled(temperature.Table["latitude"], random))
        );
        yield return ("canadian-temperature: a factor correlated with region, beside it", "x", random =>
            With(
                temperature,
                "region + x",
                Following(temperature.Table["region"].Select(region => region is "Atlantic" or "Pacific"), random)
            )
        );
        yield return ("dti: case shuffled", "x", random => With(dti, "x", Splits.Shuffled(dti.Table["case"], random)));
        yield return ("dti: a covariate correlated with case, beside it", "num(x)", random =>
            With(
                dti,
                "case + num(x)",
                [.. dti.Table["case"].Select(label => $"{random.Normal() + (label == "ms" ? 3 : 0)}")]
            )
        );
        yield return ("dsqtl-counts: two halves", "x", random =>
            With(counts, "x", Splits.Shuffled(Enumerable.Range(0, 70).Select(i => $"{i % 2}"), random))
        );
        yield return ("dsqtl-counts: a SNP shuffled", "num(x)", random =>
            With(counts, "num(x)", Splits.Shuffled(dosages, random))
        );
        yield return ("orthosis: cells shuffled within subjects", "x", random =>
            With(
                orthosis,
                "x",
                Splits.WithinSubjects(orthosis.Table["Subject"], orthosis.Table["Condition"], random),
                "Subject"
            )
        );
        yield return ("orthosis: the ten trials of one cell, halved", "group", random =>
            (
                new(
                    orthosis.Curves.Values.SelectRows(Splits.Shuffled(Vectors.Range(10 * random.Below(28), 10), random))
                ),
                Splits.Design(10)
            )
        );
        yield return ("walking-force: cells shuffled within subjects", "x", random =>
            With(
                walking,
                "x",
                Splits.WithinSubjects(walking.Table["subject"], walking.Table["speed"], random),
                "subject"
            )
        );
        yield return ("walking-force: the same, with two cells and half the trials missing", "x", random =>
            Thinned(walking, random)
        );

        IEnumerable<string> Groups(RandomStream random) =>
            Splits.Shuffled(Enumerable.Range(0, 10), random) is var order
                ? walking.Table["subject"].Select(subject => $"{order[(int)NaturalOrder.Number(subject)! - 1] % 2}")
                : [];
        yield return ("walking-force: a random group of subjects, beside speed", "x", random =>
            With(walking, "speed * x", Groups(random), "subject")
        );
        yield return ("walking-force: its interaction with speed", "speed:x", random =>
            With(walking, "speed * x", Groups(random), "subject")
        );
        yield return ("white noise: 10 curves against 10", "group", random =>
            (
                new(new Matrix(20, 256, [.. Enumerable.Range(0, 20 * 256).Select(_ => random.Normal())])),
                Splits.Design(20)
            )
        );
    }

    private static (CurveSet, Design) Thinned(Study walking, RandomStream random)
    {
        IReadOnlyList<string> subjects = walking.Table["subject"];
        string[] labels = Splits.WithinSubjects(subjects, walking.Table["speed"], random);
        int[] kept =
        [
            .. Enumerable
                .Range(0, labels.Length)
                .Where(i =>
                    (subjects[i], labels[i]) is not (("1", "1") or ("2", "3"))
                    && random.Uniform() < (labels[i] == "2" ? 0.3 : 0.6)
                ),
        ];
        return (
            new(walking.Curves.Values.SelectRows(kept)),
            new("x", walking.Table.Select(kept).Add("x", kept.Select(i => labels[i])), "subject")
        );
    }
}
