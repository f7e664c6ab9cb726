namespace MarkovGrove.IO;

/// <summary>What the columns hold in a table that has a curve in each.</summary>
/// <param name="Axis">The column of locations, if there is one.</param>
/// <param name="Curves">The columns of curves.</param>
/// <param name="Texts">The columns that are left out since they hold words.</param>
internal sealed record TransposedColumns(int? Axis, int[] Curves, int[] Texts)
{
    /// <summary>The column that counts samples within each of the axis's frames, if there is one.</summary>
    public int? SubFrame { get; private init; }

    public static TransposedColumns Of(Table table, LayoutHints hints)
    {
        string[] names = table.Columns;
        int? axis = AxisFinder.Find(table, hints);
        if (table.Signals is { } signals)
        {
            return new TransposedColumns(axis, OfSignals(table, signals, hints.Options.Value, axis), Texts: [])
            {
                SubFrame = axis == 0 && names[1] == SignalHeader.SubFrame ? 1 : null,
            };
        }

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

    /// <summary>The columns of all the signals, or of those that the user named as values.</summary>
    private static int[] OfSignals(Table table, SignalHeader signals, string? value, int? axis)
    {
        int[] Named(string name) =>
            signals.Select(name) is [_, ..] found
                ? found
                : throw new InputException(
                    $"There is no signal {Words.Quote(name)}. "
                        + $"Use one of {Words.QuotedList(signals.Names.Skip(signals.FirstSignal))}."
                );
        int[] chosen = value switch
        {
            null => table.ColumnsWhere(c => c >= signals.FirstSignal && c != axis && table.Columns[c].Length > 0),
            _ when signals.Select(value) is [_, ..] whole => whole,
            _ => [.. value.Split(',').SelectMany(Named).Distinct().Order()],
        };
        InputException.Require(chosen.Length > 0, $"No column holds a curve. Leave out {Spelled.Time}.");
        return chosen;
    }

    private static bool HoldsOnlyWords(Table table, int column) =>
        table.Sample.Any(row => row.HasText(column)) && table.Sample.All(row => row.Number(column) is null);
}
