using System.Globalization;
using MarkovGrove.Bench;

namespace MarkovGrove.Tests;

public sealed class StretchTests : Sandbox
{
    private static readonly AnovaOptions Testing = new()
    {
        Draws = 0,
        Permutations = 199,
        Threads = 1,
    };

    [Theory]
    [InlineData(Variances.Unequal)]
    [InlineData(Variances.Equal)]
    public void EffectsAreFoundAndPlacedAndATermHasAStretchExactlyWhenItIsSignificant(Variances variances)
    {
        var pool = new CurvePool(
            Synthetic.Bump(100, 10, 0.4, 0.2),
            NoiseSource.Normal.Draw(2000, new RandomStream(1, "pool"))
        );
        (EffectCase Study, TermResult Term) Fit(int run)
        {
            EffectCase study = AddedEffects.Make([pool], AddedEffects.Kinds[run % 5], new RandomStream(run, "placed"));
            return (
                study,
                FunctionalAnova
                    .Fit(study.Curves, study.Design, Testing with { Seed = run, Variances = variances })
                    .Terms[0]
            );
        }

        (EffectCase Study, TermResult Term)[] fits = [.. Enumerable.Range(0, 200).Select(Fit)];
        Assert.All(fits, fit => Assert.Equal(fit.Term.PValue <= 0.05, fit.Term.Stretches.Count > 0));
        Assert.All(fits, fit =>
            Assert.All(fit.Term.Stretches, stretch => Assert.InRange(stretch.PValue, fit.Term.PValue!.Value, 0.05))
        );
        int found = fits.Count(fit => fit.Term.Stretches.Count > 0);
        int located = fits.Count(fit =>
            fit.Term.Stretches.Any(s => s.To - s.From < 25 && fit.Study.Touches(s.From, s.To))
        );
        Assert.InRange(found, 110, 200);
        Assert.InRange(located, 0.7 * found, found);
        Assert.InRange(fits.Count(fit => fit.Term.Stretches.Any(s => !fit.Study.Touches(s.From, s.To))), 0, 10);
    }

    [Fact]
    public void BesideARealEffectFalseStretchesComeNoMoreOftenThanTheirPValuesSay()
    {
        var design = new Design("x", Synthetic.Table(24, ("x", i => i % 2)));
        double SmallestFalsePValue(int run)
        {
            var random = new RandomStream(run, "beside");
            double[] Curve(int i) =>
                [.. Synthetic.White(64, random).Select((noise, t) => noise + (t == 0 ? 9 * (i % 2) : 0))];
            AnovaResult result = FunctionalAnova.Fit(Synthetic.Curves(24, Curve), design, Testing with { Seed = run });
            return result
                .Stretches.Where(stretch => stretch.From > 1)
                .Select(stretch => stretch.PValue)
                .Append(1)
                .Min();
        }

        double[] pValues = [.. Enumerable.Range(0, 800).Select(SmallestFalsePValue)];
        Assert.InRange(pValues.Count(p => p <= 0.05), 15, 58);
        Assert.InRange(pValues.Count(p => p <= 0.01), 0, 17);
    }

    [Fact]
    public void ALevelHasThePlainDifferenceOfMeansAsItsSize()
    {
        (CurveSet curves, AnovaResult result) = FitWith(t => t is >= 30 and < 40 ? -6 : 0, _ => 0);
        Stretch stretch = result.Stretches.MaxBy(stretch => Math.Abs(stretch.Size))!;
        Assert.Equal(
            ("x", "b - a", 31, 40, StretchKind.Level, -1),
            (stretch.Term, stretch.Contrast, stretch.From, stretch.To, stretch.Kind, stretch.Sign)
        );
        double[] Group(int group, int t) => [.. curves.Values.Column(t).Where((_, i) => i % 2 == group)];
        double size = Enumerable.Range(30, 10).Average(t => Group(1, t).Average() - Group(0, t).Average());
        double variance = Enumerable
            .Range(0, 20)
            .Average(i => MathNet.Numerics.Statistics.Statistics.Variance(Group(i % 2, 30 + (i / 2))));
        Check.Close([size, size / Math.Sqrt(variance)], [stretch.Size, stretch.RelativeSize], 1e-9);
        Check.Mentions(Reporting.Finding.Of(result)[0].Details[0], "b is lower than a from 31 to 40, by ");
    }

    [Fact]
    public void AnOffsetIsNamedAsOne()
    {
        AnovaResult result = FitWith(_ => 4, _ => 0).Result;
        Assert.True(result.Stretches is [{ Kind: StretchKind.Offset, From: 1, To: 100, Size: > 3.8 and < 4.2 }]);
        Check.Mentions(Reporting.Finding.Of(result)[0].Details[0], "over the whole curve: an offset of");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void AStepBetweenWidelyVaryingCurvesIsASlopeOfItsSign(int sign)
    {
        AnovaResult result = FitWith(t => t < 60 ? 0 : 5 * sign, curve => 8 * ((curve / 2) - 7)).Result;
        Stretch stretch = result.Stretches.MaxBy(stretch => Math.Abs(stretch.Size))!;
        Assert.Equal((StretchKind.Slope, sign, false), (stretch.Kind, stretch.Sign, stretch.IsPossibleArtefact));
        Assert.True(stretch is { From: >= 55 and <= 60, To: >= 61 and <= 66 }, stretch.ToString());
    }

    [Fact]
    public void ATinyNarrowDifferenceIsPointedOutAsAPossibleArtefact()
    {
        AnovaResult result = FitWith(t => t == 70 ? 6 : 0, curve => 100 * ((curve / 2) - 7)).Result;
        Assert.Contains(result.Stretches, stretch =>
            stretch is { Kind: StretchKind.Peak, From: 70, To: 72, Size: > 5 and < 7, IsPossibleArtefact: true }
        );
        Reporting.Finding finding = Reporting.Finding.Of(result)[0];
        Check.Mentions($"{finding.Headline} {finding.Cautions[0]}", "only in a possible artefact", "from 70 to 72");
    }

    [Fact]
    public void AttentionShowsVisibilityAndTakesNoGlitchForAnEffect()
    {
        string[] flags =
        [
            "--formula",
            "visibility * emotion * direction",
            "--subject",
            "id",
            "--draws",
            "0",
            "--no-report",
        ];
        Results results = Succeed("erp", ["fit", Places.Study("attention-erp.csv"), .. flags]);
        double[] Column(string term, string name) => results.Numbers("stretches.csv", term, name);
        Assert.InRange(Column("visibility", "size").Min(), -6.2, -4);

        // These differ only by a glitch of a few points.
        Assert.All(["emotion", "direction"], term => Assert.Empty(Column(term, "from")));
        Check.Mentions(
            results.Outcome!.Output,
            "id: 15 subjects, with 8 curves each",
            "166ms is lower than 16ms from 13"
        );
    }

    [Fact]
    public void HitsOfAScanSayWhere()
    {
        var random = new RandomStream(5, "hits");
        foreach (int height in (int[])[0, 6])
        {
            string Row(int i) =>
                string.Join(
                    ',',
                    Synthetic
                        .White(40, random)
                        .Plus(Synthetic.Bump(40, height * (i % 2), 0.25))
                        .Select(value => ForeignFormat.Text(value))
                );
            Write(
                $"regions/r{height}.csv",
                $"group,{string.Join(',', Enumerable.Range(1, 40))}\n{Sample.Lines(20, i => $"g{i % 2},{Row(i)}")}"
            );
        }

        Results results = Succeed("scan", "scan", At("regions"), "--formula", "group", "--no-report");
        IEnumerable<Dictionary<string, string>> hits = results
            .Rows("scan.csv")
            .Where(row => double.Parse(row["p_value"], CultureInfo.InvariantCulture) <= 0.05);
        Assert.Equal(
            hits.Select(row => row["region"]),
            results.Rows("stretches.csv").Select(row => row["region"]).Distinct()
        );
        Assert.InRange(results.Numbers("stretches.csv", "group", "from")[^1], 6, 11);
        Check.Mentions(results.Outcome!.Output, ": level +");
    }

    /// <summary>Thirty curves of white noise, each at its own height, with an effect on every second one.</summary>
    private static (CurveSet Curves, AnovaResult Result) FitWith(Func<int, double> effect, Func<int, double> height)
    {
        var random = new RandomStream(7, "stretch");
        CurveSet curves = Synthetic.Curves(30, i =>
            [.. Synthetic.White(100, random).Select((noise, t) => noise + height(i) + ((i % 2) * effect(t)))]
        );
        return (
            curves,
            FunctionalAnova.Fit(curves, new Design("x", Synthetic.Table(30, ("x", i => "ab"[i % 2]))), Testing)
        );
    }
}
