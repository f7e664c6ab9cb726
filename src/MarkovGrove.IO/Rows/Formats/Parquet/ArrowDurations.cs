using System.Buffers.Binary;
using System.Text;

namespace MarkovGrove.IO;

/// <summary>
/// Parquet has no type for durations. Pandas, Polars and R store them as plain counts, and give their unit only in
/// the Arrow schema that they attach: a FlatBuffers message, laid out by Arrow's Message.fbs and Schema.fbs.
/// </summary>
internal static class ArrowDurations
{
    private const string SchemaKey = "ARROW:schema";
    private const int MessageHeader = 2;
    private const int SchemaFields = 1;
    private const int FieldName = 0;
    private const int FieldKind = 2;
    private const int FieldType = 3;
    private const int DurationUnit = 0;
    private const byte DurationKind = 18;
    private const int DefaultUnit = 1;

    private static readonly long[] CountsPerSecond = [1, 1_000, 1_000_000, 1_000_000_000];

    /// <summary>The counts in a second of each column of durations, by its name.</summary>
    public static Dictionary<string, long> In(Dictionary<string, string> metadata)
    {
        var durations = new Dictionary<string, long>();
        if (!metadata.TryGetValue(SchemaKey, out string? encoded))
        {
            return durations;
        }

        // The message follows its length, which newer writers put behind a marker of four bytes.
        byte[] bytes = Convert.FromBase64String(encoded);
        var root = new Place(bytes, bytes is [0xFF, 0xFF, 0xFF, 0xFF, ..] ? 8 : 4);
        Place? schema = root.Follow().Field(MessageHeader)?.Follow();
        foreach (Place field in schema?.Field(SchemaFields)?.Follow().Tables() ?? [])
        {
            if (field.Field(FieldKind)?.Byte == DurationKind && field.Field(FieldName) is { } name)
            {
                int unit = field.Field(FieldType)?.Follow().Field(DurationUnit)?.Byte ?? DefaultUnit;
                durations[name.Follow().Text()] = CountsPerSecond[unit];
            }
        }

        return durations;
    }

    /// <summary>A place in a FlatBuffers message.</summary>
    private readonly record struct Place(byte[] Bytes, int At)
    {
        public byte Byte => Bytes[At];

        private int Int32 => BinaryPrimitives.ReadInt32LittleEndian(Bytes.AsSpan(At));

        private int UInt16 => BinaryPrimitives.ReadUInt16LittleEndian(Bytes.AsSpan(At));

        public Place Follow() => Moved(Int32);

        /// <summary>A field of the table that begins here; null if it has its default.</summary>
        public Place? Field(int index)
        {
            Place offsets = Moved(-Int32);
            int entry = 4 + (2 * index);
            int offset = entry < offsets.UInt16 ? offsets.Moved(entry).UInt16 : 0;
            return offset > 0 ? Moved(offset) : null;
        }

        public IEnumerable<Place> Tables()
        {
            for (int i = 1; i <= Int32; i++)
            {
                yield return Moved(4 * i).Follow();
            }
        }

        public string Text() => Encoding.UTF8.GetString(Bytes, At + 4, Int32);

        private Place Moved(int by) => new Place(Bytes, At + by);
    }
}
