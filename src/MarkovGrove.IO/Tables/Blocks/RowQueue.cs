namespace MarkovGrove.IO;

/// <summary>The filled rows that were read ahead of a source, within a limit.</summary>
internal sealed class RowQueue(RowSource source)
{
    /// <summary>The most rows above, between or below tables.</summary>
    public const int MostRows = 10_000;

    // Looking ahead also stops at this many cells, once it has a few rows.
    private const int MostCells = 1_000_000;
    private const int FewestRows = 12;

    private readonly List<SampleRow> rows = [];
    private int first;
    private long cells;
    private bool hasEnded;

    public int Count => rows.Count - first;

    /// <summary>Whether the source has no rows but those in the queue.</summary>
    public bool HasEnded => hasEnded;

    public SampleRow this[int at] => rows[first + at];

    /// <summary>Reads ahead until there is a row at an index. False at the file's end, or at the limit.</summary>
    public bool Reaches(int at)
    {
        while (Count <= at)
        {
            bool isFull = Count >= MostRows || (cells >= MostCells && Count >= FewestRows);
            if (isFull || !MoveSource())
            {
                return false;
            }

            AddCurrent();
        }

        return true;
    }

    /// <summary>Moves the source to its next filled row, without keeping it.</summary>
    public bool MoveSource()
    {
        hasEnded = hasEnded || !source.MoveToFilled();
        return !hasEnded;
    }

    /// <summary>Puts the source's current row at the end.</summary>
    public void AddCurrent()
    {
        rows.Add(source.KeepRow());
        cells += source.Count;
    }

    public List<SampleRow> Range(int from, int to) => rows.GetRange(first + from, to - from);

    public SampleRow Take()
    {
        SampleRow row = this[0];
        Drop(1);
        return row;
    }

    public void Drop(int count)
    {
        for (int at = 0; at < count; at++)
        {
            cells -= this[at].Cells.Length;
        }

        first += count;
        if (2 * first >= rows.Count)
        {
            rows.RemoveRange(0, first);
            first = 0;
        }
    }
}
