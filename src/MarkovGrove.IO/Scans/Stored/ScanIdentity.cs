using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>What makes two runs parts of the same scan.</summary>
/// <param name="Options">The digest of the release, the formula and every option that can change a result.</param>
/// <param name="Inputs">The digest of the input files.</param>
/// <param name="Shard">The part of the scan, from 1.</param>
/// <param name="Shards">The number of parts.</param>
internal sealed record ScanIdentity(string Options, string Inputs, int Shard, int Shards)
{
    /// <summary>How a line that holds an identity begins.</summary>
    public static ReadOnlySpan<byte> LineStart => "{\"optionsDigest\":"u8;

    public static ScanIdentity From(JsonElement json) =>
        new ScanIdentity(
            json.Text("optionsDigest"),
            json.Text("inputsDigest"),
            json.Field("shard").GetInt32(),
            json.Field("shards").GetInt32()
        );

    /// <summary>How another scan differs, shard apart; null if it does not.</summary>
    public string? Difference(ScanIdentity other)
    {
        if (Options != other.Options)
        {
            return "other options, or another release";
        }

        if (Inputs != other.Inputs)
        {
            return "other inputs";
        }

        return Shards != other.Shards ? "another number of shards" : null;
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("optionsDigest", Options);
        json.WriteString("inputsDigest", Inputs);
        json.WriteNumber("shard", Shard);
        json.WriteNumber("shards", Shards);
    }
}
