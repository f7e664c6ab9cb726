namespace MarkovGrove.Tests;

public sealed class ResidualBandsTests
{
    [Fact]
    public void BandsHoldAKnownEffectInCorrelatedNoise()
    {
        double[] truth = Synthetic.Bump(60, 0.7, 0.4, 0.12);
        var design = new Design("x", Synthetic.Table(14, ("x", i => i % 2)));
        EffectCurve Estimate(int seed)
        {
            var random = new RandomStream(seed, "coverage");
            CurveSet curves = Synthetic.Curves(14, i => Synthetic.Smooth(60, random).Plus(truth, i % 2));
            return FunctionalAnova.Fit(curves, design, Synthetic.Quick with { Draws = 100 }).Effects[0];
        }

        double ShareHeld(Band? band) =>
            truth.Select((value, t) => value >= band!.Lower[t] && value <= band.Upper[t] ? 1.0 : 0).Average();

        EffectCurve[] effects = [.. Enumerable.Range(0, 300).Select(Estimate)];
        Assert.InRange(effects.Average(effect => ShareHeld(effect.Pointwise)), 0.93, 0.97);
        Assert.InRange(effects.Count(effect => ShareHeld(effect.Simultaneous) == 1), 275, 297);
    }

    [Fact]
    public void ASharpEffectInOneOfManyGroupsLeavesNoFalseRegionsBesideIt()
    {
        var design = new Design("x", Synthetic.Table(48, ("x", i => i % 12)));
        bool FindsJustTheEffect(int seed)
        {
            var random = new RandomStream(seed, "ripples");
            CurveSet curves = Synthetic.Curves(48, i =>
                Synthetic.White(256, random).Plus(Synthetic.Bump(256, i % 12 == 1 ? 6 : 0, 0.45, 0.02))
            );
            AnovaResult result = FunctionalAnova.Fit(curves, design, Synthetic.Quick with { Draws = 200 });
            IReadOnlyList<Region> regions = result.Effect("1 - 0").Regions;
            return regions.Count > 0 && regions.All(region => region is { Sign: 1, From: > 95, To: < 137 });
        }

        Assert.InRange(Enumerable.Range(0, 40).Count(FindsJustTheEffect), 37, 40);
    }
}
