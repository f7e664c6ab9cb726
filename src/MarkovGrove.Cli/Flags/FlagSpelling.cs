using System.Globalization;

namespace MarkovGrove.Cli;

/// <summary>Spells the library's options as the tool's flags: <c>PriorNull</c> as <c>--prior-null</c>.</summary>
internal sealed class FlagSpelling : IOptionSpelling
{
    public string Name(string option) => FlagNames.Of(option);

    public string Setting(string option, object value) =>
        value switch
        {
            Enum choice => $"{Name(option)} {FlagNames.Hyphenated(choice.ToString())}",
            bool answer => $"{Name(option)} {(answer ? "yes" : "no")}",
            _ => $"{Name(option)} {Convert.ToString(value, CultureInfo.InvariantCulture)}",
        };

    public string Command(string name) => $"mgrove {name}";

    public string Line(IReadOnlyList<string> arguments) => Shell.Line(arguments);
}
