namespace MarkovGrove.IO;

/// <summary>
/// Picks a file's table in one pass: the first that fits the options is read, and the rest of the file must then hold
/// no other that does.
/// </summary>
internal sealed class TableChoice(RowSource source, TableCursor cursor, ReadOptions options)
{
    private const int MostTables = 1000;

    private readonly List<Entry> tables = [];
    private Entry? chosen;
    private TableBlock? previous;
    private long? lineBelow;
    private int unusedRows;

    /// <summary>Whether the whole file has been read.</summary>
    public bool IsComplete { get; private set; }

    public IEnumerable<string> Notes
    {
        get
        {
            if (unusedRows > 0)
            {
                yield return $"Passed over {Words.Count(unusedRows, source.LineWord)} with time 0 and no values.";
            }

            if (tables.Count > 1)
            {
                yield return $"Read table {chosen}, of {tables.Count}.";
            }
            else if (lineBelow is { } line)
            {
                yield return $"Passed over what follows the table, from {source.PlaceOf(line)}.";
            }
        }
    }

    /// <summary>Moves the cursor to the first table that fits.</summary>
    public void Begin()
    {
        cursor.MoveToFirstTable();
        TableBlock? first = cursor.Block;
        chosen = Enter();
        while (!chosen.Fits)
        {
            chosen = MoveToNext() ?? throw NoneFits(first);
        }
    }

    /// <summary>Reads the rest of the file once the chosen table has ended.</summary>
    public void Complete()
    {
        if (IsComplete)
        {
            return;
        }

        IsComplete = true;
        lineBelow = cursor.LineBelow;
        unusedRows = cursor.UnusedRows;
        int fitting = 1;
        while (MoveToNext() is { } later)
        {
            fitting += later.Fits ? 1 : 0;
        }

        if (fitting > 1)
        {
            throw Choose($"The file holds {Words.Count(tables.Count, "table")}");
        }
    }

    private Entry? MoveToNext()
    {
        while (cursor.MoveToNextTable())
        {
            if (!IsSummary(cursor.Block!))
            {
                return Enter();
            }
        }

        return null;
    }

    // Below a table of points, a plate reader writes its results for each well, which have no locations.
    private bool IsSummary(TableBlock block) =>
        previous is { Body.HasAxis: true, NumberedHeader: null }
        && !block.Body.HasAxis
        && (block.Body.Width != previous.Body.Width || block.Body.Key != previous.Body.Key);

    private Entry Enter()
    {
        if (tables.Count == MostTables)
        {
            throw new InputException(
                $"The file holds more than the limit of {Words.Count(MostTables, "table")}. "
                    + "Save them as one, with a column that tells them apart."
            );
        }

        previous = cursor.Block;
        int number = tables.Count + 1;
        string? title = previous?.Title;
        bool fits = options.Table is { } asked ? IsNamed(asked, number, title) : HasColumnsAskedFor(previous);
        tables.Add(new Entry(number, title, source.PlaceOf(previous?.Line ?? 1), fits));
        return tables[^1];
    }

    private bool IsNamed(string asked, int number, string? title)
    {
        // A number that is also a title, as a wavelength can be, means whichever comes first.
        bool isNumber = int.TryParse(asked, out int askedNumber);
        bool isTitle = title is not null && DesignTable.Matches([title], asked).Length > 0;
        bool isTaken = isNumber && chosen is { Fits: true } && (chosen.Number == askedNumber || !isTitle);
        return !isTaken && (isTitle || askedNumber == number);
    }

    private bool HasColumnsAskedFor(TableBlock? block) => block is null || AskedColumns.Missing(block, options) is null;

    private InputException NoneFits(TableBlock? first)
    {
        if (options.Table is { } asked)
        {
            return tables.Count > 1
                ? Choose($"There is no table {Words.Quote(asked)}")
                : new InputException($"{Spelled.Table} was given, but the file holds only one table. Leave it out.");
        }

        string missing = Words.Quote(AskedColumns.Missing(first!, options)!);
        return tables.Count > 1
            ? Choose($"No table has all the columns asked for, and the first lacks {missing}")
            : new InputException(
                $"There is no column {missing}. Use one of {Words.QuotedList(AskedColumns.Offered(first!), most: 12)}."
            );
    }

    private InputException Choose(string problem) =>
        new InputException(
            $"{problem}. Choose one with {Spelled.Table}, by number or title: "
                + $"{Words.List(tables.Select(table => table.ToString()), most: 12)}."
        );

    private sealed record Entry(int Number, string? Title, string Place, bool Fits)
    {
        public override string ToString() =>
            Title is null ? $"{Number} ({Place})" : $"{Number} {Words.Quote(Title)} ({Place})";
    }
}
