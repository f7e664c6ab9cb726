using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>state.npz: NumPy matrices and one JSON text, holding what summary.json does not, so that a folder reopens without its input.</summary>
internal sealed class StateArchive(Stream stream, ZipArchiveMode mode) : IDisposable
{
    public const string FileName = "state.npz";

    private const string Labels = "labels.json";
    private const int HeaderBytes = 128;

    private readonly ZipArchive archive = new(stream, mode, leaveOpen: mode == ZipArchiveMode.Create);

    public void Write(string name, Matrix matrix)
    {
        using Stream entry = Create($"{name}.npy");
        entry.Write(Header(matrix.Rows, matrix.Columns));
        for (int row = 0; row < matrix.Rows; row++)
            entry.Write(MemoryMarshal.AsBytes(matrix.Row(row)));
    }

    public void Write(string name, IEnumerable<IEnumerable<double>> rows, int columns) =>
        Write(name, Matrix.FromRows([.. rows.Select(row => row as double[] ?? [.. row])], columns));

    /// <summary>Writes the curves, and the text that goes with them.</summary>
    public void Write(CurveSet curves, Action<Utf8JsonWriter> moreLabels)
    {
        Write("curves", curves.Values);
        Write("locations", [curves.Locations], curves.Length);
        using Stream entry = Create(Labels);
        entry.Write(
            Json.Object(json =>
            {
                json.Strings("curves", curves.Names);
                json.WriteString("locationLabel", curves.LocationLabel);
                json.WriteString("valueLabel", curves.ValueLabel);
                moreLabels(json);
            })
        );
    }

    public Matrix Read(string name, int rows, int columns)
    {
        ZipArchiveEntry entry = Find($"{name}.npy");
        if (rows < 0 || columns < 0 || entry.Length != HeaderBytes + (8L * rows * columns))
            throw new InvalidDataException($"{name}.npy does not have the size that summary.json implies");
        var matrix = new Matrix(rows, columns);
        using Stream data = entry.Open();
        data.ReadExactly(new byte[HeaderBytes]);
        for (int row = 0; row < rows; row++)
            data.ReadExactly(MemoryMarshal.AsBytes(matrix.Row(row)));
        return matrix;
    }

    public CurveSet ReadCurves(JsonElement summary, out JsonElement labels)
    {
        using (var text = new MemoryStream())
        {
            using (Stream entry = Find(Labels).Open())
                entry.CopyTo(text);
            labels = Json.Parse(text.ToArray());
        }

        int length = summary.Field("locations").GetInt32();
        return new CurveSet(
            Read("curves", summary.Field("curves").GetInt32(), length),
            Read("locations", 1, length).Data,
            labels.Strings("curves")
        ).WithLabels(labels.Text("locationLabel"), labels.Text("valueLabel"));
    }

    public void Dispose() => archive.Dispose();

    private static byte[] Header(int rows, int columns) =>
        [
            0x93,
            .. "NUMPY"u8,
            1,
            0,
            HeaderBytes - 10,
            0,
            .. Encoding.ASCII.GetBytes(
                $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({rows}, {columns}), }}".PadRight(HeaderBytes - 11)
                    + "\n"
            ),
        ];

    private ZipArchiveEntry Find(string name) =>
        archive.GetEntry(name) ?? throw new InvalidDataException($"{name} is missing from {FileName}");

    private Stream Create(string name)
    {
        ZipArchiveEntry entry = archive.CreateEntry(name, CompressionLevel.NoCompression);

        // A fixed date keeps the files of equal runs equal.
        entry.LastWriteTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
        return entry.Open();
    }
}
