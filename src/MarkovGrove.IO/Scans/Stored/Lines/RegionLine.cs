using System.IO.Hashing;
using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Where a finished region lies in a journal or a stored file.</summary>
/// <param name="Name">The region's name.</param>
/// <param name="Path">The file.</param>
/// <param name="Offset">Where its line begins.</param>
/// <param name="Length">The bytes of its fields: the line without a check or the closing brace.</param>
/// <param name="Hash">Shows whether those bytes are still the same when they are read again.</param>
internal readonly record struct RegionLine(string Name, string Path, long Offset, int Length, uint Hash)
{
    public static RegionLine Of(ReadOnlySpan<byte> fields, string path, long offset) =>
        new RegionLine(NameIn(fields), path, offset, fields.Length, HashOf(fields));

    public bool Matches(ReadOnlySpan<byte> fields) => HashOf(fields) == Hash;

    private static uint HashOf(ReadOnlySpan<byte> fields) => unchecked((uint)XxHash3.HashToUInt64(fields));

    /// <summary>The name is the first field, so the rest need not be parsed.</summary>
    private static string NameIn(ReadOnlySpan<byte> fields)
    {
        var reader = new Utf8JsonReader(fields, isFinalBlock: false, state: default);
        bool beginsWithName = reader.Read() && reader.Read() && reader.ValueTextEquals(RegionRecord.NameField);
        return beginsWithName && reader.Read() && reader.GetString() is { } name
            ? name
            : throw new JsonException("a line names no region");
    }
}
