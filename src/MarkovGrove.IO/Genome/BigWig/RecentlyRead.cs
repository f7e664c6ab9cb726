namespace MarkovGrove.IO;

/// <summary>The few parts of a file that were last used, by offset. Neighbouring regions need the same ones.</summary>
internal sealed class RecentlyRead<T>(int capacity)
    where T : class
{
    private readonly Lock gate = new();

    // The most recent is last.
    private readonly List<(long Offset, T Part)> parts = [];

    public T? Find(long offset)
    {
        lock (gate)
        {
            int at = parts.FindIndex(entry => entry.Offset == offset);
            if (at < 0)
            {
                return null;
            }

            parts.Add(parts[at]);
            parts.RemoveAt(at);
            return parts[^1].Part;
        }
    }

    public T Keep(long offset, T part)
    {
        lock (gate)
        {
            parts.RemoveAll(entry => entry.Offset == offset);
            if (parts.Count == capacity)
            {
                parts.RemoveAt(0);
            }

            parts.Add((offset, part));
            return part;
        }
    }
}
