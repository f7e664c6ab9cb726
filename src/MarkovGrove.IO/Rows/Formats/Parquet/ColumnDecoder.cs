using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;
using Parquet;
using Parquet.File.Values.Primitives;
using Parquet.Schema;

namespace MarkovGrove.IO;

/// <summary>A column of one row group: numbers where a double holds them exactly, or else texts.</summary>
internal readonly record struct DecodedColumn(double[]? Numbers, string[]? Texts);

/// <summary>Decodes one column of one row group of a Parquet file.</summary>
internal sealed class ColumnDecoder(ParquetRowGroupReader group, ParquetColumn column)
{
    // Whole numbers from this size on, such as long ids, could lose digits as doubles.
    private const double SmallestInexact = 1e15;

    private readonly DataField field = column.Field;

    public DecodedColumn Read() =>
        field.ClrType.Name switch
        {
            nameof(Int64) when column.CountsPerSecond is { } unit => Texts<long>(count => Clock(count, unit)),
            nameof(Int32) when column.CountsPerSecond is { } unit => Texts<int>(count => Clock(count, unit)),
            _ when column.IsFloat16 => Numbers<ReadOnlyMemory<byte>>(Float16),
            nameof(Double) => Numbers<double>(),
            nameof(Single) => Numbers<float>(Widened),
            nameof(Decimal) => NumbersIfExact<decimal>(),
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
            nameof(Interval) => Texts<Interval>(Clock),
            _ when field.ClrType == typeof(ReadOnlyMemory<char>) => Texts<ReadOnlyMemory<char>>(Plain),
            _ when field.ClrType == typeof(ReadOnlyMemory<byte>) => Texts<ReadOnlyMemory<byte>>(Decoded),
            _ => throw new InputException(
                $"Column {Words.Quote(field.Name)} has a type that is neither a number, a date nor text. "
                    + "Convert or remove it."
            ),
        };

    private static string Plain(ReadOnlyMemory<char> text) => text.ToString();

    private static string Decoded(ReadOnlyMemory<byte> text) => Encoding.UTF8.GetString(text.Span);

    private static string Clock(long count, long countsPerSecond)
    {
        Int128 ticks = (Int128)count * TimeSpan.TicksPerSecond / countsPerSecond;
        return ForeignFormat.Text(TimeSpan.FromTicks(checked((long)ticks)));
    }

    private string Clock(Interval interval)
    {
        if (interval.Months != 0)
        {
            throw new InputException(
                $"Column {Words.Quote(field.Name)} holds intervals in months, which have no fixed length. "
                    + "Convert them to numbers."
            );
        }

        return ForeignFormat.Text(TimeSpan.FromDays(interval.Days) + TimeSpan.FromMilliseconds(interval.Millis));
    }

    private double Float16(ReadOnlyMemory<byte> bytes) => Widened(BinaryPrimitives.ReadHalfLittleEndian(bytes.Span));

    private double Widened<T>(T number)
        where T : INumber<T>
    {
        if (column.HoldsMeasurements)
        {
            return double.CreateChecked(number);
        }

        string shortest = number.ToString(format: null, CultureInfo.InvariantCulture);
        return double.Parse(shortest, CultureInfo.InvariantCulture);
    }

    private DecodedColumn Numbers<T>()
        where T : struct, INumber<T> => Numbers<T>(double.CreateChecked);

    private DecodedColumn Numbers<T>(Func<T, double> number)
        where T : struct => new DecodedColumn(Values(number, missing: double.NaN), Texts: null);

    private DecodedColumn NumbersIfExact<T>()
        where T : struct, INumber<T>
    {
        DecodedColumn decoded = Numbers<T>();
        bool losesDigits = decoded.Numbers!.Any(number => Math.Abs(number) >= SmallestInexact);
        return losesDigits ? Texts<T>() : decoded;
    }

    private DecodedColumn Texts<T>()
        where T : struct => Texts<T>(cell => ForeignFormat.Text(cell));

    private DecodedColumn Texts<T>(Func<T, string> text)
        where T : struct => new DecodedColumn(Numbers: null, Values(text, missing: ""));

    private TResult[] Values<T, TResult>(Func<T, TResult> convert, TResult missing)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            group.ReadAsync<T>(field, optional.AsMemory()).AsTask().GetAwaiter().GetResult();
            return [.. optional.Select(cell => cell is { } known ? convert(known) : missing)];
        }

        var required = new T[group.RowCount];
        group.ReadAsync(field, required.AsMemory()).AsTask().GetAwaiter().GetResult();
        return [.. required.Select(convert)];
    }
}
