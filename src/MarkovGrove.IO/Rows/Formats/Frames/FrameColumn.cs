namespace MarkovGrove.IO;

/// <summary>A column of a frame. NaN is a missing value.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Values">Its numbers or, for text, indices into the levels.</param>
internal sealed record FrameColumn(string Name, double[] Values)
{
    public const string Integer = "integer";
    public const string Boolean = "boolean";

    /// <summary>The texts that the values stand for; null for a column of numbers.</summary>
    public IReadOnlyList<string>? Levels { get; init; }

    /// <summary>Whether the levels are in the order that a factor is to have.</summary>
    public bool IsOrdered { get; init; }

    /// <summary>What kind of numbers these are, if not any.</summary>
    public string? Type { get; init; }

    /// <summary>A column of texts, with null for a missing one.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="texts">Its entries.</param>
    /// <param name="order">The levels in order, if they have one; otherwise they come as they first appear.</param>
    public static FrameColumn OfText(string name, IEnumerable<string?> texts, IEnumerable<string>? order = null)
    {
        var indices = new OrderedDictionary<string, int>();
        int IndexOf(string text)
        {
            indices.TryAdd(text, indices.Count, out int index);
            return index;
        }

        foreach (string level in order ?? [])
        {
            IndexOf(level);
        }

        double[] values = [.. texts.Select(text => text is null ? double.NaN : IndexOf(text))];
        return new FrameColumn(name, values) { Levels = [.. indices.Keys], IsOrdered = order is not null };
    }
}
