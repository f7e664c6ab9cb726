using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

public sealed class FindingTests
{
    private static readonly AnovaOptions Options = new()
    {
        Draws = 200,
        Permutations = 199,
        Threads = 1,
    };

    [Fact]
    public void TheGaitScenarioIsDescribedAsItWasMade()
    {
        int withStrayRegions = 0;
        int withNoEffectOfSex = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            SimulatedStudy study = Simulator.Gait(new SimulationOptions { Seed = seed });
            AnovaResult result = FunctionalAnova.Fit(study.Curves, study.Design, Options);
            List<Finding> findings = Finding.Of(result);
            Finding group = findings[0];
            Finding sex = findings[1];
            IReadOnlyList<Region> regions = result.Effects[0].Regions;

            Check.Mentions($"{group.Headline} {group.Details[0]}", "group matters injured ", " than control from ");
            Assert.Contains(regions, region => region is { From: < 16, To: > 16, Peak: > -11 and < -3 });
            withStrayRegions += regions.Any(region => region.From > 40) ? 1 : 0;
            withNoEffectOfSex += sex.Headline == "No clear evidence that sex matters" ? 1 : 0;
        }

        Assert.InRange(withStrayRegions, 0, 9);
        Assert.InRange(withNoEffectOfSex, 89, 100);
    }

    [Fact]
    public void AnOffsetThatPjapCannotSeeIsExplained()
    {
        static bool Explains(string caution) =>
            caution.Contains("disagree", StringComparison.Ordinal)
            && caution.Contains("shift of whole curves", StringComparison.Ordinal);

        int explained = Enumerable.Range(0, 40).Select(CautionAboutAnOffset).Count(Explains);
        Assert.InRange(explained, 34, 40);
    }

    private static string CautionAboutAnOffset(int seed)
    {
        var random = new RandomStream(seed, "disagree");
        double[] Curve(int i) => [.. Synthetic.White(40, random).Select(noise => noise + (3 * (i % 2)))];

        CurveSet curves = Synthetic.Curves(20, Curve);
        var design = new Design("x", Synthetic.Table(20, ("x", i => i % 2)));
        AnovaResult result = FunctionalAnova.Fit(curves, design, Options);
        return Finding.Of(result)[0].Cautions.LastOrDefault("");
    }
}
