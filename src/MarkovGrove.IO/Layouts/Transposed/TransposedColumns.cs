namespace MarkovGrove.IO;

/// <summary>What the columns hold in a table that has a curve in each.</summary>
/// <param name="Axis">The column of locations, if there is one.</param>
/// <param name="Curves">The columns of curves.</param>
internal sealed record TransposedColumns(int? Axis, int[] Curves)
{
    /// <summary>The column that counts samples within each of the axis's frames, if there is one.</summary>
    public int? SubFrame { get; private init; }

    /// <summary>The columns that give the locations again, where each curve has its own beside it.</summary>
    public int[] AxisCopies { get; private init; } = [];

    /// <summary>Which columns were left out, and why.</summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    public static TransposedColumns Of(Table table, LayoutHints hints)
    {
        int? axis = AxisFinder.Find(table, hints);
        TransposedColumns columns = table.Signals is { } signals
            ? OfSignals(table, signals, hints.Options.Value, axis)
            : OfPlainHeader(table, hints, axis);
        InputException.Require(
            columns.Curves.Length > 0,
            "No column holds a curve. Give columns of numbers besides the locations."
        );
        return columns;
    }

    private static TransposedColumns OfPlainHeader(Table table, LayoutHints hints, int? axis)
    {
        string[] names = table.Columns;
        int[] others = table.ColumnsWhere(c =>
            c != axis && names[c] != ColumnNames.RowNames && (names[c].Length > 0 || table.IsNumeric(c))
        );
        int[] texts = others.Length > 1 ? [.. others.Where(c => HoldsOnlyWords(table, c))] : [];
        int[] copies = axis is { } at ? [.. others.Where(c => AxisFinder.IsCopy(table, c, at))] : [];
        int[] counters = axis is null ? [] : [.. others.Except(copies).Where(c => AxisFinder.CountsRows(table, c))];
        int[] curves = [.. others.Except([.. texts, .. copies, .. counters])];

        var notes = new List<string>();
        if (texts.Length > 0)
        {
            notes.Add($"Not curves, since they hold text: {Words.List(table.NamesOf(texts))}.");
        }

        if (counters.Length > 0)
        {
            notes.Add($"Not curves, since they count the rows: {Words.List(table.NamesOf(counters))}.");
        }

        if (Wells.Temperature(table.NamesOf(curves), hints) is { } temperature)
        {
            notes.Add(Wells.Note(names[curves[temperature]]));
            curves = [.. curves[..temperature], .. curves[(temperature + 1)..]];
        }

        return new TransposedColumns(axis, curves) { AxisCopies = copies, Notes = notes };
    }

    /// <summary>The columns of all the signals, or of those that the user named as values.</summary>
    private static TransposedColumns OfSignals(Table table, SignalHeader signals, string? value, int? axis)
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
        bool hasSubFrames = axis == 0 && table.Columns is [_, SignalHeader.SubFrame, ..];
        return new TransposedColumns(axis, chosen) { SubFrame = hasSubFrames ? 1 : null };
    }

    private static bool HoldsOnlyWords(Table table, int column) =>
        table.Sample.Any(row => row.HasText(column)) && table.Sample.All(row => row.Number(column) is null);
}
