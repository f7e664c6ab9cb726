using System.Text.RegularExpressions;
using MarkovGrove.Cli;

namespace MarkovGrove.Tests;

public sealed class ScreenTests : Sandbox
{
    private const string ColourCode = @"\e\[[0-9;]+m";

    [Theory]
    [InlineData("", true)]
    [InlineData("1", false)]
    public void ATerminalGetsColourUnlessItIsDeclined(string noColour, bool coloured)
    {
        Places.Need(OperatingSystem.IsLinux(), "Linux");
        string example = Path.Combine(Places.Root, "examples", "gait.csv");
        string fit = $"{Executable.ForShell} fit '{example}' --formula group --no-report";
        string[] inTerminal = ["-qec", fit, "/dev/null"];
        Outcome outcome = Finish(
            StartProgram(Places.Program("script"), inTerminal, ("NO_COLOR", noColour), ("TERM", "xterm"))
        );

        Check.Mentions(outcome.Output, "group matters");
        Assert.Equal(coloured, Regex.IsMatch(outcome.Output, ColourCode));
    }

    [Fact]
    public void ATerminalGetsABarThatIsWipedBeforeOtherText()
    {
        Places.Need(!TerminalSettings.IsDumb, "a TERM other than dumb");
        using var output = new StringWriter();
        using var error = new StringWriter();
        var screen = new Screen(output, error, errorIsTerminal: true);
        SpinWait.SpinUntil(() =>
        {
            screen.Report(new WorkProgress("Working", 0.5));
            return error.ToString().Length > 0;
        });

        screen.Note("done");
        Assert.Matches(@"^\rWorking █+░+ 50%\r +\rdone\s+$", error.ToString());
    }
}
