using System.Text.RegularExpressions;
using MarkovGrove.Cli;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MarkovGrove.Tests;

/// <summary>Under a call, messages name options and commands as the client does.</summary>
public sealed class CallSpellingTests : CallSandbox
{
    // These speak only to someone at a command line.
    private static readonly string[] ShellFiles = ["Tool.cs", "StrayFlags.cs", "Call.cs"];

    [Fact]
    public void NoMessageHoldsALiteralFlagOrCommand()
    {
        string commands = string.Join('|', Verbs.All().Select(verb => verb.Command.Name));
        var literal = new Regex($@"(?<![\w-])--[a-z]|mgrove ({commands})\b");
        IEnumerable<string> found = Directory
            .GetFiles(Path.Combine(Places.Root, "src"), "*.cs", SearchOption.AllDirectories)
            .Where(path => !ShellFiles.Contains(Path.GetFileName(path)))
            .SelectMany(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path)).GetRoot().DescendantTokens())
            .Where(token => IsProse(token) && literal.IsMatch(token.ValueText) && !IsHelp(token))
            .Select(token => token.ValueText);
        Assert.Empty(found);
    }

    [Fact]
    public void TheClientsKnowWhichFlagsAreSwitchesAndWhichTakeFiles()
    {
        foreach (System.CommandLine.Option flag in Verbs.All().SelectMany(verb => verb.Command.Options))
        {
            bool takesFile = flag.HelpName?.Contains("FILE", StringComparison.Ordinal) ?? false;
            Assert.Equal(flag.ValueType == typeof(bool), FlagNames.IsSwitch(flag.Name));
            Assert.True(!takesFile || FlagNames.TakesFile(FlagNames.InSnakeCase(flag.Name)), flag.Name);
        }
    }

    [Theory]
    [InlineData("python", "drop_incomplete=True", "`by` and `region`", "markovgrove.scan(...)")]
    [InlineData("r", "drop_incomplete = TRUE", "`by` and `region`", "fanova_scan(...)")]
    [InlineData("matlab", "'drop_incomplete', true", "'by' and 'region'", "mgrove('scan', ...)")]
    public void EachClientHasItsOwnWords(string client, string setting, string names, string command)
    {
        Language = client;
        FrameColumn[] data = Wide(Text("g", ["a", "b", "a", "b", "a", null]));
        Check.Mentions(Ask("fit", data, """ "formula": "g" """).Error!, setting);
        Check.Mentions(Ask("fit", data, """ "formula": "g", "by": "g" """).Error!, names, command);
    }

    [Theory]
    [InlineData("python", """markovgrove.fit("it's.csv", formula="a", where=["a=\"", "b=\u000A"], transpose=True)""")]
    [InlineData("r", """fanova(~ a, "it's.csv", where = c("a=\"", "b=\u000A"), transpose = TRUE)""")]
    [InlineData("matlab", """mgrove('fit', 'it''s.csv', 'formula', 'a', 'where', {'a="', ['b=' char(10) '']}, """)]
    public void AWholeCommandKeepsTextAsText(string client, string expected)
    {
        string[] arguments = ["fit", "it's.csv", "--formula", "a", "--where", "a=\"", "--where", "b=\n", "--transpose"];
        Check.Mentions(new ClientSpelling(OptionNames.Parse<Client>(client, "client")).Line(arguments), expected);
    }

    [Fact]
    public void EveryOptionIsRefusedInTheClientsWords()
    {
        FrameColumn[] data = Wide(Text("g", Times(4, "a", "b")));
        string[] numbers = ["threads", "seed", "resample", "permutations", "nu", "fdr", "equivalence", "against"];
        string[] choices = ["preset", "wavelet", "coding", "separator", "header", "decimal", "transform", "where"];
        foreach (string option in numbers.Concat(choices))
        {
            Check.Mentions(Ask("fit", data, $$""" "formula": "g", "{{option}}": "odd" """).Error!, $"`{option}`");
        }
    }

    [Fact]
    public void AUsersTextThatLooksLikeAFlagStaysAsItIs()
    {
        Write("call/data.frame", Bytes(Wide(Text("g", Times(4, "--out", "mgrove fit")))));
        string data = System.Text.Json.JsonSerializer.Serialize(At("call/data.frame"));
        Write("call/request.json", $$"""{"protocol": 1, "client": "r", "command": "inspect", "arguments": {{data}}}""");

        Assert.Equal(0, Run("call", At("call")).Status);
        Check.Mentions(File.ReadAllText(At("call/reply.json")), "--out (n = 4), mgrove fit (n = 4)");
    }

    /// <summary>A string with more in it than a flag's name, which is how flags are declared and recorded.</summary>
    private static bool IsProse(SyntaxToken token) =>
        token.IsKind(SyntaxKind.InterpolatedStringTextToken)
        || (token.IsKind(SyntaxKind.StringLiteralToken) && !Regex.IsMatch(token.ValueText, "^--[a-z-]+$"));

    private static bool IsHelp(SyntaxToken token) =>
        token
            .Parent!.Ancestors()
            .Any(node =>
                node is ConstructorInitializerSyntax
                || (
                    node is InvocationExpressionSyntax call
                    && Regex.IsMatch(call.Expression.ToString(), @"^[cC]ommand\.(Values?|Switch|Operand)\b")
                )
            );
}
