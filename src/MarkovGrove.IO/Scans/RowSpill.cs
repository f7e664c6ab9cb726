using System.Globalization;
using Microsoft.Win32.SafeHandles;

namespace MarkovGrove.IO;

/// <summary>Sorts the rows of a large table by region, through a temporary file, so that memory does not grow with the table whatever its order.</summary>
internal sealed class RowSpill : IDisposable
{
    private const int MostBuffered = 32 << 20;
    private const byte TextTag = 0,
        ZeroTag = 1,
        NumberTag = 2;

    private readonly SafeFileHandle file;
    private readonly Dictionary<string, List<(long Offset, int Length)>> chunks = [];
    private readonly Dictionary<string, MemoryStream> buffers = [];
    private readonly BinaryWriter row = new(new MemoryStream());
    private long written,
        buffered;

    public RowSpill(string folder)
    {
        string path = Path.Combine(folder, $".mgrove-{Path.GetRandomFileName()}");
        file = File.OpenHandle(
            path,
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.Delete,
            FileOptions.DeleteOnClose
        );

        // An open file outlives its name, and then not even a killed run leaves it behind.
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
    }

    /// <summary>Keeps the table's current row, less one column.</summary>
    public void Add(string region, Table table, int without)
    {
        var encoded = (MemoryStream)row.BaseStream;
        encoded.SetLength(0);
        row.Write7BitEncodedInt64(table.Line);
        row.Write7BitEncodedInt(table.Count - (without < table.Count ? 1 : 0));
        for (int c = 0; c < table.Count; c++)
        {
            if (c == without)
                continue;
            bool stored = table.TryStoredNumber(c, out double number);
            ReadOnlySpan<char> text = stored ? [] : table.Text(c);
            byte tag =
                (stored ? number == 0 : text is "0") ? ZeroTag
                : stored ? NumberTag
                : TextTag;
            row.Write(tag);
            if (tag == NumberTag)
                row.Write(number);
            if (tag != TextTag)
                continue;
            row.Write7BitEncodedInt(text.Length);
            row.Write(text);
        }

        if (!buffers.TryGetValue(region, out MemoryStream? buffer))
            buffers[region] = buffer = new();
        encoded.WriteTo(buffer);
        if ((buffered += encoded.Length) > MostBuffered)
            Flush();
    }

    public void Flush()
    {
        foreach ((string region, MemoryStream buffer) in buffers)
        {
            RandomAccess.Write(file, buffer.GetBuffer().AsSpan(0, (int)buffer.Length), written);
            chunks.TryAdd(region, []);
            chunks[region].Add((written, (int)buffer.Length));
            written += buffer.Length;
        }

        buffers.Clear();
        buffered = 0;
    }

    /// <summary>One region's rows under a header. Safe to call from several threads.</summary>
    public RowSource Open(string region, string[] header, char? separator, string lineWord)
    {
        var bytes = new MemoryStream();
        foreach ((long offset, int length) in chunks[region])
        {
            bytes.SetLength(bytes.Length + length);
            for (int done = 0; done < length; )
                done += RandomAccess.Read(
                    file,
                    bytes.GetBuffer().AsSpan((int)bytes.Length - length + done, length - done),
                    offset + done
                );
        }

        return new Rows(new(bytes), header, separator, lineWord);
    }

    public void Dispose()
    {
        file.Dispose();
        row.Dispose();
    }

    private sealed class Rows(BinaryReader reader, string[] header, char? separator, string lineWord) : RowSource
    {
        // A cell is a number, or with a length of zero or more, a stretch of the characters.
        private (double Number, int Start, int Length)[] cells = [];
        private char[] characters = new char[256];
        private long line = -1;
        private int count = header.Length;

        public override int Count => count;

        public override long Line => line;

        public override string LineWord => lineWord;

        public override bool? HasHeader => true;

        public override char? Separator => separator;

        public override bool MoveNext()
        {
            if (line < 0)
                return ++line == 0;
            if (reader.BaseStream.Position == reader.BaseStream.Length)
                return false;
            (line, count) = (reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt());
            if (cells.Length < count)
                cells = new (double, int, int)[count];
            for (int c = 0, used = 0; c < count; c++)
            {
                byte tag = reader.ReadByte();
                int length = tag == TextTag ? reader.Read7BitEncodedInt() : -1;
                cells[c] = (tag == NumberTag ? reader.ReadDouble() : 0, used, length);
                if (length <= 0)
                    continue;
                if (used + length > characters.Length)
                    Array.Resize(ref characters, 2 * (used + length));
                used += reader.Read(characters, used, length);
            }

            return true;
        }

        public override ReadOnlySpan<char> Text(int cell) =>
            line == 0 ? header[cell]
            : cells[cell].Length >= 0 ? characters.AsSpan(cells[cell].Start, cells[cell].Length)
            : cells[cell].Number == 0 ? "0"
            : cells[cell].Number.ToString("R", CultureInfo.InvariantCulture);

        public override bool TryStoredNumber(int cell, out double value)
        {
            value = cells[cell].Number;
            return cells[cell].Length < 0;
        }

        public override void Dispose() => reader.Dispose();
    }
}
