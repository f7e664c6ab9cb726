using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>Reads a table with a curve in each row.</summary>
internal sealed class WideReader : ILayoutReader
{
    private readonly Table table;
    private readonly ReadOptions options;
    private readonly CurveColumns curve;
    private readonly int[] labels;
    private readonly int? designRows;
    private readonly List<RawCurve> curves = [];

    public WideReader(Table table, ReadOptions options, IReadOnlyList<string> wanted, int? designRows)
    {
        (this.table, this.options, this.designRows) = (table, options, designRows);
        curve = CurveColumns.Find(table, options, wanted);
        labels =
        [
            .. Enumerable
                .Range(0, table.Columns.Length)
                .Except(curve.Columns)
                .Where(c => table.Columns[c].Length > 0 || CurveColumns.IsNumeric(table, c)),
        ];
        if (Array.FindIndex(labels, c => table.Columns[c].Length == 0) is >= 0 and int unnamed && options.Curve is null)
            throw new InputException(
                $"Column {labels[unnamed] + 1} holds numbers but has no name. Name it, or say which columns are the curve with --curve FIRST:LAST."
            );
        table.AllowsLongRows =
            options.Resample is not null
            && options.Curve is null
            && !table.HasHeader
            && curve.Columns[^1] == table.Columns.Length - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add()
    {
        if (table.Count < table.Columns.Length && options.Resample is null)
            throw table.Ragged();
        int[] columns = curve.Columns;
        double[] values = GC.AllocateUninitializedArray<double>(
            table.AllowsLongRows ? Math.Max(columns.Length, table.Count - columns[0]) : columns.Length
        );
        for (int i = 0; i < values.Length; i++)
            values[i] = table.Number(i < columns.Length ? columns[i] : columns[0] + i);
        curves.Add(new(Array.ConvertAll(labels, table.Label), table.Place, values));
        Limits.RequireCurves(curves.Count);
        Limits.RequireValues((double)curves.Count * values.Length);
    }

    public RawStudy Finish()
    {
        double[] locations = table.AllowsLongRows
            ? CurveSet.DefaultLocations(curves.Max(row => row.Values.Count))
            : curve.Locations;
        if (table.FirstRowMayBeLocations && designRows != curves.Count)
        {
            throw new InputException(
                $"The numbers at {curves[0].Place} only rise or only fall, unlike those below, so they could be locations or a curve. Add --header yes if they are locations, or --header no."
            );
        }

        if (!table.HasHeader && options.Curve is null)
            RequireNoIdentifier();
        var study = new RawStudy([.. labels.Select(c => table.Columns[c])], curves, locations)
        {
            LocationLabel = curve.Label,
        };
        study.Notes.Add(
            table.HasHeader
                ? $"A curve in each row, in columns {Words.Quote(table.Columns[curve.Columns[0]])} to {Words.Quote(table.Columns[curve.Columns[^1]])}."
                : $"A curve in each row, in columns {curve.Columns[0] + 1} to {curve.Columns[0] + locations.Length}; no header."
        );
        if (labels.Length > 0)
            study.Notes.Add(
                $"Not part of the curve: {Words.List(labels.Select(c => table.Columns[c] + (CurveColumns.IsNumeric(table, c) ? " (numeric)" : "")), 20)}."
            );
        return study;
    }

    // With no header, nothing but its values shows that a column at either end is an id or a group's code.
    private void RequireNoIdentifier()
    {
        int count = curve.Columns.Length;
        double[] Column(int i) => [.. curves.Select(row => row.Values[i])];
        bool IsWhole(int i) => curves.All(row => double.IsInteger(row.Values[i]));
        bool mostlyFractions =
            curves.Count >= 3
            && curves.Take(20).Sum(row => row.Values.Count(double.IsInteger)) * 2 < Math.Min(curves.Count, 20) * count;
        foreach (int end in (int[])[0, count - 1])
        {
            bool counts =
                end == 0 && curves.Count >= 4 && Column(0).Select((value, row) => value - row).Distinct().Count() == 1;
            if (IsWhole(end) && (counts || (mostlyFractions && Column(end).Distinct().Count() > 1)))
            {
                (int first, int last) = (curve.Columns[0] + 1, curve.Columns[^1] + 1);
                throw new InputException(
                    $"Column {curve.Columns[end] + 1} holds whole numbers that look like ids or group codes, and there is no header. "
                        + $"Add --curve {(end == 0 ? $"{first + 1}:{last}" : $"{first}:{last - 1}")} to leave it out of the curve, or --curve {first}:{last} to keep it."
                );
            }
        }
    }
}
