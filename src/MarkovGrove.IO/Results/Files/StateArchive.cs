using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>
/// state.npz: NumPy matrices and one JSON text, holding what summary.json does not, so that a folder reopens without
/// its input.
/// </summary>
internal sealed class StateArchive(ZipArchive archive, string prefix = "") : IDisposable
{
    public const string FileName = "state.npz";

    private const string LabelsName = "labels.json";

    // A matrix's header: the signature, version 1.0 and the length of a description, and then that description.
    private const int HeaderBytes = 128;
    private const int DescriptionBytes = HeaderBytes - 10;

    // A fixed date keeps the files of equal runs equal.
    private static readonly DateTimeOffset EntryDate = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static StateArchive ForWriting(Stream stream) =>
        new StateArchive(new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true));

    public static StateArchive ForReading(Stream stream) =>
        new StateArchive(new ZipArchive(stream, ZipArchiveMode.Read));

    /// <summary>The entries in one folder of the archive. Disposing of it closes nothing.</summary>
    public StateArchive Folder(string name) => new StateArchive(archive, $"{prefix}{name}/");

    public void Write(string name, Matrix matrix)
    {
        using Stream entry = Create($"{name}.npy");
        entry.Write(Header(matrix.Rows, matrix.Columns));
        for (int row = 0; row < matrix.Rows; row++)
        {
            entry.Write(MemoryMarshal.AsBytes(matrix.Row(row)));
        }
    }

    public void Write(string name, IEnumerable<IEnumerable<double>> rows, int columns)
    {
        double[][] arrays = [.. rows.Select(row => row as double[] ?? [.. row])];
        Write(name, Matrix.FromRows(arrays, columns));
    }

    /// <summary>Writes the curves, and the text that goes with them.</summary>
    public void WriteCurves(CurveSet curves, Action<Utf8JsonWriter>? moreLabels = null)
    {
        Write("curves", curves.Values);
        Write("locations", [curves.Locations], curves.Length);
        byte[] labels = Json.Object(json =>
        {
            json.Strings("curves", curves.Names);
            json.WriteString("locationLabel", curves.LocationLabel);
            json.WriteString("valueLabel", curves.ValueLabel);
            moreLabels?.Invoke(json);
        });
        using Stream entry = Create(LabelsName);
        entry.Write(labels);
    }

    /// <summary>Checks each entry against its CRC, which reading it does not. Format 1 has no other checksum.</summary>
    public void RequireChecksums()
    {
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            var checksum = new Crc32();
            using Stream data = entry.Open();
            checksum.Append(data);
            InputException.Require(
                checksum.GetCurrentHashAsUInt32() == entry.Crc32,
                StoredFolder.Foreign(FileName, $"the checksum of its {entry.FullName} is wrong")
            );
        }
    }

    public Matrix Read(string name, int rows, int columns)
    {
        ZipArchiveEntry entry = Find($"{name}.npy");
        if (rows < 0 || columns < 0 || entry.Length != HeaderBytes + ((long)sizeof(double) * rows * columns))
        {
            throw new InvalidDataException($"{name}.npy does not have the size that summary.json implies");
        }

        var matrix = new Matrix(rows, columns);
        using Stream data = entry.Open();
        data.ReadExactly(new byte[HeaderBytes]);
        for (int row = 0; row < rows; row++)
        {
            data.ReadExactly(MemoryMarshal.AsBytes(matrix.Row(row)));
        }

        return matrix;
    }

    public JsonElement ReadLabels()
    {
        using var text = new MemoryStream();
        using Stream entry = Find(LabelsName).Open();
        entry.CopyTo(text);
        return Json.Parse(text.ToArray());
    }

    public CurveSet ReadCurves(JsonElement summary, JsonElement labels)
    {
        int length = summary.Field("locations").GetInt32();
        Matrix values = Read("curves", summary.Field("curves").GetInt32(), length);
        double[] locations = Read("locations", rows: 1, length).Data;
        var curves = new CurveSet(values, locations, labels.Strings("curves"));
        return curves.WithLabels(labels.Text("locationLabel"), labels.Text("valueLabel"));
    }

    public void Dispose()
    {
        if (prefix.Length == 0)
        {
            archive.Dispose();
        }
    }

    private static byte[] Header(int rows, int columns)
    {
        string description = $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({rows}, {columns}), }}";
        string padded = description.PadRight(DescriptionBytes - 1) + "\n";
        return [0x93, .. "NUMPY"u8, 1, 0, DescriptionBytes, 0, .. Encoding.ASCII.GetBytes(padded)];
    }

    private ZipArchiveEntry Find(string name) =>
        archive.GetEntry(prefix + name) ?? throw new InvalidDataException($"{prefix}{name} is missing from {FileName}");

    private Stream Create(string name)
    {
        ZipArchiveEntry entry = archive.CreateEntry(prefix + name, CompressionLevel.NoCompression);
        entry.LastWriteTime = EntryDate;
        return entry.Open();
    }
}
