using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The tool's flags, in which a result records its run, and after which the clients name options.</summary>
internal static class FlagNames
{
    public const string Prefix = "--";

    /// <summary>The flag of an option, given its name in C# or the flag's own word.</summary>
    public static string Of(string option) =>
        Prefix
        + option switch
        {
            "Hyperparameters" => "hyper",
            "DesignFile" => "design",
            "DecimalMark" => "decimal",
            "CandidateMap" => "region-candidates",
            "folder" => "out",
            _ => Hyphenated(option),
        };

    /// <summary>What the clients call a flag.</summary>
    public static string InSnakeCase(string flag) => flag[Prefix.Length..].Replace('-', '_');

    public static string Hyphenated(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);

    /// <summary>Whether an option, named in snake case, can be given a file to read.</summary>
    public static bool TakesFile(string name) =>
        name
            is "design"
                or "norm"
                or "norm_design"
                or "against"
                or "effect"
                or "hyper"
                or "regions"
                or "candidates"
                or "region_candidates";

    public static bool IsSwitch(string flag) =>
        InSnakeCase(flag)
            is "transpose"
                or "drop_incomplete"
                or "fit_kappa"
                or "restart"
                or "refit_all"
                or "scale_by_total"
                or "keep_filtered"
                or "no_report"
                or "json";
}
