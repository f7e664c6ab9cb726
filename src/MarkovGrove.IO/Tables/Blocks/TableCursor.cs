using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>Moves through the rows of one table after another, holding back only those that are in question.</summary>
internal sealed class TableCursor(RowSource source, IReadOnlyList<string> wanted)
{
    private readonly RowQueue queue = new RowQueue(source);

    // The rows at the front of the queue that are known to be the table's.
    private int ownRows;
    private TableEnd? end;
    private long lastLine;
    private bool isAfterGap;

    /// <summary>The current table; null if no rows of numbers were found, and all the file is one.</summary>
    public TableBlock? Block { get; private set; }

    /// <summary>The current row; null if it is the source's own.</summary>
    public SampleRow? Held { get; private set; }

    /// <summary>The line at which the rows below the current table begin, once it has ended; null if none do.</summary>
    public long? LineBelow => end is null ? null : queue[0].Line;

    /// <summary>The rows of the current table that were passed over as readings never taken.</summary>
    public int UnusedRows { get; private set; }

    /// <summary>Goes to the file's first table.</summary>
    public void MoveToFirstTable()
    {
        if (TableBody.FindIn(queue) is { } at)
        {
            Begin(at);
        }
    }

    /// <summary>Goes past what is left of the current table to the next, if there is one.</summary>
    public bool MoveToNextTable()
    {
        while (MoveNext())
        {
            Held = null;
        }

        if (end?.NextBody is not { } at)
        {
            return false;
        }

        Begin(at);
        return true;
    }

    /// <summary>Moves to the current table's next filled row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        while (Advance())
        {
            if (Held is null || Block is null || Held.Line <= Block.Body.Rows[^1].Line || !Block.Body.IsUnused(Held))
            {
                return true;
            }

            UnusedRows++;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Advance()
    {
        if (queue.Count > 0)
        {
            return MoveInQueue();
        }

        Held = null;
        if (!queue.MoveSource())
        {
            return false;
        }

        long line = source.Line;
        if (Block is null || IsPlainlyData(Block, isApart: isAfterGap || line > lastLine + 1))
        {
            lastLine = line;
            isAfterGap = false;
            return true;
        }

        queue.AddCurrent();
        return MoveInQueue();
    }

    private void Begin(int body)
    {
        Block = TableBlock.At(queue, body, wanted);
        queue.Drop(Block.Preamble.Count);
        ownRows = Block.Seen;
        end = null;
        UnusedRows = 0;
    }

    private bool MoveInQueue()
    {
        if (end is not null)
        {
            return false;
        }

        bool isApart = isAfterGap || queue[0].Line > lastLine + 1;
        if (Block is not null && ownRows == 0)
        {
            TableEnd judged = TableEnd.Judge(queue, Block, isApart);
            ownRows = judged.OwnRows;
            if (ownRows == 0)
            {
                end = judged;
                return false;
            }
        }

        ownRows--;
        Held = queue.Take();
        lastLine = Held.Line;
        isAfterGap = isApart && Held.IsComment;
        return true;
    }

    /// <summary>A quick look at the source's row, which spares nearly every row a closer one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlainlyData(TableBlock table, bool isApart)
    {
        RowShape shape = table.Body.Shape;
        if (table.NumberedHeader is { } header && source.Text(0).Trim().SequenceEqual(header.Cells[0]))
        {
            return false;
        }

        return isApart || table.Body.HasTimes
            ? HasNumber(shape.First) && HasNumber(shape.Second)
            : HasNumber(shape.First) || HasNumber(shape.Second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasNumber(int column) =>
        column < source.Count
        && (source.TryStoredNumber(column, out _) || RowShape.BeginsAsNumber(source.Text(column)));
}
