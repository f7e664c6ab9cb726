namespace MarkovGrove.Tests;

/// <summary>Where the tests find the repository, the real studies and other programs.</summary>
internal static class Places
{
    public static string Root { get; } = FindRoot();

    public static string Fixture(string name) => Path.Combine(Root, "tests", "MarkovGrove.Tests", "Fixtures", name);

    /// <summary>A real study, which is kept outside the repository.</summary>
    public static string Study(string name)
    {
        string path = Path.GetFullPath(
            Path.Combine(
                Environment.GetEnvironmentVariable("MGROVE_DATA") ?? Path.Combine(Root, "..", "shared", "data"),
                name
            )
        );
        Need(File.Exists(path), $"the study {name}");
        return path;
    }

    public static string Program(params string[] names)
    {
        string found = names
            .SelectMany(name =>
                (Environment.GetEnvironmentVariable("PATH") ?? "")
                    .Split(Path.PathSeparator)
                    .Select(folder => Path.Combine(folder, name))
            )
            .FirstOrDefault(File.Exists, "");
        Need(found.Length > 0, names[0]);
        return found;
    }

    /// <summary>Skips a test whose needs are not met, except in the project's CI, where nothing may be skipped.</summary>
    public static void Need(bool present, string what)
    {
        Assert.False(
            !present && Environment.GetEnvironmentVariable("MGROVE_NO_SKIPS") is not null,
            $"{what} is missing"
        );
        Assert.SkipUnless(present, $"Needs {what}.");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "MarkovGrove.slnx")))
            folder = folder.Parent!;
        return folder.FullName;
    }
}
