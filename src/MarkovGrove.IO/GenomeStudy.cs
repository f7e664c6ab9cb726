namespace MarkovGrove.IO;

/// <summary>A study in a genome's own files: a bigWig for each sample, a BED file, and perhaps a VCF file.</summary>
public sealed class GenomeStudy : IDisposable
{
    private readonly GenomeSource source;

    private GenomeStudy(GenomeSource source) => this.source = source;

    /// <summary>The labels of the tracks that are used, in the order of every region's curves.</summary>
    /// <remarks>The label <c>source</c> is a track's file name without its ending.</remarks>
    public DesignTable Table => source.Samples.Labelled.Labels;

    /// <summary>What was left out or assumed in the files as a whole.</summary>
    public IReadOnlyList<string> Warnings => source.Warnings;

    /// <summary>The tracks that <see cref="ReadOptions.DropIncomplete"/> left out, each with its reason.</summary>
    public IReadOnlyList<string> Dropped => source.Samples.Labelled.Dropped;

    /// <summary>Opens the files, and makes sure that they go together. No region is read yet.</summary>
    /// <param name="tracks">A folder with a bigWig for each sample, named by its id.</param>
    /// <param name="regions">The BED file.</param>
    /// <param name="formula">The formula to be scanned. Every track needs a label in each of its columns.</param>
    /// <param name="options">The bins, the scaling and the candidates.</param>
    /// <param name="reading">The design file, the choice of tracks, and any library sizes or transform.</param>
    /// <param name="subject">The column of subjects, which is treated as the formula's columns are.</param>
    /// <param name="signals">The label that names the signals, if a sample has several tracks to test together.</param>
    /// <param name="cancellation">Stops the reading, now or of any region.</param>
    /// <exception cref="InputException">A file is missing or damaged, or does not go with the others.</exception>
    public static GenomeStudy Open(
        string tracks,
        string regions,
        string formula,
        GenomeOptions? options = null,
        ReadOptions? reading = null,
        string? subject = null,
        string? signals = null,
        CancellationToken cancellation = default
    )
    {
        var request = new GenomeRequest(
            tracks,
            regions,
            formula,
            options ?? new GenomeOptions(),
            reading ?? new ReadOptions()
        )
        {
            Subject = subject,
            Signals = signals,
        };
        return new GenomeStudy(GenomeSource.Open(request, cancellation));
    }

    /// <summary>
    /// The regions for <see cref="RegionScan.Run"/>, along each chromosome in turn. They may be loaded in any order and
    /// on any threads until the study is disposed. One that needs a damaged part of a file fails with that reason.
    /// </summary>
    /// <param name="shard">Which part of the regions, counted from 1.</param>
    /// <param name="shards">Into how many runs of neighbours they are cut.</param>
    public IEnumerable<ScanRegion> Regions(int shard = 1, int shards = 1)
    {
        InputException.Require(
            shard >= 1 && shard <= shards,
            $"There is no shard {shard} of {shards}. Count the shards from 1."
        );
        return source.Deferred(source.RegionsOf(new ScanShard(shard, shards)));
    }

    /// <summary>Reads one region, with its candidates.</summary>
    /// <exception cref="InputException">There is no such region, or it cannot be read.</exception>
    public RegionData Read(string region) => source.Read(region).Data;

    /// <summary>Closes the VCF file.</summary>
    public void Dispose() => source.Dispose();
}
