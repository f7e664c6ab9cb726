namespace MarkovGrove.IO;

/// <summary>A stretch as a genome browser needs it, to which a region's ends do not meet.</summary>
internal static class StretchPieces
{
    /// <summary>Its bases; or if it crosses the ends, those up to the region's end and those from its start.</summary>
    public static Bases[] PiecesOf(this GenomicRange range, Stretch stretch)
    {
        Bases bases = range.BasesOf(stretch);
        bool crossesEnds = stretch.To < stretch.From;
        return crossesEnds ? [bases with { End = range.End }, bases with { Start = range.Start }] : [bases];
    }
}
