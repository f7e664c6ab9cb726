namespace MarkovGrove.IO;

/// <summary>
/// A grid in the shape of the plate for each time or wavelength, which is written once at the left of its first row.
/// Such a file looks as if it had a curve in each row.
/// </summary>
internal static class PlateGrids
{
    private static readonly Dictionary<int, int> RowsByColumns = new() { [12] = 8, [24] = 16 };

    /// <summary>The study with a curve for each well; null if its rows are not such grids.</summary>
    public static RawStudy? AsWells(RawStudy study, Table table, LayoutHints hints)
    {
        int columns = study.Locations.Length;
        bool isPlate =
            study.Columns is [_, string second]
            && Wells.IsTemperature(second)
            && study.Locations.SequenceEqual(CurveSet.DefaultLocations(columns));
        if (!isPlate || !RowsByColumns.TryGetValue(columns, out int rows))
        {
            return null;
        }

        bool IsGrid(RawCurve[] grid) =>
            grid.Length == rows && grid[0].Labels[0].Length > 0 && grid.Skip(1).All(row => row.Labels[0].Length == 0);
        RawCurve[][] grids = [.. study.Curves.Chunk(rows).TakeWhile(IsGrid)];
        if (grids.Length == 0)
        {
            return null;
        }

        RawCurve[] below = [.. study.Curves.Skip(grids.Length * rows)];
        TimeAxis? axis = TimeAxis.Read(
            [.. grids.Select(grid => grid[0].Labels[0])],
            table.Numbers,
            hints.Options.DateOrder,
            out _
        );
        if (axis is null || !Rises(axis.Values) || below.Any(row => row.Labels[0].Length > 0))
        {
            throw new InputException(
                $"The rows from {grids[0][0].Place} are grids of a plate, but not all are whole and in rising order. "
                    + "Correct them, or export the plate with a well in each column."
            );
        }

        RawCurve Well(int row, int column) =>
            new RawCurve(
                [$"{(char)('A' + row)}{column + 1}"],
                grids[0][row].Place,
                grids.Select(grid => grid[row].Values[column]).ToArray()
            );
        RawCurve[] wells = [.. Enumerable.Range(0, rows * columns).Select(at => Well(at / columns, at % columns))];
        string[] passedOver = below is [RawCurve first, ..]
            ? [$"Passed over the rows with no location, from {first.Place}."]
            : [];
        return new RawStudy(["well"], wells, axis.Values)
        {
            LocationLabel = axis.Label(
                study.Columns[0] == ColumnNames.RowNames ? RawStudy.PlainLocationLabel : study.Columns[0]
            ),
            Notes = ["A grid of the plate at each location, and a curve for each well.", .. passedOver],
        };
    }

    private static bool Rises(double[] values) => values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second);
}
