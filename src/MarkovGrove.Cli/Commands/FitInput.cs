namespace MarkovGrove.Cli;

/// <summary>What <c>fit</c> reads: a file or one region of it, and a formula with any chosen candidate.</summary>
internal sealed record FitInput(string File, ReadOptions Layout, string Formula, string? Subject)
{
    public RegionChoice? Region { get; init; }

    public CandidateChoice? Candidate { get; init; }

    public Study ReadStudy(Invocation run)
    {
        using RegionSource source = RegionSource.For(Formula, Subject, Layout, hasCandidates: Candidate is not null);
        if (Region is not { } region)
        {
            return InputFile.Reading(File, () => new Study(source.ReadFile(File, run.Cancellation)));
        }

        Work work = run.WorkOn(threads: null);
        source.AddTable(File, region.Column, keep: (name, _) => name == region.Name, Path.GetTempPath(), work);
        if (!source.Names.Contains(region.Name))
        {
            string names = Words.QuotedList(source.Names);
            throw InputFile.Named(File, $"There is no region {Words.Quote(region.Name)}. Use one of {names}.");
        }

        return InputFile.Reading(File, () => new Study(source.Read(region.Name, run.Cancellation)));
    }

    public Design DesignOf(Study study)
    {
        if (Candidate is null)
        {
            return InputFile.Reading(Layout.DesignFile ?? File, () => new Design(Formula, study.Table, Subject));
        }

        Candidate chosen = CandidateFile
            .Read(Candidate.File, mapPath: null, Layout)
            .Named(Candidate.Name, study.Content);
        if (CandidateDesign.Imputed(chosen) is not { } values)
        {
            throw InputFile.Named(Candidate.File, $"Candidate {Words.Quote(chosen.Name)} is constant. Choose another.");
        }

        return CandidateDesign.Parse(Formula).With(study.Table, values, Subject);
    }
}
