using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace MarkovGrove.Tests;

public sealed class SubjectTests
{
    private const int Length = 24;

    private static readonly AnovaOptions Testing = new()
    {
        Draws = 0,
        Permutations = 99,
        Threads = 1,
    };

    [Fact]
    public void CopiesOfTrialsAddNoEvidence()
    {
        (CurveSet curves, DesignTable table) = Mixed(new(1, "copies"), 0.5, 0, missing: true);
        int[] copied =
        [
            .. Enumerable
                .Range(0, curves.Count)
                .SelectMany(i => Enumerable.Repeat(i, 1 + (table["subject"][i].Length * 3))),
        ];
        AnovaResult once = FunctionalAnova.Fit(curves, new("group * condition", table, "subject")),
            many = FunctionalAnova.Fit(
                new(curves.Values.SelectRows(copied)),
                new("group * condition", table.Select(copied), "subject")
            );
        Assert.Equal(once.Terms.Select(term => term.PValue), many.Terms.Select(term => term.PValue));
        Check.Close(once.Terms.Select(term => term.Pjap), many.Terms.Select(term => term.Pjap), 1e-6);
        Check.Close(once.Effects[1].Pointwise!.Upper, many.Effects[1].Pointwise!.Upper, 1e-4);
    }

    [Fact]
    public void NullTermsKeepTheirErrorRateBesideARealConditionEffect()
    {
        AnovaResult[] results =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(seed => Fit(Mixed(new(seed, "null"), 2, 0, missing: seed % 2 == 0), seed)),
        ];
        Assert.InRange(results.Count(result => result.Term("group").PValue <= 0.05), 2, 19);
        Assert.InRange(results.Count(result => result.Term("group:condition").PValue <= 0.05), 2, 19);
        Assert.True(results.Count(result => result.Term("condition").PValue <= 0.05) > 190);
    }

    [Fact]
    public void ConditionsThatDifferOnlyFromSubjectToSubjectAreNotFound() =>
        Assert.InRange(
            Enumerable
                .Range(0, 200)
                .Count(seed =>
                    Fit(Mixed(new(seed, "no condition"), 0, 0, missing: true), seed).Term("condition").PValue <= 0.05
                ),
            2,
            19
        );

    [Fact]
    public void AGroupByConditionEffectIsFound() =>
        Assert.True(Fit(Mixed(new(1, "interaction"), 1, 3, missing: true), 1).Term("group:condition").PValue <= 0.05);

    [Fact]
    public void TheBandOfTwoConditionsIsThePairedTInterval()
    {
        var random = new RandomStream(2, "paired");
        double[][] people = [.. Enumerable.Range(0, 9).Select(_ => Synthetic.White(8, random))];
        CurveSet curves = Synthetic.Curves(18, i => Synthetic.White(8, random).Plus(people[i / 2], 20));
        EffectCurve effect = FunctionalAnova
            .Fit(curves, new("condition", Synthetic.Table(18, ("condition", i => i % 2), ("who", i => i / 2)), "who"))
            .Effect("1 - 0");
        double[][] differences =
        [
            .. Enumerable
                .Range(0, 8)
                .Select(t => Enumerable.Range(0, 9).Select(s => curves[(2 * s) + 1][t] - curves[2 * s][t]).ToArray()),
        ];
        Check.Close(
            differences.Select(d => d.Average() + (StudentT.InvCDF(0, 1, 8, 0.975) * d.StandardDeviation() / 3)),
            effect.Pointwise!.Upper,
            1e-6
        );
    }

    [Fact]
    public void AMissedConditionDoesNotBiasTheMeans()
    {
        int[] rows = [.. Enumerable.Range(0, 18).Where(i => i is not (2 or 5))];
        var random = new RandomStream(3, "missed");
        CurveSet curves = Synthetic.Curves(rows.Length, i =>
            [.. Synthetic.White(8, random).Select(noise => (10 * (rows[i] / 3)) + (7 * (rows[i] % 3)) + (1e-3 * noise))]
        );
        AnovaResult result = FunctionalAnova.Fit(
            curves,
            new("c", Synthetic.Table(18, ("c", i => i % 3), ("who", i => i / 3)).Select(rows), "who"),
            Synthetic.Quick
        );
        Assert.Equal(14, result.Effect("2 - 0").Mean[0], 0.01);
        Assert.Equal(25 + 14, result.Effect("c[2]").Mean[0], 0.01);
    }

    [Fact]
    public void EachWithinFactorIsJudgedAgainstItsOwnVariation()
    {
        // Subjects differ hugely in their response to a, and hardly in their response to b.
        var random = new RandomStream(4, "two within");
        double[][] responses = [.. Enumerable.Range(0, 4).Select(_ => Synthetic.Smooth(Length, random))];
        CurveSet curves = Synthetic.Curves(48, i =>
            Synthetic
                .Smooth(Length, random)
                .Plus(responses[i / 12], 50 * (i % 2) * (i / 6 % 2 == 0 ? 1 : -1))
                .Plus(Synthetic.Bump(Length, i / 2 % 3))
        );
        AnovaResult result = FunctionalAnova.Fit(
            curves,
            new("a * b", Synthetic.Table(48, ("a", i => i % 2), ("b", i => i / 2 % 3), ("who", i => i / 6)), "who")
        );
        Assert.Equal(["a", "b", "a:b"], result.Hyperparameters.WithinSubjects.Keys);
        Assert.True(result.Term("b").PValue <= 0.01);
        Assert.True(result.Term("a").PValue > 0.05);
    }

    [Fact]
    public void ACrossoverTrialCanBeTested()
    {
        var random = new RandomStream(5, "crossover");
        DesignTable table = Synthetic.Table(
            24,
            ("drug", i => (i + (i / 12)) % 2),
            ("period", i => i % 2),
            ("who", i => i / 2)
        );
        CurveSet curves = Synthetic.Curves(24, i =>
            Synthetic.Smooth(Length, random).Plus(Synthetic.Bump(Length, table["drug"][i] == "1" ? 2 : 0))
        );
        AnovaResult result = FunctionalAnova.Fit(curves, new("drug + period", table, "who"), Testing);
        Assert.True(result.Term("drug").PValue <= 0.03);
        Assert.True(result.Term("period").PValue > 0.03);
    }

    [Fact]
    public void AMissingSubjectFlagIsPointedOut()
    {
        (CurveSet curves, DesignTable table) = Mixed(new(1, "warn"), 0, 0, missing: false);
        Check.Mentions(
            Assert.Single(FunctionalAnova.Fit(curves, new("condition", table), Synthetic.Quick).Warnings),
            "subject = subject"
        );
        Assert.Empty(FunctionalAnova.Fit(curves, new("condition", table, "subject"), Synthetic.Quick).Warnings);
        Check.Mentions(
            Check.Refused(() => FunctionalAnova.Fit(curves, new("group + subject", table))),
            "confounded",
            "with subject if"
        );
    }

    private static AnovaResult Fit((CurveSet Curves, DesignTable Table) study, int seed) =>
        FunctionalAnova.Fit(
            study.Curves,
            new("group * condition", study.Table, "subject"),
            Testing with
            {
                Seed = seed,
            }
        );

    /// <summary>
    /// Twelve subjects in two groups, under three conditions, with one to four trials that are far more alike than
    /// subjects are.
    /// </summary>
    private static (CurveSet, DesignTable) Mixed(
        RandomStream random,
        double conditionEffect,
        double interaction,
        bool missing
    )
    {
        var rows = new List<(int Subject, int Condition, double[] Curve)>();
        for (int subject = 0; subject < 12; subject++)
        {
            double[] own = Synthetic.Smooth(Length, random),
                response = Synthetic.Smooth(Length, random);
            for (int condition = missing && subject == 3 ? 1 : 0; condition < 3; condition++)
            {
                double[] cell = Synthetic
                    .Smooth(Length, random)
                    .Plus(own, 3)
                    .Plus(response, conditionEffect * condition)
                    .Plus(Synthetic.Bump(Length, condition * (conditionEffect + (interaction * (subject % 2)))));
                for (int trial = random.Below(4); trial < 4; trial++)
                {
                    rows.Add((subject, condition, cell.Plus(Synthetic.Smooth(Length, random), 0.2)));
                }
            }
        }

        return (
            new(rows.Select(row => row.Curve)),
            Synthetic.Table(
                rows.Count,
                ("subject", i => rows[i].Subject),
                ("group", i => $"g{rows[i].Subject % 2}"),
                ("condition", i => $"c{rows[i].Condition}")
            )
        );
    }
}
