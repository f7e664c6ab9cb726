namespace MarkovGrove.IO;

/// <summary>A NumPy .npy matrix of real numbers. A vector is one row.</summary>
internal sealed class NpyFormat : IFormat
{
    private const int MostColumnBytes = 1 << 28;

    public bool Recognises(ReadOnlySpan<byte> head) => NpyHeader.Begins(head);

    public RowSource OpenRows(PeekedStream bytes, ReadOptions options)
    {
        NpyHeader header = NpyHeader.Read(bytes);
        ElementType type = header.Numbers
            ?? throw new InputException(
                "This .npy file does not hold plain real numbers. Save it with numpy.save(path, array.astype(float))."
            );
        Shape shape = ShapeIn(header);
        bool byColumns = header.IsFortranOrder && shape.Rows > 1 && shape.Columns > 1;
        return new NpyRows(bytes, type, shape, byColumns ? ReadColumns(bytes, type, shape) : null);
    }

    private static Shape ShapeIn(NpyHeader header)
    {
        if (header.Shape is not { Length: 1 or 2 } lengths)
        {
            throw new InputException(
                "This .npy file is not a vector or a matrix. Save an array with a curve in each row."
            );
        }

        // The sizes stay doubles until they are known to fit.
        double rows = lengths.Length == 2 ? lengths[0] : 1;
        double columns = lengths[^1];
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
            columns.Add(NpyHeader.Read(bytes, shape.Rows * type.Size));
        }

        return columns;
    }

    private readonly record struct Shape(int Rows, int Columns);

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
                NpyHeader.Fill(bytes, currentRow);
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
