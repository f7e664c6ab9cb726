namespace MarkovGrove.Cli;

/// <summary>The flags that take regions from tracks, and their candidates from a VCF file.</summary>
internal sealed class GenomeFlags(Command command)
{
    public Option<string> Regions { get; } =
        command.Value(
            "--regions",
            "FILE",
            "A BED file of regions; the input is then a folder with a bigWig for each sample"
        );

    private readonly Option<string> bin = command.Value(
        "--bin",
        "BASES",
        "Tracks: sum this many bases into each point [default: 1]"
    );

    private readonly Option<bool> scaleByTotal = command.Switch(
        "--scale-by-total",
        "Tracks: scale each by the mean of their totals over its own"
    );

    private readonly Option<string> window = command.Value(
        "--window",
        "BASES",
        "VCF: try the variants that are in a region, or at most this far from it"
    );

    private readonly Option<string> minMaf = command.Value(
        "--min-maf",
        "F",
        "VCF: the least minor allele frequency among the samples used [default: 0.01]"
    );

    private readonly Option<bool> keepFiltered = command.Switch(
        "--keep-filtered",
        "VCF: also try variants whose FILTER is not PASS"
    );

    /// <summary>The options but for their files of candidates. Refuses any of them where there are no tracks.</summary>
    public GenomeOptions Read(Invocation run)
    {
        Option[] forTracks = [bin, scaleByTotal, window, minMaf, keepFiltered];
        if (!run.Has(Regions) && Array.Find(forTracks, run.Has) is { } stray)
        {
            throw new InputException(
                $"{stray.Spelled()} is for a folder of bigWig tracks. Add {Regions.Spelled()}, or leave it out."
            );
        }

        return new GenomeOptions
        {
            Bin = run.Whole(bin) ?? 1,
            ScaleByTotal = run.Has(scaleByTotal),
            Window = run.Long(window),
            MinMaf = run.Number(minMaf),
            KeepFiltered = run.Has(keepFiltered),
        };
    }
}
