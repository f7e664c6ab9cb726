using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace MarkovGrove.IO;

/// <summary>A column of a Parquet file, with what its stored numbers mean.</summary>
/// <param name="Field">The column as the decoder knows it.</param>
/// <param name="CountsPerSecond">The unit, if its whole numbers are times of day or durations.</param>
/// <param name="IsFloat16">Whether its pairs of bytes are numbers.</param>
/// <param name="HoldsMeasurements">
/// Whether its short floats keep their exact values. Labels and times become the decimals that were typed, so that
/// 0.1 is not 0.10000000149011612. The two differ by less than the type's rounding.
/// </param>
internal sealed record ParquetColumn(DataField Field, long? CountsPerSecond, bool IsFloat16, bool HoldsMeasurements)
{
    private const string PandasIndex = "__index_level_0__";

    /// <summary>The columns of a flat file.</summary>
    public static ParquetColumn[] In(ParquetReader reader, ReadOptions options)
    {
        HashSet<string> float16 = ExposeFloat16(reader.Metadata!);
        ParquetSchema schema = reader.Schema;
        if (schema.Fields.FirstOrDefault(field => field is not DataField { IsArray: false }) is { } nested)
        {
            throw new InputException(
                $"Column {Words.Quote(nested.Name)} holds lists or records. "
                    + "Save a flat table, with a column or a row for each point."
            );
        }

        Dictionary<string, long> durations = ArrowDurations.In(reader.CustomMetadata);
        ParquetColumn Describe(DataField field, int index) =>
            new ParquetColumn(
                field,
                durations.TryGetValue(field.Name, out long unit) ? unit : UnitOfTime(field.SchemaElement!),
                float16.Contains(field.Name),
                IsMeasured(field.Name, index, options)
            );

        // Pandas stores its index last; as row names it belongs first.
        return [.. schema.GetDataFields().OrderBy(field => field.Name != PandasIndex).Select(Describe)];
    }

    /// <summary>The decoder has no float16, so those columns lose their annotation and are read as bytes.</summary>
    private static HashSet<string> ExposeFloat16(FileMetaData metadata)
    {
        var names = new HashSet<string>();
        foreach (SchemaElement element in metadata.Schema.Where(element => element.LogicalType?.FLOAT16 is not null))
        {
            element.LogicalType = null;
            names.Add(element.Name);
        }

        return names;
    }

    private static long? UnitOfTime(SchemaElement element) =>
        element switch
        {
            { LogicalType.TIME.Unit.NANOS: not null } => 1_000_000_000,
            { LogicalType.TIME.Unit.MICROS: not null } or { ConvertedType: ConvertedType.TIME_MICROS } => 1_000_000,
            { LogicalType.TIME.Unit.MILLIS: not null } or { ConvertedType: ConvertedType.TIME_MILLIS } => 1_000,
            _ => null,
        };

    private static bool IsMeasured(string name, int index, ReadOptions options)
    {
        bool IsNamed(string wanted) => DesignTable.Matches([name], wanted).Length > 0;
        return options switch
        {
            { Value: { } value } => IsNamed(value),
            { Transpose: true, Time: { } time } => !IsNamed(time),
            { Transpose: true } => index > 0,
            _ => name != PandasIndex && name.Any(char.IsAsciiDigit),
        };
    }
}
