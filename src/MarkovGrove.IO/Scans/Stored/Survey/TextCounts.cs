using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace MarkovGrove.IO;

/// <summary>One text among many: how often it came, and at which places first.</summary>
internal readonly record struct CountedText(ulong Hash, int Count, int First, int Second, int Third)
{
    /// <summary>Up to three.</summary>
    public int[] FirstPlaces => [.. ((int[])[First, Second, Third]).Take(Count)];

    public static ulong HashOf(string? text) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()));

    public bool Is(string? text) => HashOf(text) == Hash;

    public CountedText Again(int place) =>
        this with
        {
            Count = Count + 1,
            Second = Count == 1 ? place : Second,
            Third = Count == 2 ? place : Third,
        };
}

/// <summary>Counts the warnings or reasons of regions. It keeps no text, since each region's can be its own.</summary>
internal sealed class TextCounts
{
    private readonly OrderedDictionary<ulong, CountedText> texts = [];

    /// <summary>How many different texts there were.</summary>
    public int Kinds => texts.Count;

    /// <summary>The commonest first, and equals as they first came.</summary>
    public IEnumerable<CountedText> Commonest => texts.Values.OrderByDescending(text => text.Count);

    public void Add(string? text, int place)
    {
        ulong hash = CountedText.HashOf(text);
        texts[hash] = texts.TryGetValue(hash, out CountedText earlier)
            ? earlier.Again(place)
            : new CountedText(hash, Count: 1, First: place, Second: place, Third: place);
    }
}
