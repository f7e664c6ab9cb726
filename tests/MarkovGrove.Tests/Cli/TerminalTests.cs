using System.Diagnostics;
using MarkovGrove.Cli;

namespace MarkovGrove.Tests;

public sealed class TerminalTests : Sandbox
{
    private static string Example => Path.Combine(Places.Root, "examples", "gait.csv");

    [Fact]
    public void ASignalStopsTheRunCleanlyAndKeepsEarlierResults()
    {
        string kill = Places.Program("sh");
        string[] fit = ["fit", Example, "--formula", "group * sex", "--no-report"];
        Results earlier = Succeed("out", fit),
            copy = Succeed("copy", fit);
        using Process process = Start([.. fit, "--permutations", "1000000", "--threads", "1", "--out", "out"]);
        Assert.Matches(@"^Resampling: \d+%$", process.StandardError.ReadLine());
        Finish(StartProgram(kill, ["-c", $"kill -TERM {process.Id}"]));
        Outcome outcome = Finish(process);
        Assert.Equal((1, "error: Stopped. Earlier results are as they were.\n"), (outcome.Status, outcome.Error));
        earlier.AssertSameFilesAs(copy);
        Assert.Empty(Directory.GetDirectories(At("out")));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("1", false)]
    public void ATerminalGetsColourUnlessItIsDeclined(string noColour, bool coloured)
    {
        Places.Need(OperatingSystem.IsLinux(), "Linux");
        string command =
            $"dotnet '{Path.Combine(AppContext.BaseDirectory, "mgrove.dll")}' fit '{Example}' --formula group --no-report";
        Outcome outcome = Finish(
            StartProgram(
                Places.Program("script"),
                ["-qec", command, "/dev/null"],
                ("NO_COLOR", noColour),
                ("TERM", "xterm")
            )
        );
        Check.Mentions(outcome.Output, "group matters");
        Assert.Equal(coloured, System.Text.RegularExpressions.Regex.IsMatch(outcome.Output, @"\e\[[0-9;]+m"));
    }

    [Fact]
    public void ATerminalGetsABarThatIsWipedBeforeOtherText()
    {
        Places.Need(Environment.GetEnvironmentVariable("TERM") != "dumb", "a TERM other than dumb");
        using StringWriter output = new(),
            error = new();
        var screen = new Screen(output, error, errorIsTerminal: true);
        SpinWait.SpinUntil(() =>
        {
            screen.Report(new("Working", 0.5));
            return error.ToString().Length > 0;
        });
        screen.Note("done");
        Assert.Matches(@"^\rWorking █+░+ 50%\r +\rdone\s+$", error.ToString());
    }

    [Fact]
    public void EveryCommandHasHelpWithAnExample()
    {
        string[] commands =
        [
            .. Run("--help")
                .Output.Split("Commands:")[1]
                .Split('\n')
                .Where(line => line.Length > 2 && line[2] != ' ')
                .Select(line => line.Trim().Split(' ')[0]),
        ];
        Assert.Contains("denoise", commands);
        Assert.All(commands, command =>
            Check.Mentions(
                Run(command, "--help") is { Status: 0 } help ? help.Output : "",
                "Example:",
                $"mgrove {command} "
            )
        );
    }
}
