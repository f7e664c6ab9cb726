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
        AnovaResult[] results =
        [
            .. Enumerable
                .Range(0, 100)
                .Select(seed => Simulator.Gait(new() { Seed = seed }))
                .Select(study => FunctionalAnova.Fit(study.Curves, study.Design, Options)),
        ];
        Assert.All(results, result =>
            Check.Mentions(
                $"{Finding.Of(result)[0].Headline} {Finding.Of(result)[0].Details[0]}",
                "group matters injured ",
                " than control from "
            )
        );
        Assert.All(results, result =>
            Assert.Contains(result.Effects[0].Regions, region =>
                region is { From: < 16, To: > 16, Peak: > -11 and < -3 }
            )
        );
        Assert.InRange(results.Count(result => result.Effects[0].Regions.Any(region => region.From > 40)), 0, 9);
        Assert.InRange(
            results.Count(result => Finding.Of(result)[1].Headline == "No clear evidence that sex matters"),
            89,
            100
        );
    }

    [Fact]
    public void AnOffsetThatPjapCannotSeeIsExplained() =>
        Assert.InRange(
            Enumerable
                .Range(0, 40)
                .Count(seed =>
                {
                    var random = new RandomStream(seed, "disagree");
                    CurveSet curves = Synthetic.Curves(20, i =>
                        [.. Synthetic.White(40, random).Select(noise => noise + (3 * (i % 2)))]
                    );
                    string caution = Finding
                        .Of(FunctionalAnova.Fit(curves, new("x", Synthetic.Table(20, ("x", i => i % 2))), Options))[0]
                        .Cautions.LastOrDefault("");
                    return caution.Contains("disagree", StringComparison.Ordinal)
                        && caution.Contains("shift of whole curves", StringComparison.Ordinal);
                }),
            34,
            40
        );
}
