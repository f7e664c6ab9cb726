namespace MarkovGrove.Cli;

/// <summary>The flags that say what the regions and candidates of a scan are.</summary>
internal sealed class RegionFlags(Command command)
{
    public Option<string> By { get; } =
        command.Value("--by", "LABEL", "Split the input into regions by this column or label");

    public Option<string> Candidates { get; } =
        command.Value(
            "--candidates",
            "FILE",
            "Numeric predictors, as VCF, BIMBAM mean genotypes or a table; write candidate in the formula"
        );

    public GenomeFlags Genome { get; } = new GenomeFlags(command);
}
