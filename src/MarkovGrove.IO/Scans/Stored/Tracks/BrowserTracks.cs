using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The files of a scan's hits for a genome browser, and their list in summary.json.</summary>
internal static class BrowserTracks
{
    private const string FieldName = SummaryTables.TracksField;

    /// <summary>The names that are known before the hits are.</summary>
    public static string[] Files { get; } = [StretchTrack.FileName, EffectTrack.OnlyFileName];

    /// <summary>The files that a scan gets. A shard gets none, since hits need q-values.</summary>
    public static BrowserTrack[] Of(ScanRecord scan) => HasTracks(scan) ? Listed(EffectTrack.AllOf(scan)) : [];

    /// <summary>Writes the files, and returns their list.</summary>
    public static BrowserTrack[] Write(OutputFolder folder, ScanRecord scan)
    {
        if (!HasTracks(scan))
        {
            return [];
        }

        folder.Add(StretchTrack.FileName, stream => StretchTrack.Write(stream, scan));
        EffectTrack[] effects = EffectTrack.AllOf(scan);
        foreach (EffectTrack effect in effects)
        {
            folder.Add(effect.Listing.File, stream => effect.Write(stream, scan.Regions));
        }

        return Listed(effects);
    }

    public static void WriteList(Utf8JsonWriter json, BrowserTrack[] tracks)
    {
        if (tracks.Length > 0)
        {
            json.Objects(FieldName, tracks, track => WriteOne(json, track));
        }
    }

    public static BrowserTrack[] Read(JsonElement summary) =>
        summary.Optional(FieldName) is { } tracks ? [.. tracks.EnumerateArray().Select(ReadOne)] : [];

    private static bool HasTracks(ScanRecord scan) => scan.Survey.IsOnGenome && scan.HasQValues;

    private static BrowserTrack[] Listed(EffectTrack[] effects) =>
        [new BrowserTrack(StretchTrack.FileName, Term: null, Contrast: null), .. effects.Select(one => one.Listing)];

    private static void WriteOne(Utf8JsonWriter json, BrowserTrack track)
    {
        json.WriteString("file", track.File);
        json.WriteString("term", track.Term);
        json.WriteString("contrast", track.Contrast);
    }

    private static BrowserTrack ReadOne(JsonElement json) =>
        new BrowserTrack(json.Text("file"), json.OptionalText("term"), json.OptionalText("contrast"));
}
