using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace MarkovGrove.IO;

/// <summary>A NumPy .npy matrix of real numbers. A vector is one row.</summary>
internal sealed partial class NpyFormat : IFormat
{
    // The signature, two bytes of version, and the header's length, which from version 2 takes two bytes more.
    private const int PreambleLength = 10;
    private const int VersionAt = 6;
    private const int HeaderLengthAt = 8;
    private const int LongestHeader = 1 << 16;
    private const int MostColumnBytes = 1 << 28;

    public bool Recognises(ReadOnlySpan<byte> head) => head is [0x93, ..] && head[1..].StartsWith("NUMPY"u8);

    public RowSource OpenRows(PeekedStream bytes, ReadOptions options)
    {
        string header = ReadHeader(bytes);
        ElementType type = TypeIn(header);
        Shape shape = ShapeIn(header);
        bool fortranOrder = header.Contains("True", StringComparison.Ordinal);
        bool byColumns = fortranOrder && shape.Rows > 1 && shape.Columns > 1;
        return new NpyRows(bytes, type, shape, byColumns ? ReadColumns(bytes, type, shape) : null);
    }

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"]([<>|=]?)(f[248]|[iu][1248]|b1)['"]""")]
    private static partial Regex TypePattern();

    [GeneratedRegex("""['"]shape['"]\s*:\s*\(\s*([0-9]{1,20})L?\s*,\s*(?:([0-9]{1,20})L?\s*,?\s*)?\)""")]
    private static partial Regex ShapePattern();

    /// <summary>The Python dictionary that describes the array; empty if it claims an absurd length.</summary>
    private static string ReadHeader(Stream bytes)
    {
        byte[] preamble = Read(bytes, PreambleLength);
        byte[] lengthBytes = preamble[HeaderLengthAt..];
        long length =
            preamble[VersionAt] == 1
                ? BinaryPrimitives.ReadUInt16LittleEndian(lengthBytes)
                : BinaryPrimitives.ReadUInt32LittleEndian([.. lengthBytes, .. Read(bytes, count: 2)]);
        return length <= LongestHeader ? Encoding.Latin1.GetString(Read(bytes, (int)length)) : "";
    }

    private static ElementType TypeIn(string header)
    {
        Match type = TypePattern().Match(header);
        InputException.Require(
            type.Success,
            "This .npy file does not hold plain real numbers. Save it with numpy.save(path, array.astype(float))."
        );
        string code = type.Groups[2].Value;
        return new ElementType(Kind: code[0], Size: code[1] - '0', IsBigEndian: type.Groups[1].Value == ">");
    }

    private static Shape ShapeIn(string header)
    {
        Match shape = ShapePattern().Match(header);
        InputException.Require(
            shape.Success,
            "This .npy file is not a vector or a matrix. Save an array with a curve in each row."
        );

        // The sizes stay doubles until they are known to fit.
        double Dimension(int group) => double.Parse(shape.Groups[group].Value, CultureInfo.InvariantCulture);
        bool isMatrix = shape.Groups[2].Success;
        double rows = isMatrix ? Dimension(1) : 1;
        double columns = isMatrix ? Dimension(2) : Dimension(1);
        InputException.Require(
            rows * columns > 0,
            "This .npy file holds no values. Save an array with a curve in each row."
        );
        Limits.RequireValues(rows * columns);
        if (columns > Limits.Columns)
        {
            throw new InputException(
                $"This matrix has more than the limit of {Words.Count(Limits.Columns, "column")}. "
                    + $"Save the curves as columns, and add {Spelled.Transpose}."
            );
        }

        return new Shape((int)rows, (int)columns);
    }

    /// <summary>All of a matrix that is stored by columns, in pieces that are made only as the data arrive.</summary>
    private static List<byte[]> ReadColumns(Stream bytes, ElementType type, Shape shape)
    {
        InputException.Require(
            (long)shape.Rows * type.Size <= MostColumnBytes,
            "This matrix is too tall to read in Fortran order. Save it with numpy.ascontiguousarray."
        );
        var columns = new List<byte[]>();
        while (columns.Count < shape.Columns)
        {
            columns.Add(Read(bytes, shape.Rows * type.Size));
        }

        return columns;
    }

    private static byte[] Read(Stream bytes, int count)
    {
        byte[] buffer = new byte[count];
        Fill(bytes, buffer);
        return buffer;
    }

    private static void Fill(Stream bytes, byte[] buffer)
    {
        int read = bytes.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        InputException.Require(read == buffer.Length, "This .npy file ends before its data do. Copy or save it again.");
    }

    private readonly record struct Shape(int Rows, int Columns);

    /// <summary>A NumPy type: its kind (f, i, u or b), its size in bytes, and their order.</summary>
    private readonly record struct ElementType(char Kind, int Size, bool IsBigEndian)
    {
        public double ValueAt(byte[] elements, int index)
        {
            ReadOnlySpan<byte> bytes = elements.AsSpan(index * Size, Size);
            ulong bits = 0;
            for (int i = 0; i < Size; i++)
            {
                bits = (bits << 8) | bytes[IsBigEndian ? i : Size - 1 - i];
            }

            int unusedBits = 64 - (8 * Size);
            return (Kind, Size) switch
            {
                ('f', 8) => BitConverter.UInt64BitsToDouble(bits),
                ('f', 4) => BitConverter.UInt32BitsToSingle((uint)bits),
                ('f', _) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
                ('i', _) => (long)(bits << unusedBits) >> unusedBits,
                _ => bits,
            };
        }
    }

    /// <summary>Reads a row at a time from the stream, unless the matrix has been read whole, by columns.</summary>
    private sealed class NpyRows(Stream bytes, ElementType type, Shape shape, List<byte[]>? columns) : RowSource
    {
        private readonly byte[] currentRow = columns is null ? new byte[shape.Columns * type.Size] : [];
        private int row = -1;

        public override int Count => shape.Columns;

        public override long Line => row + 1;

        public override string LineWord => "row";

        public override bool? HasHeader => false;

        public override bool MoveNext()
        {
            if (row + 1 >= shape.Rows)
            {
                // A gzipped file has its checksum after the last row.
                bytes.CopyTo(Stream.Null);
                return false;
            }

            if (columns is null)
            {
                Fill(bytes, currentRow);
            }

            row++;
            return true;
        }

        public override ReadOnlySpan<char> Text(int cell) => ExactText(Value(cell));

        public override bool TryStoredNumber(int cell, out double value)
        {
            value = Value(cell);
            return true;
        }

        public override void Dispose() => bytes.Dispose();

        private double Value(int cell) =>
            columns is null ? type.ValueAt(currentRow, cell) : type.ValueAt(columns[cell], row);
    }
}
