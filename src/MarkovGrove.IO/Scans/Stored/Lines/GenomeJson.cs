using System.Buffers.Binary;
using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The fields that only a region on a genome has: its range and its effects.</summary>
/// <remarks>
/// An effect is stored in single precision, as a genome browser holds it, and in base 64. That is a quarter of the
/// size of its decimal digits.
/// </remarks>
internal static class GenomeJson
{
    private const string RangeField = "range";
    private const string EffectsField = "effects";

    public static void Write(Utf8JsonWriter json, RegionResult region)
    {
        if (region.Range is { } range)
        {
            json.Object(RangeField, () => WriteRange(json, range));
        }

        if (region.Effects.Count > 0)
        {
            json.Objects(EffectsField, region.Effects, effect => WriteEffect(json, effect));
        }
    }

    public static GenomicRange? ReadRange(JsonElement region)
    {
        if (region.Optional(RangeField) is not { } range)
        {
            return null;
        }

        return new GenomicRange(
            range.Text("chromosome"),
            range.Field("start").GetInt64(),
            range.Field("end").GetInt64()
        )
        {
            Bin = range.Field("bin").GetInt32(),
        };
    }

    public static ScanEffect[] ReadEffects(JsonElement region) =>
        region.Optional(EffectsField) is { } effects ? [.. effects.EnumerateArray().Select(ReadEffect)] : [];

    private static void WriteRange(Utf8JsonWriter json, GenomicRange range)
    {
        json.WriteString("chromosome", range.Chromosome);
        json.WriteNumber("start", range.Start);
        json.WriteNumber("end", range.End);
        json.WriteNumber("bin", range.Bin);
    }

    private static void WriteEffect(Utf8JsonWriter json, ScanEffect effect)
    {
        byte[] bytes = new byte[sizeof(float) * effect.Mean.Count];
        for (int point = 0; point < effect.Mean.Count; point++)
        {
            BinaryPrimitives.WriteSingleLittleEndian(bytes.AsSpan(sizeof(float) * point), (float)effect.Mean[point]);
        }

        json.WriteString("term", effect.Term);
        json.WriteString("contrast", effect.Contrast);
        json.WriteBase64String("mean", bytes);
    }

    private static ScanEffect ReadEffect(JsonElement effect)
    {
        byte[] bytes = effect.Field("mean").GetBytesFromBase64();
        double[] mean = new double[bytes.Length / sizeof(float)];
        for (int point = 0; point < mean.Length; point++)
        {
            mean[point] = BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(sizeof(float) * point));
        }

        return new ScanEffect(effect.Text("term"), effect.Text("contrast"), mean);
    }
}
