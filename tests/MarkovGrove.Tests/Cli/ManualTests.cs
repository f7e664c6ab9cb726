using System.Text.RegularExpressions;

namespace MarkovGrove.Tests;

/// <summary>The manual against the product. The README's C# example and its install steps are run by .ci/packages.</summary>
public sealed class ManualTests : Sandbox
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Path.Combine(Places.Root, "docs"), "*.md").Append(Path.Combine(Places.Root, "README.md"));

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/tutorial.md")]
    public void TheCommandsRunAndPrintWhatIsShown(string page)
    {
        string text = File.ReadAllText(Path.Combine(Places.Root, page));
        IEnumerable<string> Lines(string language) =>
            Regex
                .Matches(text, $"```{language}\n(.*?)```", RegexOptions.Singleline)
                .SelectMany(block => block.Groups[1].Value.Replace("\\\n", "").TrimEnd().Split('\n'));
        string[] commands =
        [
            .. Lines("sh")
                .Select(line => line.Replace("dotnet run --project src/MarkovGrove.Cli --", "mgrove"))
                .Where(line => line.StartsWith("mgrove ", StringComparison.Ordinal)),
        ];
        Assert.NotEmpty(commands);
        Write("examples/gait.csv", File.ReadAllBytes(Path.Combine(Places.Root, "examples", "gait.csv")));
        Outcome outcome = Finish(
            StartProgram(
                Places.Program("sh"),
                [
                    "-ec",
                    $"mgrove() {{ dotnet '{Path.Combine(AppContext.BaseDirectory, "mgrove.dll")}' \"$@\"; }}\n{string.Join('\n', commands)}",
                ]
            )
        );
        Assert.True(outcome.Status == 0, outcome.Error);
        Check.Mentions(outcome.Output, [.. Lines("text")]);
    }

    [Fact]
    public void EveryLinkLeadsSomewhere() =>
        Assert.All(
            Pages.SelectMany(page =>
                Regex
                    .Matches(File.ReadAllText(page), @"\]\(([^)#:]+)(#[^)]*)?\)")
                    .Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            ),
            target => Assert.True(Path.Exists(target), target)
        );

    [Fact]
    public void EveryFlagIsInTheManual()
    {
        string manual = string.Concat(Pages.Select(File.ReadAllText)),
            help = string.Concat(
                new[] { "fit", "denoise", "scan", "merge", "report", "simulate" }.Select(command =>
                    Run(command, "--help").Output
                )
            );
        Check.Mentions(manual, [.. Regex.Matches(help, "--[a-z-]+").Select(flag => flag.Value).Distinct()]);
    }
}
