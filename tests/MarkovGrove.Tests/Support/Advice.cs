using System.Text.RegularExpressions;

namespace MarkovGrove.Tests;

/// <summary>What a refusal suggests, as arguments that can be run.</summary>
internal static partial class Advice
{
    public static string[] Conditions(string message)
    {
        string[] arguments = [.. Where().Matches(message).SelectMany(m => new[] { "--where", m.Groups["it"].Value })];
        Assert.NotEmpty(arguments);
        return arguments;
    }

    [GeneratedRegex("""--where (?:'(?<it>[^']*)'|"(?<it>[^"]*)"|(?<it>\S+=\S*[^\s,.]))""")]
    private static partial Regex Where();
}
