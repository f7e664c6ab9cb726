using System.Runtime.InteropServices;

namespace MarkovGrove.Bench;

/// <summary>A temporary folder for the run.</summary>
internal static class Scratch
{
    private static readonly Lazy<string> Folder = new(() => Directory.CreateTempSubdirectory("mgrove-bench-").FullName);

    public static string At(string name) => Path.Combine(Folder.Value, name);

    /// <summary>Writes rows of numbers as raw doubles, which every peer can read without loss.</summary>
    public static string Doubles(string name, IEnumerable<Matrix> parts)
    {
        using FileStream stream = File.Create(At(name));
        foreach (Matrix part in parts)
        {
            stream.Write(MemoryMarshal.AsBytes(part.Data.AsSpan()));
        }

        return At(name);
    }

    /// <summary>Writes a wide table.</summary>
    public static string Csv(string name, CurveSet curves, DesignTable labels)
    {
        using FileStream stream = File.Create(At(name));
        IEnumerable<string> locations = Enumerable.Range(1, curves.Length).Select(t => $"{t}");
        using var csv = new CsvWriter(stream, string.Join(',', labels.Names.Concat(locations)));
        for (int i = 0; i < curves.Count; i++)
        {
            foreach (string column in labels.Names)
            {
                csv.Text(labels[column][i]);
            }

            foreach (double value in curves[i])
            {
                csv.Number(value);
            }

            csv.EndRow();
        }

        return At(name);
    }

    public static void Remove()
    {
        if (Folder.IsValueCreated)
        {
            Directory.Delete(Folder.Value, recursive: true);
        }
    }
}
