using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace MarkovGrove.IO;

/// <summary>The rows of a NumPy .npy matrix of real numbers. A vector is one row.</summary>
internal sealed partial class NpyRows : RowSource
{
    private readonly Stream stream;
    private readonly int rows,
        columns,
        size;
    private readonly char kind;
    private readonly bool bigEndian,
        byColumns;

    // One row at a time; or for a matrix stored by columns, all of it, in pieces that are made only as the data arrive.
    private readonly List<byte[]> data = [];
    private int row = -1;

    public NpyRows(Stream stream)
    {
        this.stream = stream;
        byte[] start = Read(10);
        long length =
            start[6] == 1
                ? BinaryPrimitives.ReadUInt16LittleEndian(start.AsSpan(8))
                : BinaryPrimitives.ReadUInt32LittleEndian([start[8], start[9], .. Read(2)]);
        string header = length <= 1 << 16 ? Encoding.Latin1.GetString(Read((int)length)) : "";
        Match type = TypePattern().Match(header),
            shape = ShapePattern().Match(header);
        InputException.Require(
            type.Success,
            "This .npy file does not hold plain real numbers. Save it with numpy.save(path, array.astype(float))."
        );
        InputException.Require(
            shape.Success,
            "This .npy file is not a vector or a matrix. Save an array with a curve in each row."
        );
        (bigEndian, kind, size) = (type.Groups[1].Value == ">", type.Groups[2].Value[0], type.Groups[2].Value[1] - '0');
        double Dimension(int group) => double.Parse(shape.Groups[group].Value, CultureInfo.InvariantCulture);
        (double height, double width) = shape.Groups[2].Success ? (Dimension(1), Dimension(2)) : (1, Dimension(1));
        InputException.Require(
            height * width > 0,
            "This .npy file holds no values. Save an array with a curve in each row."
        );
        Limits.RequireValues(height * width);
        InputException.Require(
            width <= Limits.Columns,
            $"This matrix has more than the limit of {Words.Count(Limits.Columns, "column")}. Save the curves as columns, and add --transpose."
        );
        (rows, columns) = ((int)height, (int)width);
        byColumns = header.Contains("True", StringComparison.Ordinal) && rows > 1 && columns > 1;
        if (byColumns)
            InputException.Require(
                (long)rows * size <= 1 << 28,
                "This matrix is too tall to read in Fortran order. Save it with numpy.ascontiguousarray."
            );
        for (int c = 0; c < columns && byColumns; c++)
            data.Add(Read(rows * size));
    }

    public override int Count => columns;

    public override long Line => row + 1;

    public override string LineWord => "row";

    public override bool? HasHeader => false;

    public override bool MoveNext()
    {
        if (row + 1 >= rows)
            return false;
        if (!byColumns && data.Count == 0)
            data.Add(new byte[columns * size]);
        if (!byColumns)
            Fill(data[0]);
        row++;
        return true;
    }

    public override ReadOnlySpan<char> Text(int cell) => Value(cell).ToString("R", CultureInfo.InvariantCulture);

    public override bool TryStoredNumber(int cell, out double value)
    {
        value = Value(cell);
        return true;
    }

    public override void Dispose() => stream.Dispose();

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"]([<>|=]?)(f[248]|[iu][1248]|b1)['"]""")]
    private static partial Regex TypePattern();

    [GeneratedRegex("""['"]shape['"]\s*:\s*\(\s*([0-9]{1,20})L?\s*,\s*(?:([0-9]{1,20})L?\s*,?\s*)?\)""")]
    private static partial Regex ShapePattern();

    private double Value(int cell)
    {
        ReadOnlySpan<byte> bytes = byColumns ? data[cell].AsSpan(row * size, size) : data[0].AsSpan(cell * size, size);
        ulong bits = 0;
        for (int i = 0; i < size; i++)
            bits = (bits << 8) | bytes[bigEndian ? i : size - 1 - i];
        return (kind, size) switch
        {
            ('f', 8) => BitConverter.UInt64BitsToDouble(bits),
            ('f', 4) => BitConverter.UInt32BitsToSingle((uint)bits),
            ('f', _) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
            ('i', _) => (long)(bits << (64 - (8 * size))) >> (64 - (8 * size)),
            _ => bits,
        };
    }

    private byte[] Read(int count) => Fill(new byte[count]);

    private byte[] Fill(byte[] buffer) =>
        stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) == buffer.Length
            ? buffer
            : throw new InputException("This .npy file ends before its data do. Copy or save it again.");
}
