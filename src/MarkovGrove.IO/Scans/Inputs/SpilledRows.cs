namespace MarkovGrove.IO;

/// <summary>What a region's rows keep of the table that they came from.</summary>
internal sealed record SpilledShape(string[] Header, char? Separator, string LineWord)
{
    /// <summary>For a literal table, each column's declared labels.</summary>
    public ExactLabels?[]? Exact { get; init; }
}

/// <summary>A header, and then rows as <see cref="Encode"/> wrote them.</summary>
/// <remarks>A row is its line, its count of cells, and for each cell a tag and any content.</remarks>
internal sealed class SpilledRows(BinaryReader reader, SpilledShape shape) : RowSource
{
    private const long HeaderLine = 0;

    private Cell[] cells = [];
    private char[] characters = new char[256];
    private long line = HeaderLine - 1;
    private int count = shape.Header.Length;

    // Counts are mostly zeros, so a zero takes only its tag.
    private enum Tag : byte
    {
        Text,
        Zero,
        Number,
    }

    public override int Count => count;

    public override long Line => line;

    public override string LineWord => shape.LineWord;

    public override bool? HasHeader => true;

    public override char? Separator => shape.Separator;

    public override bool IsLiteral => shape.Exact is not null;

    public override ExactLabels? ExactOf(int column) => shape.Exact?[column];

    /// <summary>Writes the table's current row, less one column.</summary>
    public static void Encode(BinaryWriter writer, Table table, int without)
    {
        writer.Write7BitEncodedInt64(table.Line);
        writer.Write7BitEncodedInt(table.Count - (without < table.Count ? 1 : 0));
        for (int column = 0; column < table.Count; column++)
        {
            if (column == without)
            {
                continue;
            }

            bool isStored = table.TryStoredNumber(column, out double number);
            ReadOnlySpan<char> text = isStored ? [] : table.Text(column);
            if (isStored ? number == 0 : text is "0")
            {
                writer.Write((byte)Tag.Zero);
            }
            else if (isStored)
            {
                writer.Write((byte)Tag.Number);
                writer.Write(number);
            }
            else
            {
                writer.Write((byte)Tag.Text);
                writer.Write7BitEncodedInt(text.Length);
                writer.Write(text);
            }
        }
    }

    public override bool MoveNext()
    {
        if (line < HeaderLine)
        {
            line = HeaderLine;
            return true;
        }

        if (reader.BaseStream.Position == reader.BaseStream.Length)
        {
            return false;
        }

        line = reader.Read7BitEncodedInt64();
        count = reader.Read7BitEncodedInt();
        if (cells.Length < count)
        {
            cells = new Cell[count];
        }

        int used = 0;
        for (int c = 0; c < count; c++)
        {
            cells[c] = (Tag)reader.ReadByte() switch
            {
                Tag.Text => ReadText(ref used),
                Tag.Number => Cell.OfNumber(reader.ReadDouble()),
                _ => Cell.OfNumber(0),
            };
        }

        return true;
    }

    public override ReadOnlySpan<char> Text(int cell)
    {
        if (line == HeaderLine)
        {
            return shape.Header[cell];
        }

        Cell content = cells[cell];
        if (content.IsNumber)
        {
            return content.Number == 0 ? "0" : ExactText(content.Number);
        }

        return characters.AsSpan(content.Start, content.Length);
    }

    public override bool TryStoredNumber(int cell, out double value)
    {
        value = cells[cell].Number;
        return cells[cell].IsNumber;
    }

    public override void Dispose() => reader.Dispose();

    /// <summary>Reads a text into the row's characters, after those already used.</summary>
    private Cell ReadText(ref int used)
    {
        var cell = new Cell(Number: 0, Start: used, Length: reader.Read7BitEncodedInt());
        if (used + cell.Length > characters.Length)
        {
            Array.Resize(ref characters, 2 * (used + cell.Length));
        }

        used += reader.Read(characters, used, cell.Length);
        return cell;
    }

    /// <summary>A number or, with a length of zero or more, a stretch of the row's characters.</summary>
    private readonly record struct Cell(double Number, int Start, int Length)
    {
        public bool IsNumber => Length < 0;

        public static Cell OfNumber(double number) => new Cell(number, Start: 0, Length: -1);
    }
}
