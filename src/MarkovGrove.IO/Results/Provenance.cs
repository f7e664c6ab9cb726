using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Where a result came from.</summary>
/// <param name="Command">The arguments that repeat the run; empty for a result made from C#.</param>
/// <param name="Notes">How the file was read.</param>
/// <param name="Dropped">The curves that were left out.</param>
internal sealed record Provenance(
    IReadOnlyList<string> Command,
    IReadOnlyList<string> Notes,
    IReadOnlyList<string> Dropped
)
{
    public static Provenance None { get; } = new([], [], []);

    /// <summary>The release that computed the result.</summary>
    public string Version { get; init; } = OutputFolder.Version;

    public static Provenance From(JsonElement summary)
    {
        string[] command = summary.Strings("command");

        // The test of format 1 now needs its flag to be repeated.
        bool needsFlag = summary.Number("formatVersion") == 1 && command is ["fit" or "scan", ..];
        return new(
            needsFlag ? [.. command, "--variances", "equal"] : command,
            summary.Strings("notes"),
            summary.Strings("droppedCurves")
        )
        {
            Version = summary.Text("version"),
        };
    }

    /// <summary>The record with more flags, each followed by its value. A flag replaces its earlier value unless it is the repeatable one.</summary>
    public Provenance With(string[] flags, string repeatable)
    {
        List<string> command = [.. Command];
        foreach (string[] pair in command.Count == 0 ? [] : flags.Chunk(2))
        {
            int at = Enumerable
                .Range(0, command.Count - 1)
                .FirstOrDefault(i => command[i] == pair[0] && (pair[0] != repeatable || command[i + 1] == pair[1]), -1);
            if (at >= 0)
                command[at + 1] = pair[1];
            else
                command.AddRange(pair);
        }

        return this with
        {
            Command = command,
        };
    }

    /// <summary>The record without some flags and their values.</summary>
    public Provenance Without(params string[] flags) =>
        this with
        {
            Command =
            [
                .. Command.Where(
                    (argument, i) => !flags.Contains(argument) && (i == 0 || !flags.Contains(Command[i - 1]))
                ),
            ],
        };

    /// <summary>The value that a flag was given, if it was.</summary>
    public string? ValueOf(string flag) => Command.SkipWhile(argument => argument != flag).Skip(1).FirstOrDefault();

    public void Write(Utf8JsonWriter json)
    {
        json.Strings("command", Command);
        json.Strings("notes", Notes);
        json.Strings("droppedCurves", Dropped);
    }
}
