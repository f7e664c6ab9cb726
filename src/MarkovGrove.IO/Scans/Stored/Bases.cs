namespace MarkovGrove.IO;

/// <summary>Neighbouring bases of a chromosome, counted as in a BED file.</summary>
/// <param name="Start">The first, counted from 0.</param>
/// <param name="End">The first beyond them, counted from 0; which is also the last of them, counted from 1.</param>
internal readonly record struct Bases(long Start, long End);

/// <summary>The one place where the points of a region's curves become bases.</summary>
internal static class PointBases
{
    /// <summary>The bases of a point, counted from 0. The region's end can cut the last one short.</summary>
    public static Bases BasesOf(this GenomicRange range, int point)
    {
        long start = range.Start + ((long)point * range.Bin);
        return new Bases(start, Math.Min(start + range.Bin, range.End));
    }

    /// <summary>The bases of a stretch, whose ends are the first bases of two points, counted from 1.</summary>
    public static Bases BasesOf(this GenomicRange range, Stretch stretch)
    {
        long startOfLast = (long)stretch.To - 1;
        return new Bases((long)stretch.From - 1, Math.Min(startOfLast + range.Bin, range.End));
    }
}
