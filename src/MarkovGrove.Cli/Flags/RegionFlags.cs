namespace MarkovGrove.Cli;

/// <summary>The flags that say what the regions and candidates of a scan are.</summary>
internal class RegionFlags(Command command)
{
    public Option<string> By { get; } = command.Value("--by", "COLUMN", "Split one table into regions by this column");

    public Option<string> Candidates { get; } =
        command.Value(
            "--candidates",
            "FILE",
            "Numeric predictors, as BIMBAM mean genotypes or a table; write candidate in the formula"
        );
}

/// <summary>Those flags, and two with which <c>fit</c> picks one hit of a scan.</summary>
internal sealed class HitFlags(Command command) : RegionFlags(command)
{
    private readonly Option<string> region = command.Value("--region", "NAME", "With --by: the region to fit"),
        candidate = command.Value("--candidate", "NAME", "With --candidates: the candidate to fit");

    /// <summary>Reads the file, or the chosen region of it, and applies the formula with any chosen candidate.</summary>
    public (Study Study, Design Design) Read(
        Invocation run,
        string path,
        string formula,
        string? subject,
        ReadOptions layout
    )
    {
        InputException.Require(
            run.Text(By) is null == run.Text(region) is null,
            "--by and --region go together. Give both, or use mgrove scan for all regions."
        );
        InputException.Require(
            run.Text(Candidates) is null == run.Text(candidate) is null,
            "--candidates and --candidate go together. Give both, or use mgrove scan for all candidates."
        );
        using var source = new RegionSource(formula, subject, layout, run.Text(Candidates) is not null);
        if (run.Text(By) is { } by)
        {
            source.AddTable(path, by, (name, _) => name == run.Text(region), Path.GetTempPath(), run.Work(null));
            if (!source.Names.Contains(run.Text(region)!))
                throw InputFile.Named(
                    path,
                    $"There is no region {Words.Quote(run.Text(region)!)}. Use one of {Words.QuotedList(source.Names)}."
                );
        }

        Study study = InputFile.Reading(path, () =>
            run.Text(region) is { } name ? source.Load(name, run.Cancellation) : source.LoadFile(path, run.Cancellation)
        );
        if (run.Text(Candidates) is not { } file)
            return (
                study,
                InputFile.Reading(layout.DesignFile ?? path, () => new Design(formula, study.Table, subject))
            );
        Candidate chosen = CandidateFile.Read(file, null, layout).Named(run.Text(candidate)!, study);
        double[] values = CandidateDesign.Imputed(chosen)
            ?? throw InputFile.Named(file, $"Candidate {Words.Quote(chosen.Name)} is constant. Choose another.");
        return (study, new CandidateDesign(formula).With(study.Table, values, subject));
    }
}
