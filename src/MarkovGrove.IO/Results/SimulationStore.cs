namespace MarkovGrove.IO;

/// <summary>Writes a simulated study as two wide tables of the same shape.</summary>
internal static class SimulationStore
{
    public const string Curves = "curves.csv",
        Truth = "truth.csv";

    public static void Save(SimulatedStudy study, string path, Provenance provenance)
    {
        using var folder = new OutputFolder(path, [Curves, Truth], []);
        DesignTable labels = study.Design.Table;
        string header = string.Join(
            ',',
            labels.Names.Prepend("curve").Concat(study.Curves.Locations.Select(location => Words.Number(location, 12)))
        );
        foreach ((string name, CurveSet curves) in ((string, CurveSet)[])[(Curves, study.Curves), (Truth, study.Truth)])
        {
            folder.AddTable(name, header, csv =>
            {
                for (int i = 0; i < curves.Count; i++)
                {
                    csv.Text($"c{i + 1}");
                    foreach (string column in labels.Names)
                        csv.Text(labels[column][i]);

                    // Ten decimals hide the last-digit differences between machines' sines and exponentials.
                    foreach (double value in curves[i])
                        csv.Number(Math.Round(value, 10));
                    csv.EndRow();
                }
            });
        }

        folder.Commit("simulate", json =>
        {
            json.WriteNumber("curves", study.Curves.Count);
            json.WriteNumber("locations", study.Curves.Length);
            json.WriteString("formula", study.Design.Formula);
            provenance.Write(json);
        });
    }
}
