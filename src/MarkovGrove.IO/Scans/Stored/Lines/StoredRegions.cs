using System.Collections;

namespace MarkovGrove.IO;

/// <summary>
/// The regions of a scan, numbered from 0 in the natural order of their names. They stay on the disk, and each is read
/// anew whenever it is asked for.
/// </summary>
internal sealed class StoredRegions : IReadOnlyCollection<RegionRecord>
{
    private readonly RegionLine[] lines;
    private readonly Work work;

    private StoredRegions(RegionLine[] lines, Work work)
    {
        this.lines = lines;
        this.work = work;
    }

    public int Count => lines.Length;

    public IReadOnlyList<RegionLine> Lines => lines;

    /// <summary>Puts some lines in order.</summary>
    /// <param name="lines">The lines.</param>
    /// <param name="work">Stops any later reading of them, and is told of its progress.</param>
    public static StoredRegions Of(IEnumerable<RegionLine> lines, Work work) =>
        new StoredRegions([.. lines.OrderBy(line => line.Name, NaturalOrder.Instance)], work);

    public string NameOf(int region) => lines[region].Name;

    public RegionRecord Read(int region) => Read([region]).First();

    public IEnumerable<RegionRecord> Read(IEnumerable<int> regions)
    {
        using var reader = new LineReader();
        foreach (int region in regions)
        {
            work.ThrowIfCancelled();
            yield return reader.Record(lines[region]);
        }
    }

    /// <summary>All regions, with progress under the name of a stage.</summary>
    public IEnumerable<RegionRecord> ReadAll(string stage)
    {
        foreach ((int done, RegionRecord region) in this.Index())
        {
            work.Report(stage, done / (double)Count);
            yield return region;
        }
    }

    /// <summary>Each region as a whole line of JSON, whose bytes last until the next one is read.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> ReadBytes()
    {
        using var reader = new LineReader();
        foreach (RegionLine line in lines)
        {
            work.ThrowIfCancelled();
            yield return reader.Bytes(line);
        }
    }

    public IEnumerator<RegionRecord> GetEnumerator() => Read(Enumerable.Range(0, Count)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
