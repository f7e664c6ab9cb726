using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MarkovGrove.Tests;

/// <summary>Holds the source to what docs/architecture.md says of it.</summary>
public sealed class ArchitectureTests
{
    private const string TopLevel = "top level";
    private const string CommonUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks; "
        + "global using MarkovGrove.IO; global using MarkovGrove.Reporting;";

    private static readonly string Source = Path.Combine(Places.Root, "src");
    private static readonly SyntaxTree[] Files = [.. CodeIn("src").Select(Parse)];

    [Fact]
    public void AFolderUsesOnlyThoseAboveItInTheTable()
    {
        List<(string Project, string Folder)> order = DocumentedOrder();
        Assert.Equal(order.Order(), Files.Select(file => FolderOf(file.FilePath)).Distinct().Order());

        CSharpCompilation compilation = CompileTogether();
        var backward = new SortedSet<string>();
        int uses = 0;
        foreach (SyntaxTree file in Files)
        {
            SemanticModel model = compilation.GetSemanticModel(file);
            foreach (SimpleNameSyntax name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                ISymbol? symbol = model.GetSymbolInfo(name).Symbol;
                if (symbol is null or INamespaceSymbol || symbol.Locations.FirstOrDefault()?.SourceTree is not { } home)
                {
                    continue;
                }

                uses++;
                if (order.IndexOf(FolderOf(home.FilePath)) > order.IndexOf(FolderOf(file.FilePath)))
                {
                    backward.Add($"{Path.GetFileName(file.FilePath)} uses {symbol.Name} of {FolderOf(home.FilePath)}");
                }
            }
        }

        Assert.True(uses > 10_000, $"Only {uses} names were resolved.");
        Assert.True(backward.Count == 0, string.Join('\n', backward));
    }

    [Fact]
    public void TheCoresPublicTypesAreInPublicOrAtTheTopLevel()
    {
        static bool DeclaresPublicType(SyntaxTree file) =>
            file.GetRoot()
                .DescendantNodes(node => node is not BaseTypeDeclarationSyntax)
                .OfType<BaseTypeDeclarationSyntax>()
                .Any(type => type.Modifiers.Any(SyntaxKind.PublicKeyword));
        IEnumerable<string> files = Files.Where(DeclaresPublicType).Select(file => file.FilePath);
        Assert.DoesNotContain(files, file => FolderOf(file) is ("MarkovGrove", not ("Public" or TopLevel)));
    }

    [Fact]
    public void OnlyKernelsAreUnsafe()
    {
        static bool IsUnsafe(SyntaxTree file) =>
            file.GetRoot().DescendantTokens().Any(token => token.IsKind(SyntaxKind.UnsafeKeyword));
        IEnumerable<string> files = Files.Where(IsUnsafe).Select(file => file.FilePath);
        Assert.All(files, file => Assert.Equal("Kernels", Path.GetFileName(Path.GetDirectoryName(file))));
    }

    [Fact]
    public void TheCoreNamesNoFlag()
    {
        IEnumerable<SyntaxTree> core = Files.Where(file => FolderOf(file.FilePath).Project == "MarkovGrove");
        Assert.All(core, file => Assert.DoesNotMatch("--[a-z]{2}", file.ToString()));
    }

    /// <summary>The formatter leaves comments and strings as they are.</summary>
    [Fact]
    public void NoLinePassesOneHundredAndTwentyColumns()
    {
        IEnumerable<string> files = [.. CodeIn("src"), .. CodeIn("tests"), .. CodeIn("bench")];
        Assert.Empty(files.Where(file => File.ReadLines(file).Any(line => line.Length > 120)).Select(Path.GetFileName));
    }

    [Fact]
    public void TestsMirrorTheSourcesFolders()
    {
        static string Mirror((string Project, string Folder) place) =>
            $"{place.Project["MarkovGrove".Length..]}/{place.Folder.Replace(TopLevel, "")}".Trim('.', '/');
        string tests = Path.Combine(Places.Root, "tests", "MarkovGrove.Tests");
        HashSet<string> mirrors = [.. Files.Select(file => Mirror(FolderOf(file.FilePath))), "Support"];
        string Home(string file)
        {
            string[] folders = Path.GetRelativePath(tests, file).Split(Path.DirectorySeparatorChar)[..^1];
            return string.Join('/', folders.Take(folders is ["IO" or "Reporting" or "Cli", ..] ? 2 : 1));
        }

        Assert.All(CodeIn("tests"), file => Assert.Contains(Home(file), mirrors));
    }

    private static string[] CodeIn(string folder) =>
        Directory.GetFiles(Path.Combine(Places.Root, folder), "*.cs", SearchOption.AllDirectories);

    private static SyntaxTree Parse(string path) => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path);

    private static (string Project, string Folder) FolderOf(string path)
    {
        string[] parts = Path.GetRelativePath(Source, path).Split(Path.DirectorySeparatorChar);
        return (parts[0], parts.Length > 2 ? parts[1] : TopLevel);
    }

    /// <summary>The rows of the table, in which a project is named once and a cell may hold several folders.</summary>
    private static List<(string Project, string Folder)> DocumentedOrder()
    {
        string page = File.ReadAllText(Path.Combine(Places.Root, "docs", "architecture.md"));
        var order = new List<(string Project, string Folder)>();
        foreach (Match row in Regex.Matches(page, @"^\|(?: `src/(\S+)`)? \| ([^|]+) \|", RegexOptions.Multiline))
        {
            string project = row.Groups[1].Success ? row.Groups[1].Value : order[^1].Project;
            order.AddRange(row.Groups[2].Value.Split(", ").Select(folder => (project, folder.Trim('`'))));
        }

        return order;
    }

    /// <summary>All four projects as one, against the libraries that the tests run with.</summary>
    private static CSharpCompilation CompileTogether()
    {
        string[] loadable = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        IEnumerable<MetadataReference> libraries = loadable
            .Where(path => !Regex.IsMatch(Path.GetFileName(path), "^(MarkovGrove|mgrove)"))
            .Select(path => MetadataReference.CreateFromFile(path));
        var options = new CSharpCompilationOptions(OutputKind.ConsoleApplication, allowUnsafe: true);
        SyntaxTree usings = CSharpSyntaxTree.ParseText($"{CommonUsings} global using System.CommandLine;");
        return CSharpCompilation.Create("all", [.. Files, usings], libraries, options);
    }
}
