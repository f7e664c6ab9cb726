using MarkovGrove.Bench;

namespace MarkovGrove.Tests;

public sealed class ContrastTestTests : Sandbox
{
    private static readonly AnovaOptions Testing = new() { Draws = 0, Threads = 1 };

    [Fact]
    public void AdjustmentIsHolmsWithinEachTerm()
    {
        static ContrastTest Test(string term, double p) => new("", term, p, p);
        ContrastTest[] tests =
        [
            Test("a", 0.04),
            Test("a", 0.01),
            Test("b", 0.03),
            Test("a", 0.011),
            Test("a", 0.6),
            Test("a", 0.7),
        ];
        Check.Close(
            [0.12, 0.05, 0.03, 0.05, 1, 1],
            ContrastTests.Adjusted(tests).Select(test => test.AdjustedPValue!.Value),
            0
        );
    }

    [Fact]
    public void OnlyTheContrastsThatDifferAreFoundWhateverTheSpread()
    {
        NullDesign design = NullDesigns.Groups("", (8, 2), (12, 1), (24, 1), (10, 0.5));
        int falseFamilies = Enumerable
            .Range(0, 150)
            .Count(run =>
                PartialNull.HasFalseContrast(design.Make(NoiseSource.Normal, new RandomStream(run, "partial")), run)
            );
        Assert.InRange(falseFamilies, 0, 14);
    }

    [Fact]
    public void APairHasThePValueOfItsOwnSubjectsAlone()
    {
        var random = new RandomStream(1, "pair");
        CurveSet curves = Synthetic.Curves(30, i =>
            Synthetic.Smooth(40, random).Plus(Synthetic.Bump(40, 9), i % 3 == 2 ? random.Normal() : 0)
        );
        DesignTable table = Synthetic.Table(30, ("x", i => "abc"[i % 3]), ("who", i => i / 3));
        int[] kept = [.. Enumerable.Range(0, 30).Where(i => i % 3 < 2)];
        AnovaResult all = FunctionalAnova.Fit(curves, new Design("x", table, "who"), Testing);
        AnovaResult pair = FunctionalAnova.Fit(
            new CurveSet(curves.Values.SelectRows(kept)),
            new Design("x", table.Select(kept), "who"),
            Testing
        );
        Assert.Equal(pair.Terms[0].PValue, all.Contrasts.Single(test => test.Name == "b - a").PValue);
    }

    [Fact]
    public void SimpleEffectsAreTheDifferencesOfCellMeansAndHaveTheirOwnTests()
    {
        var random = new RandomStream(2, "simple");
        DesignTable table = Synthetic.Table(
            48,
            ("who", i => i / 2),
            ("group", i => i < 20 ? "ill" : "well"),
            ("x", i => i % 2)
        );
        CurveSet curves = Synthetic.Curves(48, i =>
            Synthetic.White(32, random).Plus(Synthetic.Bump(32, 6), i < 20 ? i % 2 : 0)
        );
        AnovaOptions options = Testing with
        {
            Contrasts = [new("mine", "group[ill]:x[1] - group[well]:x[1]"), new("a mean", "x[0]")],
        };
        AnovaResult result = FunctionalAnova.Fit(curves, new Design("group * x", table, "who"), options);
        ContrastTest Test(string name) => result.Contrasts.Single(test => test.Name == name);

        Check.Close(
            result.Effect("group[ill]:x[1]").Mean.Zip(result.Effect("group[ill]:x[0]").Mean, (a, b) => a - b),
            result.Effect("1 - 0 in group[ill]").Mean,
            1e-9
        );
        Assert.All(["1 - 0 in group[ill]", "well - ill in x[1]", "mine"], name =>
            Assert.True(Test(name).AdjustedPValue <= 0.05, name)
        );
        Assert.All(["1 - 0 in group[well]", "well - ill in x[0]"], name =>
            Assert.True(Test(name).AdjustedPValue > 0.05, name)
        );
        Assert.Equal(Test("well - ill in x[1]").PValue, Test("mine").PValue);
        Assert.Equal(("group:x", null), (Test("mine").Term, Test("a mean").Term));
        Assert.Equal(result.Effects.Select(effect => effect.Name), result.Contrasts.Select(test => test.Name));
    }

    [Fact]
    public void ACovariatesInteractionGivesTheSlopeInEachLevel()
    {
        DesignTable table = Synthetic.Table(24, ("a", i => i % 2), ("x", i => i));
        var random = new RandomStream(3, "slopes");
        CurveSet curves = Synthetic.Curves(24, i =>
            [.. Synthetic.White(16, random).Select(noise => (0.01 * noise) + (i * (2 + (i % 2))))]
        );
        AnovaResult result = FunctionalAnova.Fit(curves, new Design("a * num(x)", table), Testing);
        Check.Close([2, 3], [result.Effect("num(x) in a[0]").Mean[5], result.Effect("num(x) in a[1]").Mean[5]], 0.01);
    }

    [Fact]
    public void ALimbWithinPatientsIsNestedAndGetsItsContrast()
    {
        string[] fit = ["fit", Places.Fixture("saved/limbs.csv"), "--subject", "subject", "--no-report", "--formula"];
        Check.Mentions(Refuse([.. fit, "limb"]), "partly between subjects", "--formula \"group + group:limb\"");

        const string Name = "uninvolved - involved in group[patient]";
        Results results = Succeed("nested", [.. fit, "group + group:limb"]);
        Assert.Equal(-8, results.Numbers("effects.csv", Name, "mean")[8], 1.0);
        Assert.Contains(results.Rows("regions.csv"), row => row["contrast"] == Name && row["peak_location"] == "8");
        Assert.Contains(results.Rows("stretches.csv"), row => row["contrast"] == Name && row["sign"] == "-1");
        Assert.InRange(
            results.Summary.Items("contrasts").Single(test => test.Text("name") == Name).Number("adjustedPValue"),
            0,
            0.05
        );
    }
}
