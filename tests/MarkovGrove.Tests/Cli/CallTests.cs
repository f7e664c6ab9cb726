using System.Globalization;
using System.Text.Json;
using MarkovGrove.Cli;

namespace MarkovGrove.Tests;

public sealed class CallTests : CallSandbox
{
    private static FrameColumn[] TwoGroups => Wide(Text("g", Times(10, "a", "b")));

    [Fact]
    public void TheTablesHoldTheFoldersNumbersBitForBit()
    {
        string file = Write("curves.frame", Bytes(TwoGroups));
        Succeed("direct", "fit", file, "--formula", "g", "--equivalence", "50", "--no-report");
        Answer answer = Done("fit", TwoGroups, """ "formula": "g", "equivalence": 50 """);

        foreach (string path in Directory.GetFiles(At("direct"), "*.csv"))
        {
            string table = Path.GetFileNameWithoutExtension(path);
            string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
            Assert.Equal(rows[0], answer.Tables[table].Select(column => column.Name));
            foreach ((int place, FrameColumn column) in answer.Tables[table].Index())
            {
                IEnumerable<string> cells = column.Levels is null
                    ? column.Values.Select(value => AsCell(value, column.Type))
                    : answer.Texts(table, column.Name);
                Assert.Equal(rows.Skip(1).Select(row => row[place]), cells);
            }
        }

        JsonElement term = Json.Parse(File.ReadAllBytes(At("direct/summary.json"))).Items("terms").Single();
        Assert.Equal([term.Number("logBayesFactor")], answer.Column("terms", "log_bayes_factor").Values);
        Assert.Equal([term.Number("pValue")], answer.Column("contrasts", "p_value").Values);
        Assert.Equal(FrameColumn.Integer, answer.Column("nodes", "level").Type);
    }

    [Fact]
    public void EveryCommandAnswersWithItsTables()
    {
        static string Tables(Answer answer) => string.Join(' ', answer.Tables.Keys);
        FrameColumn[] norm = Wide(Text("g", Times(20, "a")));
        FrameColumn[] regions = Wide(Text("g", Times(12, "a", "b")), Text("r", Times(6, "x", "x", "y", "y")));
        string Shard(int part) => $$""" "formula": "g", "by": "r", "shard": "{{part}}/2", {{Out($"s{part}")}} """;

        Assert.Equal("curves", Tables(Done("inspect", TwoGroups, "")));
        Assert.Equal("denoised", Tables(Done("denoise", TwoGroups, """ "draws": 0 """)));
        Assert.Equal("compared curves norm stretches", Tables(Done("compare", TwoGroups, "", ("norm", norm))));
        Assert.Equal("curves truth", Tables(Done("simulate", "gait", "")));
        Answer power = Done("power", TwoGroups, """ "formula": "g", "effect": 1, "runs": 50, "sizes": [5, 6.0] """);
        Assert.Equal([5, 6], power.Column("power", "size").Values);
        Done("scan", regions, Shard(1) + """, "no_report": true""");
        Done("scan", regions, Shard(2) + """, "no_report": true""");
        string[] shards = [At("s1"), At("s2")];
        Assert.Equal(["x", "y"], Done("merge", shards, "").Texts("scan", "region").Order());
    }

    [Fact]
    public void ATableWithNoRowsKeepsItsTypes()
    {
        Answer answer = Done("fit", TwoGroups, """ "formula": "1", "draws": 0 """);
        Assert.Empty(answer.Column("terms", "term").Levels!);
        Assert.Null(answer.Column("terms", "p_value").Levels);
        Assert.Empty(answer.Column("stretches", "kind").Levels!);
    }

    [Fact]
    public void ReportWithNoFolderLeavesTheStoredOneAlone()
    {
        Answer fit = Done("fit", TwoGroups, $$""" "formula": "g", "no_report": true, {{Out("kept")}} """);
        string[] before = [.. Directory.GetFiles(At("kept")).Select(Fingerprints.OfFile)];
        Answer opened = Done("report", At("kept"), """ "contrast": "back: g[a] - g[b]" """);

        Assert.Equal(before, Directory.GetFiles(At("kept")).Select(Fingerprints.OfFile));
        Assert.False(File.Exists(Path.Combine(opened.Reply.Text("folder"), "report.html")));
        Assert.Equal(fit.Column("means", "lower").Values, opened.Column("means", "lower").Values);
        Assert.Equal(["b - a", "back"], opened.Texts("contrasts", "contrast"));
    }

    [Fact]
    public void ARunOnMemoryIsRecordedAndRepeatedInTheClientsLanguage()
    {
        Language = "r";
        string options = $$""" "formula": "g", "draws": 0, "x_label": "<ms>", {{Out("kept")}} """;
        Answer answer = Done("fit", TwoGroups[1..], options, ("design", TwoGroups[..1]));
        Assert.Equal(
            ["fit", "<data>", "--formula", "g", "--draws", "0", "--x-label", "<ms>", "--design", "<design>"],
            answer.Summary.Strings("command")
        );

        // The tool redraws the page long after the client has gone.
        Assert.Equal(0, Run("report", At("kept")).Status);
        string page = System.Net.WebUtility.HtmlDecode(File.ReadAllText(At("kept/report.html")));
        Check.Mentions(page, """fanova(~ g, data, draws = 0, x_label = "<ms>", design = design)""");
        Assert.DoesNotContain(Folder, page, StringComparison.Ordinal);
    }

    [Fact]
    public void ARunOnFilesWritesWhatTheToolDoes()
    {
        string file = Write("curves.frame", Bytes(TwoGroups));
        Succeed("direct", "fit", file, "--formula", "g", "--range", "3:", "--seed", "100000", "--no-report");
        Write(
            "call/request.json",
            JsonSerializer.Serialize(
                new
                {
                    protocol = 1,
                    client = "matlab",
                    command = "fit",
                    arguments = file,
                    options = JsonElement.Parse(
                        """{"formula": "g", "range": [3, null], "seed": 1e+05, "subject": null}"""
                    ),
                }
            )
        );

        Assert.Equal(0, Run("call", At("call")).Status);
        Assert.Equal(File.ReadAllText(At("direct/summary.json")), File.ReadAllText(At("call/results/summary.json")));
    }

    [Theory]
    [InlineData("fit", """ "formula": "g", "colour": 1 """, "markovgrove.fit(...) has no option `colour`")]
    [InlineData("fit", "", "`formula` is needed")]
    [InlineData("fit", """ "formula": ["g", "h"] """, "Give one value")]
    [InlineData("fit", """ "formula": "g", "transpose": "yes" """, "Give true or false")]
    [InlineData("fit", """ "formula": "g", "where": [{"label": "g"}] """, "Give a label and its values")]
    [InlineData("fit", """ "formula": "h" """, "data: There is no column 'h'")]
    [InlineData("plot", "", "There is no command 'plot'")]
    public void ABadRequestIsRefused(string command, string options, string cause) =>
        Check.Mentions(Ask(command, TwoGroups, options).Error!, cause);

    [Theory]
    [InlineData("{", "not as expected")]
    [InlineData("""{"protocol": 2}""", "protocol 2")]
    public void AnUnreadableRequestIsAnsweredToo(string request, string cause)
    {
        Write("call/request.json", request);
        Assert.Equal(Tool.BadInput, Run("call", At("call")).Status);
        Check.Mentions(Json.Parse(File.ReadAllBytes(At("call/reply.json"))).Text("error"), cause);
    }

    [Fact]
    public void AStoppedCallSaysSo()
    {
        string data = JsonSerializer.Serialize(Write("call/data.frame", Bytes(TwoGroups)));
        Write("call/request.json", $$"""{"protocol": 1, "client": "r", "command": "denoise", "arguments": {{data}}}""");
        var screen = new Screen(TextWriter.Null, TextWriter.Null);

        Assert.Equal(Tool.Failed, Tool.Run(["call", At("call")], screen, new CancellationToken(canceled: true)));
        Assert.Equal("stopped", Json.Parse(File.ReadAllBytes(At("call/reply.json"))).Text("status"));
    }

    private static string AsCell(double value, string? type)
    {
        if (type == FrameColumn.Boolean)
        {
            return value == 1 ? "true" : "false";
        }

        return double.IsNaN(value) ? "" : value.ToString("R", CultureInfo.InvariantCulture);
    }
}
