namespace MarkovGrove.Cli;

/// <summary>Single flags that are declared in more than one place.</summary>
internal static class SharedFlags
{
    public static Argument<string> CurvesFile(this Command command) =>
        command.Operand<string>("FILE", "The curves: a file, a folder of files, or - for standard input");

    public static Option<string[]> Contrasts(this Command command) =>
        command.Values(
            "--contrast",
            "NAME: EXPR",
            "A further contrast, such as \"high: (dose[b] + dose[c]) / 2 - dose[a]\"; repeatable"
        );

    public static Option<string> Alternative(this Command command) =>
        command.Value(
            "--alternative",
            "two-sided|greater|less",
            "greater asks only if the later level is higher somewhere, or a slope positive [default: two-sided]"
        );

    public static Option<string> Equivalence(this Command command) =>
        command.Value(
            "--equivalence",
            "MARGIN",
            "Show where each contrast lies within this margin of zero, in the curves' units"
        );

    public static Option<bool> Json(this Command command) =>
        command.Switch("--json", "Print summary.json in place of the summary for people");

    public static Option<string> Threads(this Command command) =>
        command.Value("--threads", "N", "The most threads to use [default: all cores]");
}
