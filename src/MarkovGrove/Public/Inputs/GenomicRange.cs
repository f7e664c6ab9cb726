namespace MarkovGrove;

/// <summary>Where a region lies on a genome, counted as in a BED file.</summary>
/// <param name="Chromosome">The chromosome's name.</param>
/// <param name="Start">Its first base, counted from 0.</param>
/// <param name="End">The first base beyond it, counted from 0.</param>
public sealed record GenomicRange(string Chromosome, long Start, long End)
{
    /// <summary>
    /// The bases in each point of its curves. A point's location is its first base counted from 1, as in a VCF file or
    /// a genome browser.
    /// </summary>
    public int Bin { get; init; } = 1;
}
