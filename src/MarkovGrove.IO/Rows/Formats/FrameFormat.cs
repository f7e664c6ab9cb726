namespace MarkovGrove.IO;

/// <summary>A frame, in which the clients hand over a table with nothing to guess.</summary>
internal sealed class FrameFormat : IFormat
{
    public bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith(FrameFile.Signature);

    public RowSource OpenRows(PeekedStream bytes, ReadOptions options)
    {
        using Stream stream = bytes.IntoSeekable();
        return new FrameRows(FrameFile.Read(stream));
    }

    /// <summary>The names of the columns, and then the rows.</summary>
    private sealed class FrameRows(FrameColumn[] columns) : RowSource
    {
        private const int HeaderRow = -1;

        private readonly ExactLabels?[] exact = Array.ConvertAll(columns, column =>
            column.Levels is { } levels ? new ExactLabels(levels, column.IsOrdered) : null
        );

        private int row = HeaderRow - 1;

        public override int Count => columns.Length;

        public override long Line => row + 1;

        public override string LineWord => "row";

        public override bool? HasHeader => true;

        public override bool IsLiteral => true;

        public override ExactLabels? ExactOf(int column) => exact[column];

        public override bool MoveNext()
        {
            row = Math.Min(row + 1, columns[0].Values.Length);
            return row < columns[0].Values.Length;
        }

        public override ReadOnlySpan<char> Text(int cell)
        {
            FrameColumn column = columns[cell];
            if (row == HeaderRow)
            {
                return column.Name;
            }

            double value = column.Values[row];
            if (double.IsNaN(value))
            {
                return exact[cell]?.Missing;
            }

            // Adding zero keeps a negative zero from being a label of its own.
            return column.Levels is { } levels ? levels[(int)value] : ExactText(value + 0.0);
        }

        public override bool TryStoredNumber(int cell, out double value)
        {
            bool isNumber = row != HeaderRow && columns[cell].Levels is null;
            value = isNumber ? columns[cell].Values[row] : 0;
            return isNumber;
        }

        public override void Dispose() { }
    }
}
