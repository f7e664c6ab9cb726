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

    [Theory]
    [InlineData(@"C:\data\gait.csv", @"C:\data\gait.csv")]
    [InlineData("group * sex", "\"group * sex\"")]
    [InlineData("a,b", "\"a,b\"")]
    [InlineData("-0.5:1", "\"-0.5:1\"")]
    [InlineData("it's & (more)", "\"it's & (more)\"")]
    [InlineData("`body mass`", "'`body mass`'")]
    [InlineData("it's $5", "'it''s $5'")]
    public void WindowsGetsItsOwnQuotes(string argument, string written) =>
        Assert.Equal($"mgrove {written}", Shell.Line([argument], forWindows: true));
}
