namespace MarkovGrove.IO;

/// <summary>Writes a simulated study as two wide tables of the same shape.</summary>
internal static class SimulationStore
{
    public const string Curves = "curves.csv";
    public const string Truth = "truth.csv";

    private const int LocationDigits = 12;

    // Ten decimals hide the last-digit differences between machines' sines and exponentials.
    private const int ValueDecimals = 10;

    public static string[] Files { get; } = [Curves, Truth];

    /// <summary>Adds the tables, commits the folder, and returns summary.json.</summary>
    public static byte[] Commit(OutputFolder folder, SimulatedStudy study, Provenance provenance)
    {
        DesignTable labels = study.Design.Table;
        IEnumerable<string> locations = study.Curves.Locations.Select(at => Words.Number(at, LocationDigits));
        string header = string.Join(',', ["curve", .. labels.Names, .. locations]);
        folder.AddTable(Curves, header, csv => WriteRows(csv, study.Curves, labels));
        folder.AddTable(Truth, header, csv => WriteRows(csv, study.Truth, labels));
        return folder.Commit("simulate", json =>
        {
            json.WriteNumber("curves", study.Curves.Count);
            json.WriteNumber("locations", study.Curves.Length);
            json.WriteString("formula", study.Design.Formula);
            provenance.Write(json);
        });
    }

    private static void WriteRows(CsvWriter csv, CurveSet curves, DesignTable labels)
    {
        for (int i = 0; i < curves.Count; i++)
        {
            csv.Text($"c{i + 1}");
            foreach (string column in labels.Names)
            {
                csv.Text(labels[column][i]);
            }

            foreach (double value in curves[i])
            {
                csv.Number(Math.Round(value, ValueDecimals));
            }

            csv.EndRow();
        }
    }
}
