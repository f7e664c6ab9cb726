namespace MarkovGrove.IO;

/// <summary>The fourth stage of reading: a table as curves, whether they lie in rows, columns or points.</summary>
internal static class KnownLayouts
{
    /// <summary>Reads the table to its end.</summary>
    public static RawStudy GatherCurves(Table table, LayoutHints hints, CancellationToken cancellation)
    {
        ILayoutReader layout = Choose(table, hints);
        table.CanChooseColumns = layout is WideReader;
        bool anyRows = false;
        while (table.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            layout.Add();
            anyRows = true;
        }

        InputException.Require(anyRows, "The file holds only comments. Give one that holds curves.");
        RawStudy study = layout.Finish();
        if (table.Numbers.Doubt() is { } doubt)
        {
            throw new InputException(doubt);
        }

        IEnumerable<string> subheader = layout is WideReader ? SubheaderSigns.AmongCurves(study) : [];
        return study with
        {
            LocationLabel = WithUnit(study.LocationLabel, table),
            ValueLabel = WithUnit(study.ValueLabel, table),
            Exact = table.IsLiteral ? ExactLabelsOf(study, table) : [],
            Notes = [.. study.Notes, .. table.Notes],
            Warnings = [.. study.Warnings, .. subheader, .. table.Warnings],
        };
    }

    /// <summary>Labels that were made from the names of columns, as those of signals are, are exact too.</summary>
    private static Dictionary<string, ExactLabels> ExactLabelsOf(RawStudy study, Table table)
    {
        Dictionary<string, ExactLabels> exact = table.ExactByName();
        foreach ((int column, string name) in study.Columns.Index().Where(one => !table.Columns.Contains(one.Item)))
        {
            IEnumerable<string> made = study.Curves.Select(curve => curve.Labels[column]);
            exact[name] = new ExactLabels(made.Where(label => label.Length > 0), isOrdered: false);
        }

        return exact;
    }

    private static string WithUnit(string name, Table table)
    {
        int column = Array.IndexOf(table.Columns, name);
        return table.UnitRow is { } units && column >= 0 ? Units.Label(name, units.Cell(column)) : name;
    }

    private static ILayoutReader Choose(Table table, LayoutHints hints)
    {
        ReadOptions options = hints.Options;
        if (table.Signals is not null)
        {
            return TransposedReader.For(table, hints);
        }

        RequireOneLayout(options);
        if (options.Value is { } value)
        {
            return LongReader.For(table, value, hints);
        }

        int namedColumns = table.Columns.Count(name => name is not (ColumnNames.RowNames or ""));
        bool isPlainlyColumns = options.Curve is null && (AxisFinder.IsBarePair(table) || Wells.AreColumnsOf(table));
        if (options.Transpose || table.HasCurvesInColumns || namedColumns == 1 || isPlainlyColumns)
        {
            return TransposedReader.For(table, hints);
        }

        return WideReader.For(table, hints);
    }

    private static void RequireOneLayout(ReadOptions options)
    {
        if (options.Value is not null && (options.Transpose || options.Curve is not null))
        {
            throw new InputException(
                $"{Spelled.Value} is for a file with a point in each row, "
                    + $"and {Spelled.Curve} and {Spelled.Transpose} are not. Leave one out."
            );
        }

        if (options.Time is not null && options.Value is null && !options.Transpose)
        {
            throw new InputException(
                $"{Spelled.Time} needs {Spelled.Value}, to say which column holds the measurements. Add it."
            );
        }
    }
}
