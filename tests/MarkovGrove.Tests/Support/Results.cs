using System.Globalization;
using System.Text.Json;
using nietras.SeparatedValues;

namespace MarkovGrove.Tests;

/// <summary>An output folder, read as a user's script would read it.</summary>
internal sealed record Results(string Folder, Outcome? Outcome = null)
{
    private const string SummaryFile = "summary.json";

    public JsonElement Summary => JsonElement.Parse(File.ReadAllText(PathOf(SummaryFile)));

    public JsonElement Term(string name) => Summary.Items("terms").Single(term => term.Text("name") == name);

    /// <summary>Each row of a table, as its cells by their column's name.</summary>
    public List<Dictionary<string, string>> Rows(string table)
    {
        SepReaderOptions options = new Sep(',').Reader() with { Unescape = true };
        using SepReader reader = options.FromFile(PathOf(table));
        var rows = new List<Dictionary<string, string>>();
        foreach (SepReader.Row row in reader)
        {
            var cells = new Dictionary<string, string>();
            foreach (string name in reader.Header.ColNames)
            {
                cells[name] = row[name].ToString();
            }

            rows.Add(cells);
        }

        return rows;
    }

    /// <summary>A column of numbers, from the rows that have <paramref name="key"/> in their first cell.</summary>
    public double[] Numbers(string table, string key, string column)
    {
        IEnumerable<Dictionary<string, string>> chosen = Rows(table).Where(row => row.Values.First() == key);
        return [.. chosen.Select(row => double.Parse(row[column], CultureInfo.InvariantCulture))];
    }

    public void AssertSameFilesAs(Results other)
    {
        string[] names = [.. Summary.Strings("files"), SummaryFile];
        Assert.All(names, name => Assert.Equal(other.Bytes(name), Bytes(name)));
    }

    private string PathOf(string name) => Path.Combine(Folder, name);

    private byte[] Bytes(string name) => File.ReadAllBytes(PathOf(name));
}
