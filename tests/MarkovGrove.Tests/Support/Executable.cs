namespace MarkovGrove.Tests;

/// <summary>The tool under test: the one built with the tests, or the one that MGROVE_TEST_EXECUTABLE names.</summary>
internal static class Executable
{
    private static readonly string? Named = Environment.GetEnvironmentVariable("MGROVE_TEST_EXECUTABLE");

    public static bool IsNamed => Named is not null;

    /// <summary>The program that starts the tool, and its first arguments.</summary>
    public static string[] Command =>
        Named is null ? [Host, Path.Combine(AppContext.BaseDirectory, "mgrove.dll")] : [Named];

    /// <summary>The same for a POSIX shell.</summary>
    public static string ForShell => string.Join(' ', Command.Select(word => $"'{word.Replace("'", @"'\''")}'"));

    private static string Host => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? Places.Program("dotnet");
}
