namespace MarkovGrove.Cli;

/// <summary>The flags that say what the regions and candidates of a scan are.</summary>
internal sealed class RegionFlags(Command command)
{
    public Option<string> By { get; } = command.Value("--by", "COLUMN", "Split one table into regions by this column");

    public Option<string> Candidates { get; } =
        command.Value(
            "--candidates",
            "FILE",
            "Numeric predictors, as BIMBAM mean genotypes or a table; write candidate in the formula"
        );
}
