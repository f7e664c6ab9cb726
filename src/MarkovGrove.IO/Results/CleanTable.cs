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
        IEnumerable<FrameColumn> ofLabels = labels.Names.Select(name => LabelColumn(labels, name));
        return [.. ofLabels, .. LocationNames(curves).Select(ValuesAt)];
    }

    /// <summary>Labels that were read from text come as numbers, if that loses nothing of their spelling.</summary>
    private static FrameColumn LabelColumn(DesignTable labels, string name)
    {
        ExactLabels? exact = labels.ExactOf(name);
        string? Present(string label) => Cells.IsMissingLabel(label, exact) ? null : ExactLabels.Taken(label, exact);
        static double NumberOf(string? label) => NaturalOrder.Number(label ?? "") ?? double.NaN;
        static bool IsPlainNumber(string? label) =>
            label is null || label == NumberOf(label).ToString("R", CultureInfo.InvariantCulture);

        string?[] entries = [.. labels[name].Select(Present)];
        return exact is null && entries.All(IsPlainNumber)
            ? new FrameColumn(name, Array.ConvertAll(entries, NumberOf))
            : FrameColumn.OfText(name, entries, exact is { IsOrdered: true } ? exact.Levels : null);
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
