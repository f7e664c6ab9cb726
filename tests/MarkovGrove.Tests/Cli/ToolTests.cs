using System.Diagnostics;

namespace MarkovGrove.Tests;

public sealed class ToolTests : Sandbox
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASignalStopsTheRunCleanlyAndKeepsEarlierResults(bool parentBlocksIt)
    {
        Places.Need(!parentBlocksIt || OperatingSystem.IsLinux(), "Linux");
        string shell = Places.Program("sh");
        string example = Path.Combine(Places.Root, "examples", "gait.csv");
        string[] fit = ["fit", example, "--formula", "group * sex", "--no-report"];
        Results earlier = Succeed("out", fit);
        Results copy = Succeed("copy", fit);

        string[] longFit = [.. fit, "--permutations", "1000000", "--threads", "1", "--out", "out"];
        using Process process = parentBlocksIt
            ? StartProgram(Places.Program("env"), ["--block-signal=INT,TERM", .. Executable.Command, .. longFit])
            : Start(longFit);
        Assert.Matches(@"^\w+: \d+%$", process.StandardError.ReadLine());
        Finish(StartProgram(shell, ["-c", $"kill -TERM {process.Id}"]));
        Outcome outcome = Finish(process);

        Assert.Equal(1, outcome.Status);
        Assert.EndsWith("error: Stopped. Earlier results are as they were.\n", outcome.Error, StringComparison.Ordinal);
        earlier.AssertSameFilesAs(copy);
        Assert.Empty(Directory.GetDirectories(At("out")));
    }

    [Fact]
    public void EveryCommandHasHelpWithAnExample()
    {
        string[] listing = Run("--help").Output.Split("Commands:")[1].Split('\n');
        IEnumerable<string> firstLines = listing.Where(line => line.Length > 2 && line[2] != ' ');
        string[] commands = [.. firstLines.Select(line => line.Trim().Split(' ')[0])];
        Assert.Contains("denoise", commands);
        foreach (string command in commands)
        {
            Outcome help = Run(command, "--help");
            Assert.Equal(0, help.Status);
            Check.Mentions(help.Output, "Example:", $"mgrove {command} ");
        }
    }
}
