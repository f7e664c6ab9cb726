namespace MarkovGrove.IO;

/// <summary>Reads a table with a curve in each column, and perhaps a first column of locations.</summary>
internal sealed class TransposedReader(Table table, LayoutHints hints, TransposedColumns columns) : ILayoutReader
{
    private readonly List<double>[] values = Array.ConvertAll(columns.Curves, _ => new List<double>());
    private readonly List<string> locationTexts = [];
    private readonly LabelRows rowsOfLabels = new LabelRows(table, hints, columns.Curves);
    private readonly List<double> subFrames = [];

    // For each curve, the points up to its last cell that is not empty.
    private readonly int[] written = new int[columns.Curves.Length];
    private long lastLine;
    private string? firstEmptyLine;

    public static TransposedReader For(Table table, LayoutHints hints)
    {
        if (hints.Options.Curve is not null)
        {
            throw new InputException($"{Spelled.Curve} is for a file with a curve in each row. Leave it out.");
        }

        return new TransposedReader(table, hints, TransposedColumns.Of(table, hints));
    }

    public void Add()
    {
        if (table.IsShortRow && hints.Options.Resample is null && table.Signals is not { HasTrials: true })
        {
            throw table.Ragged();
        }

        if (columns.Axis is { } axis)
        {
            string text = table.Label(axis);
            if (locationTexts.Count == 0 && rowsOfLabels.TryAdd(text))
            {
                return;
            }

            locationTexts.Add(text);
            RequireSameLocation(text);
        }

        if (columns.SubFrame is { } subFrame)
        {
            subFrames.Add(table.Number(subFrame));
        }

        NoticeEmptyLine();
        int[] curves = columns.Curves;
        for (int i = 0; i < curves.Length; i++)
        {
            double value = table.Number(curves[i]);
            values[i].Add(value);
            if (!double.IsNaN(value) || !table.Text(curves[i]).IsEmpty)
            {
                written[i] = values[i].Count;
            }
        }

        Limits.RequireValues((double)values[0].Count * curves.Length);
    }

    public RawStudy Finish()
    {
        int length = values[0].Count;
        InputException.Require(length > 0, "No row holds numbers. Give a file of curves.");
        TimeAxis times = columns.Axis is null ? TimeAxis.Counting(length) : WithinFrames(ReadLocations());
        if (length > 1 && !Spacing.IsMonotone(times.Values))
        {
            throw new InputException(
                $"The locations in column {Words.Quote(table.Columns[columns.Axis ?? 0])} repeat or are out of order. "
                    + $"Sort the rows, name another column with {Spelled.Time}, "
                    + $"or leave out {Spelled.Transpose} if the curves lie one below another."
            );
        }

        HeaderLabels header = HeaderLabels.Of(table, hints, columns, rowsOfLabels);
        LabelRow[] labels = header.Rows;
        List<RawCurve> curves = TakeCurves(labels, reversed: times.Values[0] > times.Values[^1]);
        return new RawStudy([.. labels.Select(row => row.Name)], curves, [.. times.Values.Order()])
        {
            LocationLabel = times.Label(AxisName()),
            AreCounted = columns.Axis is null,
            ValueLabel = table.ValueLabel ?? LoneCurveName() ?? RawStudy.PlainValueLabel,
            SignalLabels = table.Signals is null ? [] : [SignalHeader.Signal, SignalHeader.Component],
            Notes = [.. Notes(header)],
            Warnings = [.. rowsOfLabels.Warnings, .. Warnings()],
        };
    }

    private string? LoneCurveName() => columns.Curves is [int only] && table.HasHeader ? table.Columns[only] : null;

    private void RequireSameLocation(string location)
    {
        foreach (int copy in columns.AxisCopies)
        {
            if (!table.Text(copy).SequenceEqual(location))
            {
                throw new InputException(
                    $"At {table.Place}, column {copy + 1} has another location than the first curve. "
                        + "Save the curves on one grid, or each in a file of its own."
                );
            }
        }
    }

    // In a lone column, an empty line cannot be told from a missing value.
    private void NoticeEmptyLine()
    {
        if (table.Columns.Length == 1 && lastLine > 0 && table.Line > lastLine + 1)
        {
            firstEmptyLine ??= table.PlaceOf(lastLine + 1);
        }

        lastLine = table.Line;
    }

    private TimeAxis ReadLocations()
    {
        if (TimeAxis.Read(locationTexts, table.Numbers, hints.Options.DateOrder, out int unread) is { } times)
        {
            return times;
        }

        if (NumberedHeader.ReadAlike(locationTexts, NumberPlace.Last) is { } numbered)
        {
            return new TimeAxis(Array.ConvertAll(numbered, name => name.Location), Unit: null);
        }

        throw new InputException(
            $"The column of locations holds {Words.Quote(locationTexts[unread])}, "
                + "which is not a number, date or time like the others. Correct it."
        );
    }

    /// <summary>Frames with the samples within each as fractions.</summary>
    private TimeAxis WithinFrames(TimeAxis frames)
    {
        if (subFrames.Count == 0)
        {
            return frames;
        }

        double perFrame = subFrames.Max() + 1;
        return frames with
        {
            Values = [.. frames.Values.Zip(subFrames, (frame, sample) => frame + (sample / perFrame))],
        };
    }

    /// <summary>Moves the values into curves, letting go of each column's list as soon as it is copied.</summary>
    private List<RawCurve> TakeCurves(LabelRow[] labels, bool reversed)
    {
        var curves = new List<RawCurve>();
        for (int i = 0; i < values.Length; i++)
        {
            if (reversed)
            {
                values[i].Reverse();
            }
            else if (table.Signals is { HasTrials: true })
            {
                // A shorter trial has ended, and lacks no values.
                values[i].RemoveRange(written[i], values[i].Count - written[i]);
            }

            string[] own = [.. labels.Select(row => row.Labels[i])];
            curves.Add(new RawCurve(own, $"column {columns.Curves[i] + 1}", values[i].ToArray()));
            values[i] = [];
        }

        return curves;
    }

    private string AxisName()
    {
        if (rowsOfLabels.AxisName is { } ownRow)
        {
            return ownRow;
        }

        if (columns.Axis is not { } axis || !table.HasHeader)
        {
            return RawStudy.PlainLocationLabel;
        }

        string name = table.Columns[axis];
        return name == ColumnNames.RowNames || hints.IsLabel(name) ? RawStudy.PlainLocationLabel : name;
    }

    private IEnumerable<string> Notes(HeaderLabels header)
    {
        yield return columns.Axis switch
        {
            _ when table.HasCurvesInColumns => "A curve in each block.",
            int axis => $"A curve in each column, with locations in column {axis + 1}.",
            null => "A curve in each column.",
        };
        if (header.Spread.Length > 0)
        {
            yield return $"Empty cells in the header were filled from the left: {Words.List(header.Spread)}.";
        }

        foreach (string note in columns.Notes)
        {
            yield return note;
        }
    }

    private IEnumerable<string> Warnings()
    {
        if (columns.Axis is null && SubheaderSigns.AmongPoints(table, columns.Curves) is { } subheader)
        {
            yield return subheader;
        }

        if (columns.Axis is null && AxisFinder.Overlooked(table, columns.Curves, hints) is { } overlooked)
        {
            yield return overlooked;
        }

        if (firstEmptyLine is not null)
        {
            yield return $"Empty lines were passed over, the first at {firstEmptyLine}. "
                + "If they stand for missing values, write NA there, or later points are shifted.";
        }
    }
}
