namespace MarkovGrove.IO;

/// <summary>A region of a BED file.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Range">Where it lies.</param>
internal sealed record BedRegion(string Name, GenomicRange Range)
{
    /// <summary>A range as a genome browser writes it: counted from 1, with both ends included.</summary>
    public static string Coordinates(GenomicRange range) => $"{range.Chromosome}:{range.Start + 1}-{range.End}";
}
