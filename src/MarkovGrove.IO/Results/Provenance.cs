using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Where a result came from.</summary>
/// <param name="Command">The arguments that repeat the run; empty for a result made from C#.</param>
/// <param name="Notes">How the file was read.</param>
/// <param name="Dropped">The curves that were left out.</param>
internal sealed record Provenance(IReadOnlyList<string> Command, IReadOnlyList<string> Notes, IReadOnlyList<string> Dropped)
{
    public static Provenance None { get; } = new([], [], []);

    /// <summary>The release that computed the result.</summary>
    public string Version { get; init; } = OutputFolder.Version;

    public static Provenance From(JsonElement summary) =>
        new(summary.Strings("command"), summary.Strings("notes"), summary.Strings("droppedCurves")) { Version = summary.Text("version") };

    public void Write(Utf8JsonWriter json)
    {
        json.Strings("command", Command);
        json.Strings("notes", Notes);
        json.Strings("droppedCurves", Dropped);
    }
}
