using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;

namespace MarkovGrove.Bench;

/// <summary>The few flags that every benchmark takes.</summary>
internal static class Settings
{
    public static int Seed => Number("--seed") ?? 1;

    /// <summary>
    /// The default options; with <c>--set Name=value,...</c>, under other <see cref="TestConstants"/>.
    /// </summary>
    public static AnovaOptions Options { get; } = new() { Constants = Changed(Text("--set") ?? "") };

    /// <summary>The test's constants with some changes, such as <c>PriorScale=4,Ridge=1</c>.</summary>
    public static TestConstants Changed(string changes)
    {
        var constants = new TestConstants();
        foreach (string[] change in changes.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(c => c.Split('=')))
        {
            PropertyInfo property = typeof(TestConstants).GetProperty(change[0])
                ?? throw new InputException($"No constant is {change[0]}.");
            property.SetValue(
                constants,
                Convert.ChangeType(change[1], property.PropertyType, CultureInfo.InvariantCulture)
            );
        }

        return constants;
    }

    /// <summary>Whether a name matches the pattern after --only.</summary>
    public static bool IsChosen(string name) => Regex.IsMatch(name, Text("--only") ?? "");

    public static int Runs(int otherwise) => Number("--runs") ?? otherwise;

    public static string? Text(string flag) =>
        Environment.GetCommandLineArgs().SkipWhile(argument => argument != flag).Skip(1).FirstOrDefault();

    public static int? Number(string flag) =>
        Text(flag) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;
}
