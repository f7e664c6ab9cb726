namespace MarkovGrove.Bench;

/// <summary>The one-sample test, the band of d and the test of equivalence, on real and on awkward noise.</summary>
internal static class OtherQuestions
{
    private const double TrueD = 0.8;

    public static void Run()
    {
        NoiseSource[] real =
        [
            .. CurvePools
                .All()
                .Where(study => study.Name is not ("dsqtl-counts" or "attention-erp"))
                .Select(study => CurvePools.AsNoise(study.Name, study.Pools[..1])),
        ];
        (string Name, Func<NoiseSource, double[], RandomStream, double> Trial)[] questions =
        [
            ("mean of 15: p ≤ 0.05", (noise, _, random) => Rejects(noise, 15, random)),
            ("mean of 30", (noise, _, random) => Rejects(noise, 30, random)),
            ("d covered: 15 and 15", (noise, sd, random) =>
                Covered(noise, sd, first: 15, second: 15, ratio: 1, random)
            ),
            ("10 and 30, SD 2 to 1", (noise, sd, random) =>
                Covered(noise, sd, first: 10, second: 30, ratio: 2, random)
            ),
            ("at the margin, equivalent: 15 and 15", (noise, sd, random) =>
                Called(noise, sd, first: 15, second: 15, ratio: 1, random)
            ),
            ("10 and 30, SD 2 to 1", (noise, sd, random) => Called(noise, sd, first: 10, second: 30, ratio: 2, random)),
        ];

        Measure.Header(["noise", .. questions.Select(question => question.Name)]);
        foreach (
            NoiseSource noise in (NoiseSource[])
                [.. real, NoiseSource.Normal, NoiseSource.Skewed, NoiseSource.HeavyTailed]
        )
        {
            const int Many = 20_000;
            double[] squares = noise.Draw(Many, new RandomStream(Settings.Seed, "spread")).ColumnSquares();
            double[] deviations = [.. squares.Select(sum => Math.Sqrt(sum / Many))];
            string Cell(Func<NoiseSource, double[], RandomStream, double> trial)
            {
                double[] outcomes = Splits.Repeat(Settings.Runs(1000), noise.Name, (random, _) =>
                    trial(noise, deviations, random)
                );
                return $"{100 * outcomes.Average():0.0}%";
            }

            Measure.Row([noise.Name, .. questions.Select(question => Cell(question.Trial))]);
        }
    }

    /// <summary>The share of the points that vary at which the band holds the true d.</summary>
    private static double Covered(
        NoiseSource noise,
        double[] deviations,
        int first,
        int second,
        double ratio,
        RandomStream random
    )
    {
        double pooled = Math.Sqrt((((first - 1) * ratio * ratio) + second - 1) / (first + second - 2));
        double[] effect = [.. deviations.Select(deviation => TrueD * pooled * deviation)];
        Band band = Groups(noise, effect, first, second, ratio, random).Standardised("b - a")!.Band;
        IEnumerable<int> varying = Enumerable
            .Range(0, effect.Length)
            .Where(t => deviations[t] > 1e-9 * deviations.Max());
        return Measure.Share(varying.Select(t => band.Lower[t] <= TrueD && TrueD <= band.Upper[t]));
    }

    /// <summary>The hardest case: a contrast that is zero but at one point, where it reaches a wide margin.</summary>
    private static double Called(
        NoiseSource noise,
        double[] deviations,
        int first,
        int second,
        double ratio,
        RandomStream random
    )
    {
        double margin = 10 * deviations.Max();
        double[] effect = new double[deviations.Length];
        effect[random.Below(effect.Length)] = random.Below(2) == 0 ? margin : -margin;
        return Groups(noise, effect, first, second, ratio, random).Equivalence("b - a", margin)!.IsEquivalent == true
            ? 1
            : 0;
    }

    private static ContrastSizes Groups(
        NoiseSource noise,
        double[] effect,
        int first,
        int second,
        double ratio,
        RandomStream random
    )
    {
        Matrix values = noise.Draw(first + second, random);
        Vectors.Scale(values.Data.AsSpan(0, first * values.Columns), ratio);
        for (int row = first; row < values.Rows; row++)
        {
            Vectors.AddScaled(values.Row(row), 1, effect);
        }

        DesignTable table = new DesignTable().Add(
            "group",
            Enumerable.Range(0, values.Rows).Select(row => row < first ? "a" : "b")
        );
        return new ContrastSizes(new CurveSet(values), new Design("group", table), new AnovaOptions(), reference: null);
    }

    private static double Rejects(NoiseSource noise, int count, RandomStream random) =>
        Trials.Rejects(NullDesigns.Mean(count).Make(noise, random), seed: random.Below(int.MaxValue)) ? 1 : 0;
}
