using System.Numerics;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace MarkovGrove.IO;

/// <summary>A Parquet file of flat columns.</summary>
internal sealed class ParquetFormat : IFormat
{
    private const string Name = "Parquet";
    private const string PandasIndex = "__index_level_0__";

    // A text file may begin with the signature too, but lacks this byte, with which the header of a page begins.
    private const byte PageHeaderStart = 0x15;

    // Whole numbers from this size on, such as long ids, could lose digits as doubles.
    private const double SmallestInexact = 1e15;

    public bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith("PAR1"u8) && head.Contains(PageHeaderStart);

    public RowSource OpenRows(PeekedStream bytes, ReadOptions options)
    {
        Stream stream = bytes.IntoSeekable();
        return ForeignFormat.Reading(Name, () => Open(stream));
    }

    private static ParquetRows Open(Stream stream)
    {
        ParquetReader reader = ParquetReader.CreateAsync(stream, leaveStreamOpen: false).GetAwaiter().GetResult();
        if (reader.Schema.Fields.FirstOrDefault(field => field is not DataField { IsArray: false }) is { } nested)
        {
            throw new InputException(
                $"Column {Words.Quote(nested.Name)} holds lists or records. "
                    + "Save a flat table, with a column or a row for each point."
            );
        }

        // Pandas stores its index last; as row names it belongs first.
        DataField[] fields = [.. reader.Schema.GetDataFields().OrderBy(field => field.Name != PandasIndex)];
        return new ParquetRows(reader, fields);
    }

    /// <summary>A column of one row group: numbers where a double holds them exactly, or else texts.</summary>
    private readonly record struct Column(double[]? Numbers, string[]? Texts);

    /// <summary>Decodes one column of one row group.</summary>
    private sealed class ColumnReader(ParquetRowGroupReader group, DataField field)
    {
        public Column Read() =>
            field.ClrType.Name switch
            {
                nameof(Double) => Numbers<double>(),
                nameof(Single) => Numbers<float>(),
                nameof(Decimal) => Numbers<decimal>(),
                nameof(Int64) => NumbersIfExact<long>(),
                nameof(UInt64) => NumbersIfExact<ulong>(),
                nameof(Int32) => Numbers<int>(),
                nameof(UInt32) => Numbers<uint>(),
                nameof(Int16) => Numbers<short>(),
                nameof(UInt16) => Numbers<ushort>(),
                nameof(SByte) => Numbers<sbyte>(),
                nameof(Byte) => Numbers<byte>(),
                nameof(Boolean) => Texts<bool>(),
                nameof(Guid) => Texts<Guid>(),
                nameof(DateTime) => Texts<DateTime>(),
                nameof(DateOnly) => Texts<DateOnly>(),
                nameof(TimeOnly) => Texts<TimeOnly>(),
                nameof(TimeSpan) => Texts<TimeSpan>(),
                _ when field.ClrType == typeof(ReadOnlyMemory<char>) => Texts<ReadOnlyMemory<char>>(Plain),
                _ when field.ClrType == typeof(ReadOnlyMemory<byte>) => Texts<ReadOnlyMemory<byte>>(Decoded),
                _ => throw new InputException(
                    $"Column {Words.Quote(field.Name)} has a type that is neither a number, a date nor text. "
                        + "Convert or remove it."
                ),
            };

        private static string Plain(ReadOnlyMemory<char>? text) => text?.ToString() ?? "";

        private static string Decoded(ReadOnlyMemory<byte>? text) =>
            text is { } bytes ? Encoding.UTF8.GetString(bytes.Span) : "";

        private Column Numbers<T>()
            where T : struct, INumber<T>
        {
            double[] numbers = Values<T, double>(cell => cell is { } known ? double.CreateChecked(known) : double.NaN);
            return new Column(numbers, Texts: null);
        }

        private Column NumbersIfExact<T>()
            where T : struct, INumber<T>
        {
            Column column = Numbers<T>();
            bool losesDigits = column.Numbers!.Any(number => Math.Abs(number) >= SmallestInexact);
            return losesDigits ? Texts<T>() : column;
        }

        private Column Texts<T>()
            where T : struct => Texts<T>(cell => ForeignFormat.Text(cell));

        private Column Texts<T>(Func<T?, string> text)
            where T : struct => new Column(Numbers: null, Values(text));

        private TResult[] Values<T, TResult>(Func<T?, TResult> convert)
            where T : struct
        {
            if (field.IsNullable)
            {
                var optional = new T?[group.RowCount];
                group.ReadAsync<T>(field, optional.AsMemory()).AsTask().GetAwaiter().GetResult();
                return [.. optional.Select(convert)];
            }

            var required = new T[group.RowCount];
            group.ReadAsync(field, required.AsMemory()).AsTask().GetAwaiter().GetResult();
            return [.. required.Select(value => convert(value))];
        }
    }

    /// <summary>The names of the columns, and then the rows, with one row group in memory at a time.</summary>
    private sealed class ParquetRows(ParquetReader reader, DataField[] fields) : RowSource
    {
        private const long HeaderLine = 0;

        private readonly Column[] columns = new Column[fields.Length];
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

                rowsInGroup = ForeignFormat.Reading(Name, LoadGroup);
                row = 0;
            }

            return true;
        }

        public override ReadOnlySpan<char> Text(int cell)
        {
            if (line == HeaderLine)
            {
                return fields[cell].Name;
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
                columns[c] = new ColumnReader(source, fields[c]).Read();
            }

            return (int)source.RowCount;
        }
    }
}
