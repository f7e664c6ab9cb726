using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>Writes curves as a wide table: their labels, then a column for each location.</summary>
internal static class CleanTable
{
    private const string NameColumn = "curve";

    /// <summary>Writes the table aside, and then renames it into place.</summary>
    public static void Save(CurveSet curves, DesignTable labels, string path)
    {
        InputException.Require(!Directory.Exists(path), $"{path}: This is a folder. Give the name of a file.");
        string aside = $"{path}.{Path.GetRandomFileName()}.tmp";
        try
        {
            Disk.Writing(path, "give another name", () =>
            {
                Write(curves, labels, aside);
                File.Move(aside, path, overwrite: true);
            });
        }
        finally
        {
            Disk.Tidy(() => File.Delete(aside));
        }
    }

    /// <summary>The same table as the columns of a frame.</summary>
    public static FrameColumn[] Columns(CurveSet curves, DesignTable labels)
    {
        labels = LabelsOrNames(curves, labels);
        FrameColumn ValuesAt(string name, int point) =>
            new FrameColumn(name, [.. Enumerable.Range(0, curves.Count).Select(curve => curves[curve][point])]);
        IEnumerable<FrameColumn> ofLabels = labels.Names.Select(name => FrameColumn.OfText(name, labels[name]));
        return [.. ofLabels, .. LocationNames(curves).Select(ValuesAt)];
    }

    private static DesignTable LabelsOrNames(CurveSet curves, DesignTable labels) =>
        labels.Names.Count > 0 ? labels : new DesignTable().Add(NameColumn, curves.Names);

    private static IEnumerable<string> LocationNames(CurveSet curves)
    {
        // Bare numbers that are not evenly spaced could be taken for a curve.
        string prefix = Spacing.IsEvenlyIncreasing([.. curves.Locations]) ? "" : "t";
        return curves.Locations.Select(at => prefix + at.ToString("R", CultureInfo.InvariantCulture));
    }

    private static void Write(CurveSet curves, DesignTable labels, string path)
    {
        labels = LabelsOrNames(curves, labels);
        string header = string.Join(',', [.. labels.Names.Select(CsvWriter.Escape), .. LocationNames(curves)]);
        IReadOnlyList<string>[] columns = [.. labels.Names.Select(name => labels[name])];
        using FileStream stream = File.Create(path);
        using var csv = new CsvWriter(stream, header);
        for (int curve = 0; curve < curves.Count; curve++)
        {
            foreach (IReadOnlyList<string> column in columns)
            {
                csv.Label(column[curve]);
            }

            foreach (double value in curves[curve])
            {
                csv.Number(value);
            }

            csv.EndRow();
        }
    }
}
