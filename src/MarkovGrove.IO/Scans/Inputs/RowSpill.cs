using Microsoft.Win32.SafeHandles;

namespace MarkovGrove.IO;

/// <summary>
/// Sorts the rows of a large table by region, through a temporary file, so that memory does not grow with the table
/// whatever its order.
/// </summary>
internal sealed class RowSpill(string folder, SafeFileHandle file, SpilledShape shape, int regionColumn) : IDisposable
{
    private const int MostBuffered = 32 << 20;

    private readonly Dictionary<string, List<Chunk>> chunks = [];
    private readonly Dictionary<string, MemoryStream> buffers = [];
    private readonly BinaryWriter encoder = new(new MemoryStream());
    private long written;
    private long buffered;

    /// <summary>An empty store in a folder, for a table's rows without their column of regions.</summary>
    public static RowSpill Create(string folder, Table table, int regionColumn)
    {
        SafeFileHandle? file = null;
        Writing(folder, () => file = CreateNameless(folder));
        int[] others = table.ColumnsWhere(column => column != regionColumn);
        var shape = new SpilledShape(table.NamesOf(others), table.Separator, table.LineWord)
        {
            Exact = table.IsLiteral ? Array.ConvertAll(others, table.ExactOf) : null,
        };
        return new RowSpill(folder, file!, shape, regionColumn);
    }

    /// <summary>Keeps the table's current row.</summary>
    public void Add(string region, Table table)
    {
        var row = (MemoryStream)encoder.BaseStream;
        row.SetLength(0);
        SpilledRows.Encode(encoder, table, without: regionColumn);
        if (!buffers.TryGetValue(region, out MemoryStream? buffer))
        {
            buffer = new MemoryStream();
            buffers[region] = buffer;
        }

        row.WriteTo(buffer);
        buffered += row.Length;
        if (buffered > MostBuffered)
        {
            Flush();
        }
    }

    /// <summary>Writes out the buffered rows. It must follow the last <see cref="Add"/>.</summary>
    public void Flush()
    {
        foreach ((string region, MemoryStream buffer) in buffers)
        {
            var chunk = new Chunk(written, (int)buffer.Length);
            Writing(folder, () => RandomAccess.Write(file, buffer.GetBuffer().AsSpan(0, chunk.Length), chunk.Offset));
            chunks.TryAdd(region, []);
            chunks[region].Add(chunk);
            written += chunk.Length;
        }

        buffers.Clear();
        buffered = 0;
    }

    public bool Has(string region) => chunks.ContainsKey(region);

    /// <summary>One region's rows under the header. Safe to call from several threads.</summary>
    public RowSource Open(string region)
    {
        var bytes = new MemoryStream();
        foreach (Chunk chunk in chunks[region])
        {
            int start = (int)bytes.Length;
            bytes.SetLength(bytes.Length + chunk.Length);
            Span<byte> target = bytes.GetBuffer().AsSpan(start, chunk.Length);
            int done = 0;
            while (done < chunk.Length)
            {
                done += RandomAccess.Read(file, target[done..], chunk.Offset + done);
            }
        }

        return new SpilledRows(new BinaryReader(bytes), shape);
    }

    public void Dispose()
    {
        file.Dispose();
        encoder.Dispose();
    }

    private static void Writing(string folder, Action write) =>
        Disk.Writing(folder, otherPlace: "split the table, which takes temporary space of its own size here", write);

    private static SafeFileHandle CreateNameless(string folder)
    {
        string path = Path.Combine(folder, $".mgrove-{Path.GetRandomFileName()}");
        SafeFileHandle file = File.OpenHandle(
            path,
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.Delete,
            FileOptions.DeleteOnClose
        );

        // An open file outlives its name, and then not even a killed run leaves it behind.
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return file;
    }

    /// <summary>A part of the file that holds rows of one region.</summary>
    private readonly record struct Chunk(long Offset, int Length);
}
