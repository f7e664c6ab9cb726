using System.Text.Json;

namespace MarkovGrove.Tests;

public sealed class InspectCommandTests : Sandbox
{
    [Fact]
    public void ItShowsTheLabelsAndWritesATableThatReadsBackTheSame()
    {
        string file = Write("long.csv", Sample.Long(time: t => $"{t * t}.5"));
        Outcome outcome = Run("inspect", file, "--time", "when", "--value", "y", "--out", At("clean.csv"));

        Check.Mentions(outcome.Output, "6 curves of 8 points", "group: contrôle (n = 3), treated (n = 3)");
        Study clean = Study.Read(At("clean.csv")).AssertIsSample();
        Assert.Equal([0.5, 1.5, 4.5, 9.5, 16.5, 25.5, 36.5, 49.5], clean.Curves.Locations);
    }

    [Theory]
    [InlineData("subject,speed,trial", "--formula speed --subject subject")]
    [InlineData("subject,walking speed,rep", "--formula `walking speed` --subject subject")]
    [InlineData("site,speed,side", "--formula site + speed + side")]
    public void TheCommandThatItProposesRuns(string columns, string ending)
    {
        string Row(int i) => $"s{i / 4},v{i % 2},{i / 2 % 2},{Sample.Row(i % 5)}";
        string[] command = Proposed(Write("curves.csv", $"{columns},1,2,3,4,5,6,7,8\n" + Sample.Lines(16, Row)));

        Assert.EndsWith(ending, string.Join(' ', command), StringComparison.Ordinal);
        Assert.Equal(16, Succeed("out", [.. command, "--no-report"]).Summary.Number("curves"));
    }

    [Fact]
    public void SeveralSignalsAreTestedTogether()
    {
        string file = Write("two.csv", Sample.Long().EachLine((line, i) => i == 0 ? $"{line},z" : $"{line},{i % 7}"));
        string[] command = Proposed(file, "--time", "when", "--value", "y,z");
        Assert.Contains("--signals", command);
        Assert.Equal(6, Succeed("out", [.. command, "--no-report"]).Summary.Number("observations"));
    }

    [Fact]
    public void ARecordingOfNumberedChannelsIsPointedToTranspose()
    {
        string rows = Sample.Lines(40, t => $"{t}.5,{t % 7},{t % 5},{t % 3},{t % 4}");
        string file = Write("forces.csv", "Time (s),Channel 0,Channel 1,Channel 2,Channel 3\n" + rows);
        Check.Mentions(Run("inspect", file).Error, "'Time (s)' rises evenly", "--transpose");
        Check.Mentions(Run("inspect", file, "--transpose").Output, "4 curves of 40 points");
    }

    [Fact]
    public void NamesOverLabelsShowAHeaderOfUnevenLocations()
    {
        string rows = Sample.Lines(6, i => $"p{i / 2},g{i % 2},{Sample.Row(i)}");
        Study study = Study.Read(Write("uneven.csv", "id,group,0.5,1,2,4,8,16,32,64\n" + rows));
        Assert.Equal([0.5, 1, 2, 4, 8, 16, 32, 64], study.Curves.Locations);
    }

    [Fact]
    public void TrialsOnOneClockAreNotJoined()
    {
        string rows = Sample.Lines(24, i => $"s{i / 12},{1 + (i % 12 / 4)},{i % 12},{Sample.Values[i]}");
        string file = Write("clock.csv", "subject,trial,t,y\n" + rows);
        Check.Mentions(Refuse("inspect", file, "--time", "t", "--value", "y"), "--resample");
    }

    [Fact]
    public void OneCurveIsDenoised() => Assert.Equal("denoise", Proposed(Write("one.csv", Sample.Row(0)))[0]);

    [Fact]
    public void TheInputIsNeverReplaced()
    {
        string file = Write("curves.csv", Sample.Wide());
        Check.Mentions(Refuse("inspect", file, "--out", file), "would replace the input");
    }

    private static string[] Proposed(params string[] arguments)
    {
        Outcome outcome = Run(["inspect", .. arguments, "--json"]);
        Assert.True(outcome.Status == 0, outcome.Error);
        using JsonDocument json = JsonDocument.Parse(outcome.Output);
        return [.. json.RootElement.Strings("command")];
    }
}
