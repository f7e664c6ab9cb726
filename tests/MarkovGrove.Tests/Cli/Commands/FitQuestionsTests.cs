using System.Text.Json;

namespace MarkovGrove.Tests;

/// <summary><c>--against</c>, <c>--equivalence</c> and d. The true mean is 10 t, and 5 more from 6 to 9.</summary>
public sealed class FitQuestionsTests : Sandbox
{
    private const int People = 14;
    private const int Length = 16;
    private const string OfMean = "mean - reference";

    private static string Header => Joined(0, Length, t => t);

    private static string Trend => Joined(0, Length, t => 10 * t);

    public static TheoryData<string> References =>
        [
            $"name,{Header}\nnorm,{Trend}\n",
            $"{Header}\n{Trend}\n",
            $"{Trend}\n",
            Sample.Lines(Length, t => $"{10 * t}"),
            "norm\n" + Sample.Lines(Length, t => $"{10 * t}"),
            "time,y\n" + Sample.Lines(Length, t => $"{t},{10 * t}"),
            "time,y\n" + Sample.Lines(12, i => $"{(2 * i) - 3},{10 * ((2 * i) - 3)}"),
        ];

    [Fact]
    public void AConstantGivesTheTermMeanAndItsStretch()
    {
        Results results = Succeed(
            "out",
            "fit",
            Places.Fixture("cases/one-sample/auc.csv"),
            "--formula",
            "1",
            "--against",
            "0"
        );

        Assert.InRange(results.Term("mean").Number("pValue"), 0, 0.01);
        Assert.Contains(results.Term("mean").Items("stretches"), at => at.Number("from") <= 8 && at.Number("to") >= 8);
        Assert.Equal(0.1, results.Numbers("effects.csv", OfMean, "mean")[8], 0.02);
        Assert.InRange(
            results.Numbers("effects.csv", OfMean, "d_lower")[8],
            1,
            results.Numbers("effects.csv", OfMean, "d")[8]
        );
        Assert.Equal(["d", "d_lower", "d_upper"], results.Rows("effects.csv")[0].Keys.TakeLast(3));
        Assert.Equal("shape_upper", results.Rows("means.csv")[0].Keys.Last());
        Assert.False(File.Exists(At("out/equivalence.csv")));
    }

    [Theory]
    [MemberData(nameof(References))]
    public void AReferenceInAnyLayoutMeetsTheCurvesAtTheirLocations(string reference)
    {
        string[] fit = [.. Fit(), "--against", Write("norm.csv", reference), "--no-report", "--draws", "0"];
        foreach ((int first, int count) in ((int, int)[])[(0, Length), (4, 8)])
        {
            Results results = Succeed($"from {first}", [.. fit, "--range", $"{first}:{first + count - 1}"]);

            double[] expected = [.. Enumerable.Range(first, count).Select(t => 10.0 * t)];
            Check.Close(expected, ResultFolder.OpenAnova(results.Folder).Options.Against!, tolerance: 1e-9);
            Assert.InRange(results.Term("mean").Number("pValue"), 0, 0.01);
        }
    }

    [Theory]
    [InlineData("time,y\n0,1\n1,2\n2,3\n3,4\n4,5\n", "runs from 0 to 4")]
    [InlineData("3,1,4,1,5,9\n", "6 points and no locations")]
    [InlineData("time,y\n0,1\n5,NA\n10,3\n15,4\n20,2\n", "no value at 1")]
    [InlineData("id,0,5,10,15\na,1,2,3,5\nb,4,3,1,2\n", "2 curves")]
    public void AnUnfitReferenceIsRefused(string reference, string cause) =>
        Check.Mentions(Refuse([.. Fit(), "--against", Write("norm.csv", reference)]), "norm.csv", cause);

    [Fact]
    public void FlagsThatCannotBeObeyedAreRefused()
    {
        Check.Mentions(Refuse([.. Fit(), "--against", "0,5"]), "--against", "decimal point");
        Check.Mentions(Refuse([.. Fit(), "--equivalence", "-1"]), "--equivalence");
        Check.Mentions(Refuse(["scan", .. Fit()[1..], "--against", "0"]), "--against");
        Check.Mentions(Refuse(["scan", .. Fit()[1..], "--equivalence", "1"]), "--equivalence");
        Check.Mentions(Refuse("report", Places.Fixture("format-1/denoise"), "--equivalence", "1"), "--equivalence");
        Check.Mentions(Refuse("report", Places.Fixture("format-1/fit"), "--equivalence", "0"), "--equivalence");
    }

    [Fact]
    public void AMarginSaysWhetherAndWhere()
    {
        string norm = Write("norm.csv", Trend + "\n");
        Results results = Succeed("out", [.. Fit(), "--against", norm, "--equivalence", "2", "--no-report"]);

        JsonElement[] contrasts = [.. results.Summary.Items("contrasts")];
        Assert.Equal(["b - a", OfMean], contrasts.Select(contrast => contrast.Text("name")));
        Assert.Equal([true, false], contrasts.Select(contrast => contrast.Field("equivalent").GetBoolean()));
        Assert.InRange(contrasts[1].Number("ruledOut"), 5, 6);
        IEnumerable<string> rows = results.Rows("equivalence.csv").Select(row => string.Join(' ', row.Values));
        Assert.Equal(["b - a 0 15", $"{OfMean} 0 5", $"{OfMean} 10 15"], rows);
    }

    [Fact]
    public void EachSignalMayHaveItsOwnReference()
    {
        string flat = $"muscle,{Header}\nflat,{Joined(0, Length, _ => 0)}\n";
        string norm = Write("norm.csv", $"{flat}bumpy,{Trend}\n");
        Results results = Succeed("out", [.. FitSignals(), "--against", norm, "--equivalence", "2", "--no-report"]);

        JsonElement term = results.Term("mean");
        Assert.Equal([true, false], term.Items("signals").Select(own => own.Number("adjustedPValue") <= 0.05));
        bool IsEquivalent(JsonElement fit) => fit.Items("contrasts").Last().Field("equivalent").GetBoolean();
        Assert.Equal([false, true], results.Summary.Items("signals").Select(IsEquivalent));
        Assert.False(IsEquivalent(results.Summary));
        Assert.Equal(["d_upper", "signal"], results.Rows("effects.csv")[0].Keys.TakeLast(2));
        Check.Mentions(Refuse([.. FitSignals(), "--against", Write("flat.csv", flat)]), "0 curves", "'bumpy'");
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void AMarginAddedLaterIsWhatTheFitWouldHaveGiven(bool hasSignals, bool hasOwnReferences)
    {
        string reference = hasOwnReferences ? $"muscle,{Header}\nflat,{Header}\nbumpy,{Trend}" : Trend;
        string[] fit = [.. hasSignals ? FitSignals() : Fit(), "--against", Write("norm.csv", reference + "\n")];
        string[] more = ["--equivalence", "2", "--contrast", "twice: 2 * group[b] - 2 * group[a]"];
        Results atOnce = Succeed("at once", [.. fit, .. more]);
        Results later = Succeed("later", [.. fit, "--no-report"]);
        File.Delete(At("norm.csv"));

        Assert.Equal(0, Run("report", later.Folder, "--equivalence", "7").Status);
        Assert.Equal(0, Run(["report", later.Folder, .. more]).Status);
        later.AssertSameFilesAs(atOnce);
    }

    private static string Joined(int first, int count, Func<int, double> value) =>
        string.Join(',', Enumerable.Range(first, count).Select(t => FormattableString.Invariant($"{value(t)}")));

    private static string Rows(string label, int seed, Func<int, double> mean)
    {
        var noise = new Random(seed);
        return Sample.Lines(People, person =>
            $"p{person},{"ab"[person % 2]},{label}{Joined(0, Length, t => mean(t) + noise.NextDouble() - 0.5)}"
        );
    }

    private static double Bumpy(int t) => (10 * t) + (t is >= 6 and <= 9 ? 5 : 0);

    private string[] Fit() =>
        ["fit", Write("curves.csv", $"id,group,{Header}\n{Rows("", seed: 1, Bumpy)}"), "--formula", "group"];

    private string[] FitSignals()
    {
        string table = $"id,group,muscle,{Header}\n{Rows("bumpy,", seed: 1, Bumpy)}{Rows("flat,", seed: 2, _ => 0)}";
        return ["fit", Write("curves.csv", table), "--formula", "group", "--signals", "muscle"];
    }
}
