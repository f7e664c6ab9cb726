using System.IO.Compression;
using System.Text;

namespace MarkovGrove.Tests;

public sealed class DeepToolsTests : Sandbox
{
    private const string Top =
        """@{"upstream":[20],"downstream":[20],"body":[0],"bin size":[10],"group_labels":["up","none","down"],"""
        + """ "group_boundaries":[0,1,1,3],"sample_labels":["chip"],"sample_boundaries":[0,4]}""";

    private const string Regions =
        "chr1\t0\t500\tg0\t.\t+\t1.5\t2\t3\t4\n"
        + "chr1\t900\t1400\tg1\t.\t-\t5\t6\t7\t8\n"
        + "chr2\t0,70\t50,90\tg2\t.\t+\t9\t10\t11\t12\n";

    private const string Matrix = Top + "\n" + Regions;

    private static readonly double[] Values = [1.5, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

    [Theory]
    [InlineData("\n", "\n")]
    [InlineData("\n", "\r\n\r\n")]
    [InlineData("[20]", "20")]
    [InlineData("[10]", "10.0")]
    [InlineData("@", "\uFEFF@")]
    [InlineData("\t10\t", "\tnan\t")]
    public void BinsLieAtTheirCentresAndRegionsInTheirGroups(string part, string replacement)
    {
        Study study = Read(Matrix.With(part, replacement));
        Assert.Equal(Values, study.Curves.Values.Data);
        Assert.Equal([-15.0, -5, 5, 15], study.Curves.Locations);
        Assert.Equal(["up", "down", "down"], study.Table["group"]);
        Assert.Equal(["g0", "g1", "g2"], study.Table["name"]);
        Assert.Equal(["0", "900", "0;70"], study.Table["start"]);
    }

    [Fact]
    public void AGzippedMatrixIsTheSame()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Matrix));
        }

        Assert.Equal(Values, Study.Read(Write("matrix.gz", packed.ToArray()), "group").Curves.Values.Data);
    }

    [Fact]
    public void AScaledRegionBeginsAtZero()
    {
        string scaled = Matrix.With("[20]", "[5]").With("[10]", "[5]").With("[0],", "[5],\"unscaled 5 prime\":[5],");
        Assert.Equal([-2.5, 2.5, 7.5, 12.5], Read(scaled).Curves.Locations);
    }

    [Theory]
    [InlineData("input", "chip", "input")]
    [InlineData("chip", "chip_1", "chip_2")]
    public void EachSampleIsACurve(string label, string first, string second)
    {
        string top = Top.With("\"chip\"", $"\"chip\",\"{label}\"").With("[0,4]", "[0,4,8]");
        Study study = Read($"{top}\n{Regions.With("\n", "\t0\t0\t1\t0\n")}");
        Assert.Equal([1.5, 2, 3, 4, 0, 0, 1, 0, 5, 6, 7, 8], study.Curves.Values.Data[..12]);
        Assert.Equal([first, second, first, second, first, second], study.Table["sample"]);
        Assert.Equal(["up", "up", "down", "down", "down", "down"], study.Table["group"]);
        Assert.Contains("2 samples, which are pooled", Assert.Single(study.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void ChosenColumnsAreCountedAsInTheFile()
    {
        Study study = Study.Read(Write("matrix", Matrix), "V6", new ReadOptions { Curve = "7:10" });
        Assert.Equal(Values, study.Curves.Values.Data);
        Assert.Equal(["+", "-", "+"], study.Table["V6"]);
    }

    [Theory]
    [InlineData("1,3]", "1,4]", "promised 4 regions, but the file ends after 3")]
    [InlineData("1,3]", "1,2]", "At line 4 of this deepTools matrix, the @ line has promised 2 regions")]
    [InlineData("[0,1,1,3]", "[0,2,1,3]", "'group_boundaries' does not rise")]
    [InlineData("[0,1,1,3]", "[0,3]", "'group_boundaries' does not rise")]
    [InlineData("\t8\n", "\n", "At line 3 of this deepTools matrix, the row has 9 cells")]
    [InlineData("\t7\t", "\tinf\t", "At line 3, column '5' holds 'inf'")]
    [InlineData("[10]", "[0]", "does not fit 40 bases in bins of 0")]
    [InlineData("[10]", "[-10]", "'bin size' holds '-10'")]
    [InlineData("[10]", "[10,5]", "differ in 'bin size'")]
    [InlineData("[10]", "[]", "'bin size' is empty")]
    [InlineData("[10]", "null", "wrong kind")]
    [InlineData("bin size", "bins", "'bin size' is missing")]
    [InlineData("}", "", "JSON is broken")]
    [InlineData("1,3]", "1,2000000000]", "more than the limit")]
    public void DamageIsNamed(string part, string replacement, string message) =>
        Assert.Contains(message, Refusal(Matrix.With(part, replacement)), StringComparison.Ordinal);

    [Theory]
    [InlineData(4_000_000, 3, "the row has 10 cells")]
    [InlineData(5_000_000, 3, "bins on a line")]
    [InlineData(4_000_000, 1000, "values.")]
    public void AClaimOfManyBinsIsRefused(int bins, int regions, string message)
    {
        string claim = Matrix.With("[20]", $"[{5 * bins}]").With("[0,4]", $"[0,{bins}]").With("1,3]", $"1,{regions}]");
        Assert.Contains(message, Refusal(claim), StringComparison.Ordinal);
    }

    [Fact]
    public void ALongFirstLineIsRefused()
    {
        string padded = Matrix.With("}", new string(' ', DeepToolsHeader.LongestLine) + "}");
        Assert.Contains("characters in its @ line", Refusal(padded), StringComparison.Ordinal);
    }

    [Fact]
    public void EveryCutBeforeTheLastValueIsRefused()
    {
        int firstKeyEnd = Matrix.IndexOf(':', StringComparison.Ordinal);
        for (int length = firstKeyEnd; length <= Matrix.LastIndexOf('\t'); length++)
        {
            Assert.Contains("deepTools matrix", Refusal(Matrix[..length]), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void RandomDamageGivesFiniteCurvesOrARefusal()
    {
        string[] pieces = ["", "0", "-1", "1e999", "2147483647", "null", "\"", "[", "]", ",", "\t", "\n", "\\ud800"];
        var random = new RandomStream(1, "deeptools", 0);
        for (int run = 0; run < 500; run++)
        {
            int at = random.Below(Matrix.Length);
            string damaged = Matrix[..at] + pieces[random.Below(pieces.Length)] + Matrix[(at + 1)..];
            Exception? error = Record.Exception(() =>
                Assert.True(Read(damaged).Curves.Values.Data.All(double.IsFinite))
            );
            Assert.True(error is null or InputException, $"{damaged}: {error}");
        }
    }

    private Study Read(string text) => Study.Read(Write("matrix", text), "group");

    private string Refusal(string text) => Assert.Throws<InputException>(() => Read(text)).Message;
}
