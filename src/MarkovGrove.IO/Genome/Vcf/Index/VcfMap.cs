using System.Text;

namespace MarkovGrove.IO;

/// <summary>A place in a sorted VCF file.</summary>
/// <param name="Chromosome">How many chromosomes come before its own in the file.</param>
/// <param name="Position">A base, counted from 1.</param>
internal readonly record struct VcfPlace(int Chromosome, long Position)
{
    public bool IsBefore(VcfPlace other) =>
        Chromosome < other.Chromosome || (Chromosome == other.Chromosome && Position < other.Position);
}

/// <summary>The offset of a line whose variant lies at a place or before it.</summary>
internal readonly record struct Landmark(VcfPlace Place, long Offset);

/// <summary>Where to start reading a VCF file for any place. It comes from an index, or from a first reading.</summary>
/// <param name="chromosomes">Those that have variants, in the file's order.</param>
/// <param name="landmarks">Lines to start from, in the order of their places.</param>
internal sealed class VcfMap(string[] chromosomes, Landmark[] landmarks)
{
    private readonly Dictionary<string, int> ranks = chromosomes.Index().ToDictionary(c => c.Item, c => c.Index);

    public IReadOnlyList<string> Chromosomes => chromosomes;

    /// <summary>The file of the index; null if the VCF file itself was read.</summary>
    public string? IndexFile { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>How many chromosomes come before this one; null if it has no variants.</summary>
    public int? RankOf(string chromosome) => ranks.TryGetValue(chromosome, out int rank) ? rank : null;

    /// <summary>A line's place; null if the map does not know its chromosome.</summary>
    public VcfPlace? PlaceOf(VcfLine line) =>
        RankOf(Encoding.UTF8.GetString(line.Chromosome)) is { } rank ? new VcfPlace(rank, line.Position) : null;

    /// <summary>The offset of a line shortly before a place; null if reading must start at the first variant.</summary>
    public long? OffsetBefore(VcfPlace place)
    {
        int after = ~landmarks.AsSpan().BinarySearch(new FirstNotBefore(place));
        return after > 0 ? landmarks[after - 1].Offset : null;
    }

    // It equals no landmark, so a search ends where the ones before the place do.
    private readonly struct FirstNotBefore(VcfPlace place) : IComparable<Landmark>
    {
        public int CompareTo(Landmark other) => other.Place.IsBefore(place) ? 1 : -1;
    }
}
