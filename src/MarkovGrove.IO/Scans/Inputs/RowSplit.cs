namespace MarkovGrove.IO;

/// <summary>Deals the rows of a table out to the regions that one of its columns names.</summary>
/// <param name="table">The table.</param>
/// <param name="column">That column.</param>
/// <param name="keep">Whether to keep a region's rows, given its name and its place among the names.</param>
/// <param name="atEachRow">A step to run at every row, kept or not.</param>
internal sealed class RowSplit(Table table, int column, Func<string, int, bool> keep, Action atEachRow)
{
    /// <summary>Reads the table to its end, and returns the names of all its regions in order of appearance.</summary>
    public List<string> Into(RowSpill rows, CancellationToken cancellation)
    {
        var names = new List<string>();
        var isKept = new Dictionary<string, bool>();
        string? lastCell = null;
        string region = "";
        while (table.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            atEachRow();
            if (lastCell is null || !table.Text(column).SequenceEqual(lastCell))
            {
                lastCell = table.Label(column);
                region = RegionIn(lastCell);
                if (isKept.TryAdd(region, keep(region, names.Count)))
                {
                    names.Add(region);
                }
            }

            if (isKept[region])
            {
                rows.Add(region, table);
            }
        }

        rows.Flush();
        return names;
    }

    private string RegionIn(string cell) =>
        ExactLabels.Taken(cell, table.ExactOf(column)) is var region && region != (table.ExactOf(column)?.Missing ?? "")
            ? region
            : throw new InputException(
                $"At {table.Place}, column {Words.Quote(table.Columns[column])} is empty. Give every row its region."
            );
}
