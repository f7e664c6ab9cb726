using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>Reads a table with a curve in each row.</summary>
internal sealed class WideReader(Table table, LayoutHints hints, CurveColumns curve, int[] labels) : ILayoutReader
{
    private const int MostLabelsNoted = 20;
    private const int FewestToJudgeFractions = 3;
    private const int MostToJudgeFractions = 20;
    private const int FewestToJudgeCounting = 4;
    private const int RowsPerColumnOfARecording = 4;

    private readonly List<RawCurve> curves = [];

    public static WideReader For(Table table, LayoutHints hints)
    {
        ReadOptions options = hints.Options;
        CurveColumns curve = CurveColumns.Locate(table, CurveFinder.Find(table, hints), options);
        HashSet<int> inCurve = [.. curve.Columns];
        int[] labels = table.ColumnsWhere(c =>
            !inCurve.Contains(c) && (table.Columns[c].Length > 0 || table.IsNumeric(c))
        );
        if (options.Curve is null)
        {
            RequireNames(table, labels);
        }

        bool curveEndsRow = curve.Columns[^1] == table.Columns.Length - 1;
        table.AllowsLongRows =
            options.Resample is not null && options.Curve is null && !table.HasHeader && curveEndsRow;
        return new WideReader(table, hints, curve, labels);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add()
    {
        if (table.IsShortRow && hints.Options.Resample is null)
        {
            throw table.Ragged();
        }

        int[] columns = curve.Columns;
        int length = table.AllowsLongRows ? Math.Max(columns.Length, table.Count - columns[0]) : columns.Length;
        double[] values = GC.AllocateUninitializedArray<double>(length);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = table.Number(i < columns.Length ? columns[i] : columns[0] + i);
        }

        curves.Add(new RawCurve(Array.ConvertAll(labels, table.Label), table.Place, values));
        Limits.RequireCurves(curves.Count);
        Limits.RequireValues((double)curves.Count * values.Length);
    }

    public RawStudy Finish()
    {
        if (table.FirstRowMayBeLocations && hints.DesignRows != curves.Count)
        {
            throw new InputException(
                $"The numbers at {curves[0].Place} only rise or only fall, unlike those below, "
                    + $"so they could be locations or a curve. Add {Spelled.Header(present: true)} "
                    + $"if they are locations, or {Spelled.Header(present: false)}."
            );
        }

        if (!table.HasHeader && hints.Options.Curve is null)
        {
            RequireNoIdentifier();
        }

        double[] locations = table.AllowsLongRows
            ? CurveSet.DefaultLocations(curves.Max(row => row.Values.Count))
            : curve.Locations;
        var study = new RawStudy(table.NamesOf(labels), curves, locations)
        {
            LocationLabel = curve.Label,
            AreCounted = curve.AreCounted,
            Notes = [.. Notes(locations.Length)],
            Warnings = [.. SignsOfColumns()],
        };
        return PlateGrids.AsWells(study, table, hints) ?? PlateRows.Resolved(study, hints);
    }

    private static void RequireNames(Table table, int[] labels)
    {
        foreach (int column in labels)
        {
            if (table.Columns[column].Length == 0)
            {
                throw new InputException(
                    $"Column {column + 1} holds numbers but has no name. "
                        + $"Name it, or say which columns are the curve with {Spelled.CurveFirstLast}."
                );
            }
        }
    }

    private static bool CountsRows(double[] column) =>
        column.Length >= FewestToJudgeCounting && column.Select((value, row) => value - row).Distinct().Count() == 1;

    private static InputException IdentifierFound(int columnNumber, string without, string with) =>
        new InputException(
            $"Column {columnNumber} holds whole numbers that look like ids or group codes, and there is no header. "
                + $"Add {Spelled.CurveAs(without)} to leave it out of the curve, or {Spelled.CurveAs(with)} to keep it."
        );

    private IEnumerable<string> Notes(int length)
    {
        int first = curve.Columns[0];
        int last = curve.Columns[^1];
        string range = table.HasHeader
            ? $"{Words.Quote(table.Columns[first])} to {Words.Quote(table.Columns[last])}"
            : $"{first + 1} to {first + length}; no header";
        yield return $"A curve in each row, in columns {range}.";

        if (labels.Length > 0)
        {
            IEnumerable<string> names = labels.Select(c => table.Columns[c] + (table.IsNumeric(c) ? " (numeric)" : ""));
            yield return $"Not part of the curve: {Words.List(names, MostLabelsNoted)}.";
        }
    }

    /// <summary>A tall table with a clock beside numbered columns is more likely a recording of channels.</summary>
    private IEnumerable<string> SignsOfColumns()
    {
        bool isTall = curves.Count > RowsPerColumnOfARecording * curve.Columns.Length;
        if (!isTall || hints.Options.Curve is not null)
        {
            yield break;
        }

        foreach ((int place, string name) in table.NamesOf(labels).Index())
        {
            double[] Times() => [.. curves.Select(row => NumberReader.Guess(row.Labels[place]) ?? double.NaN)];
            bool isClock = AxisFinder.NamesTime(name) && !DesignTable.IsAmong(name, hints.Labels);
            if (isClock && Spacing.IsEvenlyIncreasing(Times()))
            {
                yield return $"{Words.Quote(name)} rises evenly down the rows, yet each row was read as a curve. "
                    + $"If each column is one, add {Spelled.Transpose}.";
            }
        }
    }

    // With no header, nothing but its values shows that a column at either end is an id or a group's code.
    private void RequireNoIdentifier()
    {
        bool amongFractions = IsMostlyFractions();
        bool LooksLikeCodes(double[] column) => amongFractions && column.Distinct().Count() > 1;
        int first = curve.Columns[0] + 1;
        int last = curve.Columns[^1] + 1;

        double[] starts = ValuesAt(point: 0);
        if (starts.All(double.IsInteger) && (CountsRows(starts) || LooksLikeCodes(starts)))
        {
            throw IdentifierFound(first, without: $"{first + 1}:{last}", with: $"{first}:{last}");
        }

        double[] ends = ValuesAt(curve.Columns.Length - 1);
        if (ends.All(double.IsInteger) && LooksLikeCodes(ends))
        {
            throw IdentifierFound(last, without: $"{first}:{last - 1}", with: $"{first}:{last}");
        }
    }

    private double[] ValuesAt(int point) => [.. curves.Select(row => row.Values[point])];

    private bool IsMostlyFractions()
    {
        if (curves.Count < FewestToJudgeFractions)
        {
            return false;
        }

        int judged = Math.Min(curves.Count, MostToJudgeFractions);
        int wholeNumbers = curves.Take(judged).Sum(row => row.Values.Count(double.IsInteger));
        return wholeNumbers * 2 < judged * curve.Columns.Length;
    }
}
