using System.Text.Json;

namespace MarkovGrove.Tests;

/// <summary>The folders in Fixtures/format-* were written by their releases, and must never be regenerated.</summary>
public sealed class ReportCommandTests : Sandbox
{
    // These are not stored, but computed anew from the stored curves.
    private static readonly string[] Derived = ["d", "d_lower", "d_upper", "ruledOut"];

    [Theory]
    [InlineData("fit", "nodes.csv effects.csv means.csv regions.csv")]
    [InlineData("denoise", "denoised.csv")]
    [InlineData("scan", "scan.csv")]
    public void FormatOneOpensWhole(string kind, string tables)
    {
        var stored = new Results(Places.Fixture($"format-1/{kind}"));
        Results redrawn = Succeed("copy", "report", stored.Folder);

        Assert.All(tables.Split(' '), table => AssertKept(stored.Rows(table), redrawn.Rows(table)));
        IEnumerable<JsonProperty> lasting = stored
            .Summary.EnumerateObject()
            .Where(field => field.Name is not ("files" or "formatVersion" or "command"));
        Assert.All(lasting, field => AssertKept(field.Value, redrawn.Summary.GetProperty(field.Name)));
        string[] addedFlags = kind == "denoise" ? [] : ["--variances", "equal"];
        Assert.Equal([.. stored.Summary.Strings("command"), .. addedFlags], redrawn.Summary.Strings("command"));
        Assert.True(File.Exists(At("copy/report.html")));
    }

    [Theory]
    [InlineData("fit")]
    [InlineData("signals")]
    [InlineData("power")]
    [InlineData("compare")]
    [InlineData("denoise")]
    [InlineData("scan")]
    public void FormatTwoOpensWhole(string kind)
    {
        var stored = new Results(Places.Fixture($"format-2/{kind}"));
        Results redrawn = Succeed("copy", "report", stored.Folder);

        string[] files = stored.Summary.Strings("files");
        Assert.Empty(files.Except(redrawn.Summary.Strings("files")));
        IEnumerable<string> tables = files.Where(name => name.EndsWith(".csv", StringComparison.Ordinal));
        Assert.All(tables, table => AssertKept(stored.Rows(table), redrawn.Rows(table)));
        IEnumerable<JsonProperty> lasting = stored
            .Summary.EnumerateObject()
            .Where(field => field.Name is not ("files" or "formatVersion" or "digests"));
        Assert.All(lasting, field => AssertKept(field.Value, redrawn.Summary.GetProperty(field.Name)));
        Assert.True(File.Exists(At("copy/report.html")));
    }

    [Theory]
    [InlineData("format-1/fit")]
    [InlineData("format-1/scan")]
    [InlineData("format-2/fit")]
    [InlineData("format-2/signals")]
    [InlineData("format-2/power")]
    [InlineData("format-2/compare")]
    [InlineData("format-2/scan")]
    public void AFolderOfTheFirstTestStaysOne(string fixture)
    {
        Results once = Succeed("once", "report", Places.Fixture(fixture));
        Results twice = Succeed("twice", "report", once.Folder);

        Assert.Equal(3, once.Summary.Number("formatVersion"));
        Assert.Equal(1, once.Summary.Number("testVersion"));
        twice.AssertSameFilesAs(once);
    }

    [Fact]
    public void TheLibraryKeepsTheTestVersionToo()
    {
        ResultFolder.Save(ResultFolder.OpenSignals(Places.Fixture("format-2/signals")).Fits[0], At("signal"));
        NormFolder.Save(NormFolder.Open(Places.Fixture("format-2/compare")), At("compare"));

        Assert.Equal(1, new Results(At("signal")).Summary.Number("testVersion"));
        Assert.Equal(1, new Results(At("compare")).Summary.Number("testVersion"));
    }

    [Theory]
    [InlineData("fit")]
    [InlineData("signals")]
    public void AContrastAddedToTheFirstTestIsSaidToHaveTheSecond(string kind)
    {
        var stored = new Results(Places.Fixture($"format-2/{kind}"));
        JsonElement factor = stored.Summary.Items("factors").First();
        string level = $"{factor.Text("name")}[{factor.Field("counts").EnumerateObject().First().Name}]";
        Results added = Succeed("added", "report", stored.Folder, "--contrast", $"one: {level}");
        Results again = Succeed("again", "report", added.Folder, "--contrast", $"two: 2 * {level}");

        Assert.Equal(1, again.Summary.Number("testVersion"));
        AssertKept(stored.Summary.Field("terms"), again.Summary.Field("terms"));
        Assert.Single(again.Summary.Strings("warnings"), line => line.Contains("version 2", StringComparison.Ordinal));
        Check.Mentions(File.ReadAllText(At("again/report.html")), "statistic combined", "a later version of the test");
    }

    [Fact]
    public void FormatOneTakesANewContrast()
    {
        AnovaResult stored = ResultFolder.OpenAnova(Places.Fixture("format-1/fit"));
        AnovaResult result = stored.WithContrasts([new Contrast("again", "dose[top] - dose[low]")]);

        Check.Close(result.Effect("top - low").Mean, result.Effect("again").Mean, tolerance: 1e-9);
        ContrastTest standard = result.Contrasts.Single(test => test.Name == "top - low");
        Assert.Equal(standard.PValue!.Value, result.Contrasts[^1].PValue);
        Assert.All(result.Terms, term => Assert.Equal(term.PValue <= 0.05, term.Stretches.Count > 0));
    }

    [Theory]
    [InlineData("default")]
    [InlineData("paper")]
    public void AContrastAddedLaterIsWhatTheFitWouldHaveGiven(string preset)
    {
        string[] fit = ["fit", Write("curves.csv", Sample.Wide()), "--formula", "group", "--preset", preset];
        string[] more = ["--contrast", "twice: 2 * group[treated]", "--x-label", "stance"];
        Results atOnce = Succeed("at once", [.. fit, .. more]);
        Results later = Succeed("later", [.. fit, "--no-report"]);
        File.Delete(At("curves.csv"));

        Assert.Equal(0, Run(["report", later.Folder, .. more]).Status);
        later.AssertSameFilesAs(atOnce);
        Assert.Equal(2, later.Summary.Number("testVersion"));

        // Adding the same again changes nothing.
        Assert.Equal(0, Run(["report", later.Folder, .. more]).Status);
        later.AssertSameFilesAs(atOnce);
    }

    [Fact]
    public void DamagedAndFutureFoldersAreRefused()
    {
        Succeed("out", "fit", Write("curves.csv", Sample.Wide()), "--formula", "group", "--no-report");
        string summary = File.ReadAllText(At("out/summary.json"));
        Check.Mentions(Refuse("report", Folder), "no summary.json");

        Write("out/summary.json", summary.With("\"formatVersion\": 3", "\"formatVersion\": 4"));
        Check.Mentions(Refuse("report", At("out")), "format version 4", "Update");

        Write("out/summary.json", summary[..200]);
        Check.Mentions(Refuse("report", At("out")), "Restore");

        Write("out/summary.json", summary);
        Write("out/state.npz", File.ReadAllBytes(At("out/state.npz"))[..900]);
        Check.Mentions(Refuse("report", At("out")), "state.npz is damaged");
    }

    /// <summary>Every stored column is still there, in its place and unchanged. More may follow.</summary>
    private static void AssertKept(List<Dictionary<string, string>> stored, List<Dictionary<string, string>> now)
    {
        Assert.Equal(stored.Count, now.Count);
        foreach ((Dictionary<string, string> before, Dictionary<string, string> after) in stored.Zip(now))
        {
            Assert.Equal(before.Keys, after.Keys.Take(before.Count));
            Assert.All(before.Keys.Except(Derived), column => Assert.Equal(before[column], after[column]));
        }
    }

    /// <summary>Everything that was stored is still there, unchanged. Objects may have gained fields.</summary>
    private static void AssertKept(JsonElement stored, JsonElement now)
    {
        if (stored.ValueKind == JsonValueKind.Object)
        {
            IEnumerable<JsonProperty> fields = stored.EnumerateObject().Where(field => !Derived.Contains(field.Name));
            Assert.All(fields, field => AssertKept(field.Value, now.GetProperty(field.Name)));
        }
        else if (stored.ValueKind == JsonValueKind.Array)
        {
            Assert.Equal(stored.GetArrayLength(), now.GetArrayLength());
            Assert.All(stored.EnumerateArray().Zip(now.EnumerateArray()), pair => AssertKept(pair.First, pair.Second));
        }
        else
        {
            Assert.Equal(stored.ToString(), now.ToString());
        }
    }
}
