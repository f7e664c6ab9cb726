using System.Globalization;
using System.Text.Json;

namespace MarkovGrove.Cli;

/// <summary>Spells the library's options as the tool's flags: <c>PriorNull</c> as <c>--prior-null</c>.</summary>
internal sealed class FlagSpelling : IOptionSpelling
{
    public string Name(string option) =>
        option switch
        {
            "Hyperparameters" => "--hyper",
            "DesignFile" => "--design",
            "DecimalMark" => "--decimal",
            "CandidateMap" => "--region-candidates",
            "folder" => "--out",
            _ => $"--{Hyphenated(option)}",
        };

    public string Setting(string option, object value) =>
        value switch
        {
            Enum choice => $"{Name(option)} {Hyphenated(choice.ToString())}",
            bool answer => $"{Name(option)} {(answer ? "yes" : "no")}",
            _ => $"{Name(option)} {Convert.ToString(value, CultureInfo.InvariantCulture)}",
        };

    private static string Hyphenated(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);
}
