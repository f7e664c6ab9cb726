namespace MarkovGrove.Cli;

/// <summary>The flags with which <c>fit</c> picks one hit of a scan: a region, a candidate, or both.</summary>
internal sealed class HitFlags(Command command)
{
    private readonly Option<string> region = command.Value("--region", "NAME", "The region of a scan to fit");

    private readonly Option<string> candidate = command.Value(
        "--candidate",
        "NAME",
        "With --candidates: the candidate to fit"
    );

    private readonly RegionFlags scan = new(command);

    public Option<string> Candidates => scan.Candidates;

    public Option<string> Regions => scan.Genome.Regions;

    /// <summary>The BED file and how the tracks are read; null if the input is not tracks.</summary>
    public TracksChoice? Tracks(Invocation run)
    {
        GenomeOptions options = scan.Genome.Read(run) with { Candidates = run.Text(Candidates) };
        if (run.Text(Regions) is not { } bed)
        {
            return null;
        }

        InputException.Require(
            !run.Has(scan.By),
            $"{scan.By.Spelled()} and {Regions.Spelled()} would both make the regions. Keep one."
        );
        return run.Text(region) is { } name
            ? new TracksChoice(bed, name, options)
            : throw new InputException(Together(Regions, region, "regions"));
    }

    /// <summary>The chosen region; null to fit the whole file.</summary>
    public RegionChoice? Region(Invocation run)
    {
        InputException.Require(run.Has(region) || !run.Has(scan.By), Together(scan.By, region, "regions"));
        return run.Text(region) is { } name ? new RegionChoice(run.Text(scan.By), name) : null;
    }

    /// <summary>The chosen candidate; null if the formula has only the file's own columns.</summary>
    public CandidateChoice? Candidate(Invocation run)
    {
        InputException.Require(
            run.Has(scan.Candidates) == run.Has(candidate),
            Together(scan.Candidates, candidate, "candidates")
        );
        return run.Text(scan.Candidates) is { } file ? new CandidateChoice(file, run.Text(candidate)!) : null;
    }

    private static string Together(Option first, Option second, string things) =>
        $"{first.Spelled()} and {second.Spelled()} go together. "
        + $"Give both, or use {Spelling.Command("scan")} for all {things}.";
}

/// <summary>The curves that have this name for this label; with no label, the signal of this name.</summary>
internal sealed record RegionChoice(string? Column, string Name);

/// <summary>The region that has this name in this BED file, and how it is read from tracks.</summary>
internal sealed record TracksChoice(string Regions, string Name, GenomeOptions Options);

/// <summary>The candidate that has this name in this file.</summary>
internal sealed record CandidateChoice(string File, string Name);
