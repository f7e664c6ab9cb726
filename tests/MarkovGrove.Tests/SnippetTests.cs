using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using MarkovGrove.Reporting;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace MarkovGrove.Tests;

/// <summary>Compiles each C# snippet of the manual as a user's program, and runs it.</summary>
public sealed class SnippetTests : Sandbox
{
    private const string ConsoleProjectUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";
    private const string LibraryUsings =
        "global using MarkovGrove; global using MarkovGrove.IO; global using MarkovGrove.Reporting;";

    private static readonly Regex Block = new(
        @"^ *```+ *(?:csharp|cs|c#)(?!\w)[^\n]*\n(.*?)^ *```",
        RegexOptions.Multiline | RegexOptions.Singleline | RegexOptions.IgnoreCase
    );

    /// <summary>Each snippet's page, and its number there.</summary>
    public static TheoryData<string, int> Snippets =>
        [.. Pages().SelectMany(page => Enumerable.Range(1, SnippetsOf(page).Length).Select(number => (page, number)))];

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/api.md")]
    public void SnippetsAreFound(string page)
    {
        Assert.Contains(page, Pages());
        Assert.NotEmpty(SnippetsOf(page));
    }

    [Theory]
    [MemberData(nameof(Snippets))]
    public void TheSnippetRuns(string page, int number)
    {
        string code = SnippetsOf(page)[number - 1];
        EmitResult compiled = Compile(code);
        Assert.DoesNotContain(compiled.Diagnostics, found => found.Severity >= DiagnosticSeverity.Warning);

        WriteInputs();
        Outcome outcome = RunCompiled();

        Assert.True(outcome.Status == 0, outcome.Error);
        Check.Mentions(outcome.Output, [.. Regex.Matches(code, "(?<=// Prints: ).+").Select(shown => shown.Value)]);
    }

    [Fact]
    public void ASnippetSeesOnlyThePublicApi()
    {
        Type hidden = typeof(CurveSet).Assembly.GetTypes().First(type => type.IsNotPublic && type.Name == "Grove");
        EmitResult compiled = Compile($"Console.WriteLine(typeof({hidden.FullName}));");

        const string inaccessible = "CS0122";
        Assert.Contains(compiled.Diagnostics, found => found.Id == inaccessible);
    }

    private static IEnumerable<string> Pages() =>
        Directory
            .GetFiles(Path.Combine(Places.Root, "docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Append("README.md");

    private static string[] SnippetsOf(string page)
    {
        string text = File.ReadAllText(Path.Combine(Places.Root, page)).ReplaceLineEndings("\n");
        return [.. Block.Matches(text).Select(block => block.Groups[1].Value)];
    }

    /// <summary>The framework and the three packages: what a user's project refers to.</summary>
    private static IEnumerable<MetadataReference> References()
    {
        string[] loadable = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        string framework = RuntimeEnvironment.GetRuntimeDirectory();
        Type[] packages = [typeof(CurveSet), typeof(Study), typeof(Report)];
        return loadable
            .Where(path => path.StartsWith(framework, StringComparison.Ordinal))
            .Concat(packages.Select(type => type.Assembly.Location))
            .Select(path => MetadataReference.CreateFromFile(path));
    }

    /// <summary>A snippet that names any namespace must name all that it needs.</summary>
    private EmitResult Compile(string code)
    {
        SyntaxTree snippet = CSharpSyntaxTree.ParseText(code);
        bool namesNamespaces = snippet.GetCompilationUnitRoot().Usings.Any();
        SyntaxTree usings = CSharpSyntaxTree.ParseText(ConsoleProjectUsings + (namesNamespaces ? "" : LibraryUsings));
        var options = new CSharpCompilationOptions(
            OutputKind.ConsoleApplication,
            nullableContextOptions: NullableContextOptions.Enable
        );
        return CSharpCompilation.Create("snippet", [snippet, usings], References(), options).Emit(At("snippet.dll"));
    }

    /// <summary>In a process of its own, since all tests share this one's working directory.</summary>
    private Outcome RunCompiled()
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string tool = Path.Combine(AppContext.BaseDirectory, "mgrove");
        string[] toolsLibraries = ["--runtimeconfig", $"{tool}.runtimeconfig.json", "--depsfile", $"{tool}.deps.json"];
        return Finish(StartProgram(host, ["exec", .. toolsLibraries, At("snippet.dll")]));
    }

    /// <summary>The examples, and the gait study's groups as the two files of docs/norms.md.</summary>
    private void WriteInputs()
    {
        CopyExamples();
        string[] gait = File.ReadAllLines(At("examples/gait.csv"));
        string header = gait[0].Replace("curve,", "subject,");
        File.WriteAllLines(At("controls.csv"), [header, .. gait.Where(row => row.Contains(",control,"))]);
        File.WriteAllLines(At("patients.csv"), [header, .. gait.Where(row => row.Contains(",injured,")).Take(2)]);
    }
}
