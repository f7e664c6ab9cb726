namespace MarkovGrove.IO;

/// <summary>Gathers the rows of a table into curves.</summary>
internal interface ILayoutReader
{
    /// <summary>Takes in the table's current row.</summary>
    void Add();

    /// <summary>The curves of all the rows.</summary>
    RawStudy Finish();

    /// <summary>Chooses the layout from the options and the top of the table.</summary>
    /// <param name="table">The table.</param>
    /// <param name="options">The options.</param>
    /// <param name="wanted">The columns that the user named as labels.</param>
    /// <param name="designRows">The rows of the design file, which can settle whether a row or column holds locations.</param>
    static ILayoutReader For(Table table, ReadOptions options, IReadOnlyList<string> wanted, int? designRows)
    {
        InputException.Require(
            options.Value is null || (!options.Transpose && options.Curve is null),
            "--value is for a file with a point in each row, and --curve and --transpose are not. Leave one out."
        );
        InputException.Require(
            options.Time is null || options.Value is not null || options.Transpose,
            "--time needs --value, to say which column holds the measurements. Add it."
        );
        string[] real = [.. table.Columns.Where(name => name is not (Table.RowNames or ""))];
        return options.Value is not null ? new LongReader(table, options, wanted)
            : options.Transpose || real.Length == 1 ? new TransposedReader(table, options, wanted, designRows)
            : new WideReader(table, options, wanted, designRows);
    }
}
