namespace MarkovGrove.Tests;

public sealed class MixedPowerTests
{
    private const int Runs = 100;

    [Theory]
    [InlineData("cond + (1 | word)", "cond", 0.45)]
    [InlineData("group + num(x)", "group", 0.5)]
    [InlineData("group + num(x)", "num(x)", 0.08)]
    [InlineData("group + cond + adjust(num(x))", "cond", 0.15)]
    public void PlannedPowerIsNearThatOfFreshStudies(string formula, string term, double effect)
    {
        bool isCrossed = formula.Contains("word", StringComparison.Ordinal);
        MadeTrials Study(int subjects, int seed) => MadeTrials.Of(subjects, wordSpread: isCrossed ? 1 : 0, seed: seed);
        MadeTrials pilot = Study(subjects: 30, seed: 0);
        double Planned(double size)
        {
            var options = new PowerOptions
            {
                Effect = [size],
                Term = term,
                Sizes = [isCrossed ? 16 : 8],
                Runs = Runs,
            };
            return PowerAnalysis
                .Plan(pilot.Curves, new Design(formula, pilot.Table, "subject"), options)
                .Terms.Single()
                .Points[0]
                .Power;
        }

        bool IsFound(int seed)
        {
            (CurveSet curves, DesignTable table) = Study(subjects: 16, seed);
            var design = new Design(formula, table, "subject");
            double[] values = design.Variables.First(variable => variable.Label == term).Values;
            CurveSet moved = Synthetic.Curves(curves.Count, i =>
                [.. curves[i].ToArray().Select(y => y + (effect * values[i]))]
            );
            return Bench.Trials.Rejects(new Bench.NullStudy(moved, design, term), seed);
        }

        double fresh = Enumerable.Range(1, Runs).Count(IsFound) / (double)Runs;
        Assert.InRange(fresh, 0.2, 0.95);
        Assert.Equal(fresh, Planned(effect), 0.25);
        Assert.InRange(Planned(effect / 1000), 0, 0.13);
    }

    [Theory]
    [InlineData("1 + (1 | word)")]
    [InlineData("1 + (1 | subject/cond)")]
    [InlineData("1 + adjust(num(x))")]
    public void APilotWithoutTermsPlansTwoGroups(string formula)
    {
        (CurveSet curves, DesignTable table) = MadeTrials.Of();
        var options = new PowerOptions
        {
            Effect = [0.6],
            Sizes = [4, 30],
            Runs = 20,
        };
        PowerResult plan = PowerAnalysis.Plan(curves, new Design(formula, table, "subject"), options);

        Assert.Equal(2, plan.Groups);
        Assert.InRange(plan.Terms[0].Points[0].Power, 0, 0.6);
        Assert.InRange(plan.Terms[0].Points[1].Power, 0.9, 1);
    }
}
