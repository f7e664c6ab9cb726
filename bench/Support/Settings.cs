using System.Globalization;

namespace MarkovGrove.Bench;

/// <summary>The few flags that every benchmark takes.</summary>
internal static class Settings
{
    public static int Seed => Number("--seed") ?? 1;

    public static int Runs(int otherwise) => Number("--runs") ?? otherwise;

    public static string? Text(string flag) =>
        Environment.GetCommandLineArgs().SkipWhile(argument => argument != flag).Skip(1).FirstOrDefault();

    public static int? Number(string flag) =>
        Text(flag) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;
}
