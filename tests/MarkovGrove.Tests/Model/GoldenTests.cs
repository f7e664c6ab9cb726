using System.Text.Json;

namespace MarkovGrove.Tests;

public sealed class GoldenTests : Sandbox
{
    public static TheoryData<string> Cases =>
        [.. Directory.GetDirectories(Places.Fixture("golden/fits")).Select(folder => new DirectoryInfo(folder).Name)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void LibraryMatches(string name)
    {
        JsonElement expected = Expected(name);
        Study study = Study.Read(Input(name, "curves.csv"), expected.Text("formula"));
        AnovaResult result = FunctionalAnova.Fit(
            study.Curves,
            new Design(expected.Text("formula"), study.Table),
            Synthetic.QuickPaper with
            {
                Wavelet = OptionNames.Parse<Wavelet>(expected.Text("wavelet"), ""),
                Transition = OptionNames.Parse<Transition>(expected.Text("transition"), ""),
                Hyperparameters = HyperparameterFile.Read(Input(name, "hyper.json")),
            }
        );
        Compare(
            expected,
            result.LogMarginalLikelihood,
            term => result.Term(term).LogPjnp,
            term => term == "baseline" ? result.BaselinePmap : result.Term(term).Pmap,
            curve => result.Effect(curve).ShapeMean
        );
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void CommandLineMatches(string name) => Compare(Expected(name), Succeed("out", Arguments(name)));

    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    [InlineData("DOTNET_EnableAVX512")]
    public void ProcessWithFewerInstructionsMatches(string setting)
    {
        Outcome outcome = Finish(Start([.. Arguments("two-way-unbalanced"), "--out", "given"], (setting, "0")));
        Assert.True(outcome.Status == 0, outcome.Error);
        Compare(Expected("two-way-unbalanced"), new Results(At("given")));

        string[] fit =
        [
            "fit",
            Input("two-way-unbalanced", "curves.csv"),
            "--formula",
            "a + b",
            "--no-report",
            "--draws",
            "200",
            "--permutations",
            "99",
        ];
        Assert.Equal(0, Finish(Start([.. fit, "--out", "narrow"], (setting, "0"))).Status);
        var narrow = new Results(At("narrow"));
        Results wide = Succeed("wide", fit);
        Check.Close(wide.Numbers("nodes.csv", "a", "pmap"), narrow.Numbers("nodes.csv", "a", "pmap"), 1e-5);
        Check.Close(
            wide.Numbers("effects.csv", "a2 - a1", "upper"),
            narrow.Numbers("effects.csv", "a2 - a1", "upper"),
            1e-3
        );
        Assert.Equal(wide.Term("b").Number("pValue"), narrow.Term("b").Number("pValue"));
    }

    [Fact]
    public void DenoiserMatches()
    {
        Results results = Succeed(
            "out",
            "denoise",
            Input("one-curve", "curves.csv"),
            "--preset",
            "paper",
            "--hyper",
            Input("one-curve", "hyper.json"),
            "--no-report"
        );
        double average = results.Numbers("denoised.csv", "1", "observed").Average();
        Check.Close(
            Expected("one-curve")
                .Field("meanWithoutFather")
                .Items("baseline")
                .Select(value => value.GetDouble() + average),
            results.Numbers("denoised.csv", "1", "mean"),
            1e-6
        );
        Check.Relative(
            Expected("one-curve").Number("logMarginalLikelihood"),
            results.Summary.Number("logMarginalLikelihood"),
            1e-7
        );
    }

    private static string Input(string name, string file) => Places.Fixture($"golden/fits/{name}/{file}");

    private static JsonElement Expected(string name) =>
        JsonElement.Parse(File.ReadAllText(Input(name, "expected.json")));

    private static string[] Arguments(string name) =>
        [
            "fit",
            Input(name, "curves.csv"),
            "--preset",
            "paper",
            "--hyper",
            Input(name, "hyper.json"),
            "--no-report",
            "--draws",
            "40",
            "--formula",
            Expected(name).Text("formula"),
            "--wavelet",
            Expected(name).Text("wavelet"),
            "--transition",
            Expected(name).Text("transition"),
        ];

    private static void Compare(JsonElement expected, Results results) =>
        Compare(
            expected,
            results.Summary.Number("logMarginalLikelihood"),
            term => results.Term(term).Number("logPjnp"),
            term => results.Numbers("nodes.csv", term, "pmap"),
            curve => results.Numbers(curve == "baseline" ? "means.csv" : "effects.csv", curve, "shape_mean")
        );

    private static void Compare(
        JsonElement expected,
        double logEvidence,
        Func<string, double> logPjnp,
        Func<string, IEnumerable<double>> pmap,
        Func<string, IEnumerable<double>> mean
    )
    {
        static IEnumerable<double> Numbers(JsonProperty field) =>
            field.Value.EnumerateArray().Select(value => value.GetDouble());
        Check.Relative(expected.Number("logMarginalLikelihood"), logEvidence, 1e-7);
        foreach (JsonProperty term in expected.Field("logPjnp").EnumerateObject())
        {
            Check.Relative(term.Value.GetDouble(), logPjnp(term.Name), 1e-7);
        }

        foreach (JsonProperty term in expected.Field("pmap").EnumerateObject())
        {
            Check.Close(Numbers(term), pmap(term.Name), 1e-6);
        }

        foreach (JsonProperty curve in expected.Field("meanWithoutFather").EnumerateObject())
        {
            Check.Close(Numbers(curve), mean(curve.Name), 1e-6);
        }
    }
}
