using System.Diagnostics;

namespace MarkovGrove.Tests;

/// <summary>Where the tests find the repository, the real studies and other programs.</summary>
internal static class Places
{
    public static string Root { get; } = FindRoot();

    public static string Fixture(string name) => Path.Combine(Root, "tests", "MarkovGrove.Tests", "Fixtures", name);

    /// <summary>A real study, which is kept outside the repository.</summary>
    public static string Study(string name)
    {
        string? given = Environment.GetEnvironmentVariable("MGROVE_DATA");
        string folder = given ?? Path.Combine(Root, "..", "shared", "data");
        string path = Path.GetFullPath(Path.Combine(folder, name));
        Need(File.Exists(path), $"the study {name}");
        return path;
    }

    /// <summary>The first of these programs that is on the path.</summary>
    public static string Program(params string[] names)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        IEnumerable<string> paths = names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name)));
        string found = paths.FirstOrDefault(File.Exists, defaultValue: "");
        Need(found.Length > 0, names[0]);
        return found;
    }

    /// <summary>A Python that has a module: the one on the path, or else the system's.</summary>
    public static string PythonWith(string module)
    {
        bool Imports(string python)
        {
            var start = new ProcessStartInfo(python, ["-c", $"import {module}"]) { RedirectStandardError = true };
            using Process process = Process.Start(start)!;
            process.WaitForExit();
            return process.ExitCode == 0;
        }

        string[] pythons = [Program("python3"), "/usr/bin/python3"];
        string found = pythons.Where(File.Exists).FirstOrDefault(Imports, defaultValue: "");
        Need(found.Length > 0, $"Python with {module}");
        return found;
    }

    /// <summary>Skips a test whose needs are not met, except in CI, where nothing may be skipped.</summary>
    public static void Need(bool present, string what)
    {
        bool maySkip = Environment.GetEnvironmentVariable("MGROVE_NO_SKIPS") is null;
        Assert.True(present || maySkip, $"{what} is missing");
        Assert.SkipUnless(present, $"Needs {what}.");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "MarkovGrove.slnx")))
        {
            folder = folder.Parent!;
        }

        return folder.FullName;
    }
}
