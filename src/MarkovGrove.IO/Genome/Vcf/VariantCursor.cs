namespace MarkovGrove.IO;

/// <summary>
/// Moves through a sorted VCF file, and holds only the variants of its last window, which the next may share. Any
/// window may follow any other, but going forwards is cheapest. One thread uses it at a time.
/// </summary>
internal sealed class VariantCursor(SeekableLines lines, VcfHeader header, VcfMap map, VariantParser parser)
{
    private readonly List<Variant> kept = [];

    // Every variant from here to the current line is kept. Null before the first window, and after an error.
    private VcfPlace? keptFrom;

    // The place of the current line; null at the end of the file.
    private VcfPlace? current;

    /// <summary>The most alleles in a window.</summary>
    public int MostAlleles => (int)Math.Min(Limits.WindowAlleles, Limits.RegionValues / parser.Curves);

    /// <summary>The variants from one place to another, with both included; null if they are too many.</summary>
    public Variant[]? Between(VcfPlace first, VcfPlace last)
    {
        bool canGoOn = keptFrom is { } from && !first.IsBefore(from);
        keptFrom = null;
        long? landmark = map.OffsetBefore(first);
        if (!canGoOn || (current is not null && landmark > lines.Offset))
        {
            Jump(landmark, first);
        }

        kept.RemoveAll(variant => variant.Place.IsBefore(first));
        bool IsInWindow(Variant variant) => !last.IsBefore(variant.Place);
        int alleles = kept.Where(IsInWindow).Sum(WeightOf);
        while (alleles <= MostAlleles && current is { } place && !last.IsBefore(place))
        {
            if (!place.IsBefore(first))
            {
                kept.Add(parser.Parse(lines.Line, place));
                alleles += WeightOf(kept[^1]);
            }

            Advance();
        }

        lines.RequireUnchanged();
        keptFrom = first;
        return alleles <= MostAlleles ? [.. kept.Where(IsInWindow)] : null;
    }

    private static int WeightOf(Variant variant) => Math.Max(1, variant.Alleles.Length);

    /// <summary>In a sorted file, to land before a place is proof that nothing after it is missed.</summary>
    private void Jump(long? landmark, VcfPlace first)
    {
        kept.Clear();
        current = null;
        try
        {
            lines.Seek(landmark ?? header.FirstVariant);
            Advance();
        }
        catch (InputException error) when (map.IndexFile is { } index)
        {
            throw VcfIndex.Stale(index, error);
        }

        if (current is not { } landed || (landmark is not null && !landed.IsBefore(first)))
        {
            throw NotAsMapped();
        }
    }

    private void Advance()
    {
        VcfPlace? before = current;
        current = lines.MoveNext() ? map.PlaceOf(VcfLine.Of(lines.Line, header)) ?? throw NotAsMapped() : null;
        if (current is { } place && before is { } earlier && place.IsBefore(earlier))
        {
            throw NotAsMapped();
        }
    }

    private InputException NotAsMapped() => map.IndexFile is { } index ? VcfIndex.Stale(index) : FileStamp.Changed();
}
