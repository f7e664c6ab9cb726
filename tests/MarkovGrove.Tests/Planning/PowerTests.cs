namespace MarkovGrove.Tests;

public sealed class PowerTests
{
    private const int Length = 32;

    [Fact]
    public void AZeroEffectIsFoundOneTimeInTwenty()
    {
        var random = new RandomStream(1, "pilot");
        CurveSet pilot = Synthetic.Curves(20, _ => Synthetic.Smooth(Length, random));
        var options = new PowerOptions
        {
            Effect = [0],
            Sizes = [10, 40],
            Runs = 400,
        };
        PowerResult plan = PowerAnalysis.Plan(pilot, TwoGroups(20), options);
        Assert.All(plan.Terms[0].Points, point => Assert.InRange(point.Power, 0.02, 0.085));
    }

    /// <summary>
    /// With d = 1 the t test has power 0.56 at 10 and 0.87 at 20. The other statistics cost a little.
    /// </summary>
    [Fact]
    public void AnOffsetInNoiseOfOneDimensionHasNearlyThePowerOfTheTTest()
    {
        var random = new RandomStream(2, "pilot");
        double[] levels = Standardised(60, random);
        CurveSet pilot = Synthetic.Curves(60, curve => Level(levels[curve], random));
        var options = new PowerOptions
        {
            Effect = [1],
            Sizes = [10, 20],
            Runs = 400,
        };
        TermPower power = PowerAnalysis.Plan(pilot, new Design("1", new DesignTable()), options).Terms[0];
        Assert.InRange(power.Points[0].Power, 0.42, 0.62);
        Assert.InRange(power.Points[1].Power, 0.76, 0.91);
    }

    [Fact]
    public void RepeatedMeasuresHaveThePowerOfFreshStudiesHoweverSubjectsDiffer()
    {
        var random = new RandomStream(3, "pilot");
        CurveSet Curves(double[] changes) =>
            Synthetic.Curves(2 * changes.Length, row => Level((10 * (row / 2)) + (row % 2 * changes[row / 2]), random));
        static Design Paired(int curves) =>
            new("time", Synthetic.Table(curves, ("who", row => row / 2), ("time", row => row % 2)), "who");
        bool IsFoundAfresh(int run)
        {
            CurveSet curves = Curves([.. Synthetic.White(15, random).Select(noise => 0.8 + noise)]);
            AnovaOptions test = new AnovaOptions { Seed = run }.Resolved();
            TestedStudy study = TestedStudy.Of([curves], Layout.Of(Paired(30), Coding.Sum, 30), test, Work.Serial);
            return TermTest.PValue(study, term: 0, resamples: 199, Work.Serial) <= 0.05;
        }

        var options = new PowerOptions
        {
            Effect = [0.8],
            Sizes = [15],
            Runs = 400,
        };
        PowerResult plan = PowerAnalysis.Plan(Curves(Standardised(40, random)), Paired(80), options);
        double seen = Enumerable.Range(0, 400).Count(IsFoundAfresh) / 400.0;
        Assert.Equal((1, 2), (plan.Groups, plan.Conditions));
        Assert.InRange(seen, 0.5, 0.85);
        Assert.InRange(plan.Terms[0].Points[0].Power, seen - 0.1, seen + 0.1);
    }

    /// <summary>Uncorrected, the estimate of a pilot of 20 in white noise would nearly always be found at 20.</summary>
    [Fact]
    public void APilotsNoiseIsNotTakenForAnEffect()
    {
        TermPower Plan(int seed)
        {
            var random = new RandomStream(seed, "pilot");
            CurveSet pilot = Synthetic.Curves(20, _ => Synthetic.White(Length, random));
            return PowerAnalysis.Plan(pilot, TwoGroups(20), new PowerOptions { Sizes = [20], Runs = 20 }).Terms[0];
        }

        TermPower[] plans = [.. Enumerable.Range(0, 20).Select(Plan)];
        Assert.InRange(plans.Average(plan => plan.Points[0].Power), 0.03, 0.45);
        Assert.InRange(plans.Count(plan => plan.IsDoubtful), 17, 20);
    }

    [Fact]
    public void TheChosenSizesBracketBothTargets()
    {
        var random = new RandomStream(4, "pilot");
        CurveSet pilot = Synthetic.Curves(30, _ => Level(random.Normal(), random));
        TermPower power = PowerAnalysis.Plan(pilot, TwoGroups(30), new PowerOptions { Effect = [1], Runs = 100 }).Terms[
            0
        ];
        Assert.True(power.Points[0].Power < 0.8 && power.Points[^1].Power >= 0.9);
        Assert.InRange(power.SizeFor(0.8)!.Value, power.Points[0].Size + 1, power.SizeFor(0.9)!.Value);
    }

    private static Design TwoGroups(int curves) => new("group", Synthetic.Table(curves, ("group", row => row % 2)));

    private static double[] Level(double level, RandomStream random) =>
        [.. Synthetic.White(Length, random).Select(noise => level + (0.01 * noise))];

    /// <summary>Normal values with a sample mean of 0 and a sample standard deviation of 1.</summary>
    private static double[] Standardised(int count, RandomStream random)
    {
        double[] values = Synthetic.White(count, random);
        double mean = values.Average();
        double deviation = Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (count - 1));
        return [.. values.Select(value => (value - mean) / deviation)];
    }
}
