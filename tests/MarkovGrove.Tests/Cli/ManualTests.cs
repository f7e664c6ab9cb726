using System.Text.RegularExpressions;

namespace MarkovGrove.Tests;

/// <summary>
/// The manual against the product. The README's C# example and its install steps are run by .ci/packages.
/// </summary>
public sealed class ManualTests : Sandbox
{
    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Path.Combine(Places.Root, "docs"), "*.md").Append(Path.Combine(Places.Root, "README.md"));

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/tutorial.md")]
    [InlineData("docs/genome.md")]
    public void TheCommandsRunAndPrintWhatIsShown(string page)
    {
        string text = File.ReadAllText(Path.Combine(Places.Root, page));
        string[] commands =
        [
            .. LinesOfCodeBlocks(text, "sh")
                .Select(line => line.Replace("dotnet run --project src/MarkovGrove.Cli --", "mgrove"))
                .Where(line => line.StartsWith("mgrove ", StringComparison.Ordinal)),
        ];
        Assert.NotEmpty(commands);

        CopyExamples();
        string script = $"mgrove() {{ {Executable.ForShell} \"$@\"; }}\n{string.Join('\n', commands)}";
        Outcome outcome = Finish(StartProgram(Places.Program("sh"), ["-ec", script]));

        Assert.True(outcome.Status == 0, outcome.Error);
        Check.Mentions(outcome.Output, [.. LinesOfCodeBlocks(text, "text")]);

        // A picture's title names the file that a command made of it.
        IEnumerable<string> drawn = Regex.Matches(text, @"\.png ""(.+?)""\)").Select(link => link.Groups[1].Value);
        Assert.All(drawn, figure => Assert.True(File.Exists(At(figure)), figure));
    }

    [Fact]
    public void EveryLinkLeadsSomewhere() =>
        Assert.All(Pages.SelectMany(LinkedFiles), target => Assert.True(Path.Exists(target), target));

    [Fact]
    public void EveryFlagIsInTheManual()
    {
        string listing = Run("--help").Output.Split("Commands:")[1];
        string[] commands =
        [
            .. Regex.Matches(listing, "(?<=^  )[a-z]+", RegexOptions.Multiline).Select(name => name.Value),
        ];
        Assert.Contains("fit", commands);

        string help = string.Concat(commands.Select(command => Run(command, "--help").Output));
        string[] flags = [.. Regex.Matches(help, "--[a-z-]+").Select(flag => flag.Value).Distinct()];
        string manual = string.Concat(Pages.Select(File.ReadAllText));
        Check.Mentions(manual, flags);
    }

    /// <summary>The lines of a page's code blocks in one language, with continued lines joined.</summary>
    private static IEnumerable<string> LinesOfCodeBlocks(string text, string language)
    {
        MatchCollection blocks = Regex.Matches(text, $"```{language}\n(.*?)```", RegexOptions.Singleline);
        return blocks.SelectMany(block => block.Groups[1].Value.Replace("\\\n", "").TrimEnd().Split('\n'));
    }

    private static IEnumerable<string> LinkedFiles(string page)
    {
        MatchCollection links = Regex.Matches(File.ReadAllText(page), @"\]\(([^)#: ]+)(#[^)]*| "".*?"")?\)");
        return links.Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value));
    }
}
