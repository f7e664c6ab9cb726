using ExcelDataReader;

namespace MarkovGrove.IO;

/// <summary>Gives a merged cell's value, which is stored once, to all the rows and columns that it covers.</summary>
internal sealed class MergedCells(IEnumerable<CellRange> ranges, FilledCells filled)
{
    private readonly Queue<CellRange> waiting = new(ranges.OrderBy(range => range.FromRow));
    private readonly List<Merge> open = [];

    /// <summary>Fills in a row. Rows come in order; those with no value of their own may be left out.</summary>
    public void Fill(int row, object?[] cells)
    {
        open.RemoveAll(merge => merge.Range.ToRow < row);
        while (waiting.TryPeek(out CellRange? range) && range.FromRow <= row)
        {
            waiting.Dequeue();
            if (range.FromRow == row && cells.ElementAtOrDefault(range.FromColumn) is { } value)
            {
                open.Add(new Merge(range, value));
            }
        }

        bool isTitle = open.Count > 0 && IsTitle(row, cells);
        foreach ((CellRange range, object value) in open)
        {
            int last = isTitle ? range.FromColumn : Math.Min(range.ToColumn, cells.Length - 1);
            for (int column = range.FromColumn; column <= last; column++)
            {
                // A column with no value of its own only makes its neighbour look wider.
                cells[column] ??= filled.HasColumn(column) ? value : null;
            }
        }
    }

    /// <summary>
    /// Whether a row stands over the table, where repeating its words would make it pass for the header: it has no
    /// first cell of its own, or its only wide cell covers most of the table.
    /// </summary>
    private bool IsTitle(int row, object?[] cells)
    {
        CellRange[] begun = [.. open.Select(merge => merge.Range).Where(range => range.FromRow == row)];
        int first = filled.FirstColumn;
        bool hasFirstCell =
            cells.ElementAtOrDefault(first) is not null && begun.All(range => range.FromColumn != first);
        int[] spans = [.. begun.Select(range => range.ToColumn - range.FromColumn + 1).Where(span => span > 1)];
        return !hasFirstCell || (spans is [int only] && 2 * only > cells.Length - first);
    }

    private sealed record Merge(CellRange Range, object Value);
}
