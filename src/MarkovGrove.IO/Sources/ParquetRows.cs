using System.Globalization;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace MarkovGrove.IO;

/// <summary>The rows of a Parquet file of flat columns, with one row group in memory at a time. The first row is the names.</summary>
internal sealed class ParquetRows : RowSource
{
    private const string Format = "Parquet";

    private readonly ParquetReader reader;
    private readonly DataField[] fields;

    // Each column of the current row group: a double[] for numbers that a double holds exactly, or else a string[].
    private readonly Array[] columns;
    private int group = -1,
        row,
        rows;
    private long line = -1;

    private ParquetRows(ParquetReader reader)
    {
        this.reader = reader;
        if (reader.Schema.Fields.FirstOrDefault(field => field is not DataField { IsArray: false }) is { } nested)
            throw new InputException(
                $"Column {Words.Quote(nested.Name)} holds lists or records. Save a flat table, with a column or a row for each point."
            );

        // Pandas stores its index last; as row names it belongs first.
        fields = [.. reader.Schema.GetDataFields().OrderBy(field => field.Name != "__index_level_0__")];
        columns = new Array[fields.Length];
    }

    public override int Count => fields.Length;

    public override long Line => line;

    public override string LineWord => "row";

    public override bool? HasHeader => true;

    public static ParquetRows Open(Stream stream) =>
        ForeignFormat.Reading(Format, () =>
            new ParquetRows(ParquetReader.CreateAsync(stream, leaveStreamOpen: false).GetAwaiter().GetResult())
        );

    public override bool MoveNext()
    {
        if (++line == 0)
            return true;
        for (row++; row >= rows; row = 0)
        {
            if (++group >= reader.RowGroupCount)
                return false;
            rows = ForeignFormat.Reading(Format, LoadGroup);
        }

        return true;
    }

    public override ReadOnlySpan<char> Text(int cell) =>
        line == 0 ? fields[cell].Name
        : columns[cell] is double[] numbers ? numbers[row].ToString("R", CultureInfo.InvariantCulture)
        : ((string?[])columns[cell])[row];

    public override bool TryStoredNumber(int cell, out double value)
    {
        value = columns[cell] is double[] numbers ? numbers[row] : 0;
        return columns[cell] is double[];
    }

    public override void Dispose() => reader.DisposeAsync().AsTask().GetAwaiter().GetResult();

    private static TResult[] Read<T, TResult>(ParquetRowGroupReader source, DataField field, Func<T?, TResult> convert)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[source.RowCount];
            source.ReadAsync<T>(field, optional.AsMemory()).AsTask().GetAwaiter().GetResult();
            return [.. optional.Select(convert)];
        }

        var required = new T[source.RowCount];
        source.ReadAsync(field, required.AsMemory()).AsTask().GetAwaiter().GetResult();
        return [.. required.Select(value => convert(value))];
    }

    private static Array ReadColumn(ParquetRowGroupReader source, DataField field)
    {
        double[] Numbers<T>()
            where T : struct, System.Numerics.INumber<T> =>
            Read<T, double>(source, field, value => value is { } number ? double.CreateChecked(number) : double.NaN);
        string[] Texts<T>()
            where T : struct => Read<T, string>(source, field, value => ForeignFormat.Text(value));

        // Long ids would lose digits as doubles.
        Array Whole<T>()
            where T : struct, System.Numerics.INumber<T> =>
            Numbers<T>() is var numbers && !numbers.Any(number => Math.Abs(number) >= 1e15) ? numbers : Texts<T>();
        return field.ClrType.Name switch
        {
            nameof(Double) => Numbers<double>(),
            nameof(Single) => Numbers<float>(),
            nameof(Decimal) => Numbers<decimal>(),
            nameof(Int64) => Whole<long>(),
            nameof(UInt64) => Whole<ulong>(),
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
            _ when field.ClrType == typeof(ReadOnlyMemory<char>) => Read<ReadOnlyMemory<char>, string>(
                source,
                field,
                text => text?.ToString() ?? ""
            ),
            _ when field.ClrType == typeof(ReadOnlyMemory<byte>) => Read<ReadOnlyMemory<byte>, string>(
                source,
                field,
                bytes => bytes is { } known ? Encoding.UTF8.GetString(known.Span) : ""
            ),
            _ => throw new InputException(
                $"Column {Words.Quote(field.Name)} has a type that is neither a number, a date nor text. Convert or remove it."
            ),
        };
    }

    private int LoadGroup()
    {
        using ParquetRowGroupReader source = reader.OpenRowGroupReader(group);
        Limits.RequireValues((double)source.RowCount * fields.Length);
        for (int c = 0; c < fields.Length; c++)
            columns[c] = ReadColumn(source, fields[c]);
        return (int)source.RowCount;
    }
}
