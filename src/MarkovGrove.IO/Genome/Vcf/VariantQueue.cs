namespace MarkovGrove.IO;

/// <summary>
/// Lets threads take the variants of regions a little out of turn, while the file is still read forwards. The regions
/// that a thread overtakes are read for their own threads, and wait here.
/// </summary>
/// <param name="source">The file. It is also the lock, since several queues may share it.</param>
/// <param name="regions">The regions, in the order in which threads start on them.</param>
internal sealed class VariantQueue(VariantSource source, IReadOnlyList<BedRegion> regions)
{
    private static readonly int MostOvertaken = 2 * Environment.ProcessorCount;

    private readonly Dictionary<int, RegionVariants> waiting = [];
    private int next;

    public RegionVariants Take(int region)
    {
        lock (source)
        {
            if (waiting.Remove(region, out RegionVariants? ready))
            {
                return ready;
            }

            // A caller may pass regions over, and those must not pile up.
            foreach (int old in waiting.Keys.Where(old => old < region - MostOvertaken).ToArray())
            {
                waiting.Remove(old);
            }

            for (int earlier = Math.Max(next, region - MostOvertaken); earlier < region; earlier++)
            {
                ReadAhead(earlier);
            }

            next = Math.Max(next, region + 1);
            return source.Near(regions[region].Range);
        }
    }

    private void ReadAhead(int region)
    {
        try
        {
            waiting[region] = source.Near(regions[region].Range);
        }
        catch (InputException)
        {
            // The region's own turn will report it.
        }
    }
}
