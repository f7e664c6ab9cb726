namespace MarkovGrove.IO;

/// <summary>What the columns hold in a table that has a curve in each.</summary>
/// <param name="Axis">The column of locations, if there is one.</param>
/// <param name="Curves">The columns of curves.</param>
/// <param name="Texts">The columns that are left out since they hold words.</param>
internal sealed record TransposedColumns(int? Axis, int[] Curves, int[] Texts)
{
    private static readonly string[] AxisWords =
    [
        "time",
        "frame",
        "sample",
        "index",
        "wave",
        "freq",
        "pos",
        "loc",
        "percent",
        "date",
        "day",
        "point",
        "%",
    ];

    public static TransposedColumns Of(Table table, LayoutHints hints)
    {
        string[] names = table.Columns;
        int? axis = hints.Options.Time is { } time ? DesignTable.Find(names, time) : FindAxis(table, hints);
        int[] others = table.ColumnsWhere(c =>
            c != axis && names[c] != ColumnNames.RowNames && (names[c].Length > 0 || table.IsNumeric(c))
        );
        int[] texts = others.Length > 1 ? [.. others.Where(c => HoldsOnlyWords(table, c))] : [];
        int[] curves = [.. others.Except(texts)];
        InputException.Require(
            curves.Length > 0,
            "No column holds a curve. Give columns of numbers besides the locations."
        );
        return new TransposedColumns(axis, curves, texts);
    }

    private static bool HoldsOnlyWords(Table table, int column) =>
        table.Sample.Any(row => row.HasText(column)) && table.Sample.All(row => row.Number(column) is null);

    private static int? FindAxis(Table table, LayoutHints hints)
    {
        if (table.Columns.Length == 1)
        {
            return null;
        }

        int[] named = table.ColumnsWhere(c => NamesAxis(table.Columns[c]) && Spacing.IsMonotone(TopOf(table, c)));
        if (named.Length > 1)
        {
            throw new InputException(
                $"The columns {Words.QuotedList(table.NamesOf(named))} all look like locations. "
                    + $"Remove all but one, or name one with {Spelled.Time} to take the others as curves."
            );
        }

        if (named is [int only])
        {
            return only;
        }

        return FirstIsAxis(table, hints) ? 0 : null;
    }

    private static bool FirstIsAxis(Table table, LayoutHints hints)
    {
        string name = table.Columns[0];
        if (name == ColumnNames.RowNames || hints.IsLabel(name) || table.Sample.Any(row => row.HasText(column: 0)))
        {
            return true;
        }

        double[] top = TopOf(table, column: 0);
        if (!Spacing.IsMonotone(top) || hints.DesignRows == table.Columns.Length)
        {
            return false;
        }

        if (hints.DesignRows == table.Columns.Length - 1)
        {
            return true;
        }

        if (Spacing.IsEvenlyIncreasing([.. top.Order()], Spacing.Strict))
        {
            throw new InputException(
                "The first column moves in equal steps, so it could be the locations and not a curve. "
                    + $"Add {Spelled.TimeAs(Words.Quote(name))} if it is; "
                    + $"otherwise give {Spelled.Design} with a row for each column."
            );
        }

        return false;
    }

    private static bool NamesAxis(string name)
    {
        bool hasAxisWord = AxisWords.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase));
        return name is "t" or "x" or "T" or "X" || (hasAxisWord && !name.Any(char.IsAsciiDigit));
    }

    private static double[] TopOf(Table table, int column) =>
        [.. table.Sample.Select(row => row.Number(column) ?? double.NaN)];
}
