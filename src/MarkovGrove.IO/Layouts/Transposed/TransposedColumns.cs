namespace MarkovGrove.IO;

/// <summary>What the columns hold in a table that has a curve in each.</summary>
/// <param name="Axis">The column of locations, if there is one.</param>
/// <param name="Curves">The columns of curves.</param>
/// <param name="Texts">The columns that are left out since they hold words.</param>
internal sealed record TransposedColumns(int? Axis, int[] Curves, int[] Texts)
{
    public static TransposedColumns Of(Table table, LayoutHints hints)
    {
        string[] names = table.Columns;
        int? axis = AxisFinder.Find(table, hints);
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
}
