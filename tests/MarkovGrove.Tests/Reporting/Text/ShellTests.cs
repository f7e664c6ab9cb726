using MarkovGrove.Reporting;

namespace MarkovGrove.Tests;

public sealed class ShellTests : Sandbox
{
    [Fact]
    public void TheRepeatCommandSurvivesAShell()
    {
        const string EchoingTool = "mgrove() { printf '%s\\n' \"$@\"; }";
        string[] arguments = ["fit", "my file.csv", "--contrast", "it's: $(a[x]) `b` \"c\" *"];
        Outcome outcome = Finish(StartProgram(Places.Program("sh"), ["-c", $"{EchoingTool}; {Shell.Line(arguments)}"]));
        Assert.Equal(arguments, outcome.Output.TrimEnd('\n').Split('\n'));
    }
}
