using Parquet;

namespace MarkovGrove.IO;

/// <summary>A Parquet file of flat columns.</summary>
internal sealed class ParquetFormat : IFormat
{
    private const string Name = "Parquet";
    private const string Remedy = "Copy it again, or save the table as text";

    // A text file may begin with the signature too, but lacks this byte, with which the header of a page begins.
    private const byte PageHeaderStart = 0x15;

    public bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith("PAR1"u8) && head.Contains(PageHeaderStart);

    public RowSource OpenRows(PeekedStream bytes, ReadOptions options)
    {
        Stream stream = bytes.IntoSeekable();
        return ForeignFormat.Reading(Name, Remedy, () => Open(stream, options));
    }

    private static ParquetRows Open(Stream stream, ReadOptions options)
    {
        ParquetReader reader = ParquetReader.CreateAsync(stream, leaveStreamOpen: false).GetAwaiter().GetResult();
        return new ParquetRows(stream, reader, ParquetColumn.In(reader, options));
    }

    /// <summary>The names of the columns, and then the rows, with one row group in memory at a time.</summary>
    private sealed class ParquetRows(Stream file, ParquetReader reader, ParquetColumn[] fields) : RowSource
    {
        private const long HeaderLine = 0;

        private readonly DecodedColumn[] columns = new DecodedColumn[fields.Length];
        private int group = -1;
        private int rowsInGroup;
        private int row;
        private long line = HeaderLine - 1;

        public override int Count => fields.Length;

        public override long Line => line;

        public override string LineWord => "row";

        public override bool? HasHeader => true;

        public override bool MoveNext()
        {
            line++;
            if (line == HeaderLine)
            {
                return true;
            }

            row++;
            while (row >= rowsInGroup)
            {
                group++;
                if (group >= reader.RowGroupCount)
                {
                    return false;
                }

                rowsInGroup = ForeignFormat.Reading(Name, Remedy, LoadGroup);
                row = 0;
            }

            return true;
        }

        public override ReadOnlySpan<char> Text(int cell)
        {
            if (line == HeaderLine)
            {
                return fields[cell].Field.Name;
            }

            return columns[cell].Numbers is { } numbers ? ExactText(numbers[row]) : columns[cell].Texts![row];
        }

        public override bool TryStoredNumber(int cell, out double value)
        {
            double[]? numbers = columns[cell].Numbers;
            value = numbers is null ? 0 : numbers[row];
            return numbers is not null;
        }

        public override void Dispose() => reader.DisposeAsync().AsTask().GetAwaiter().GetResult();

        /// <summary>Decodes the current row group, and returns its number of rows.</summary>
        private int LoadGroup()
        {
            using ParquetRowGroupReader source = reader.OpenRowGroupReader(group);
            Limits.RequireValues((double)source.RowCount * fields.Length);
            for (int c = 0; c < fields.Length; c++)
            {
                RequireIntact(source, fields[c]);
                columns[c] = new ColumnDecoder(source, fields[c]).Read();
            }

            return (int)source.RowCount;
        }

        private void RequireIntact(ParquetRowGroupReader source, ParquetColumn column)
        {
            if (source.GetMetadata(column.Field)?.MetaData is { } pages && PageChecksums.AnyFails(file, pages))
            {
                throw new InputException(
                    $"The file is damaged: column {Words.Quote(column.Field.Name)} fails its checksum "
                        + $"in row group {group + 1}. Copy or save it again."
                );
            }
        }
    }
}
