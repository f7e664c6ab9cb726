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
    public static Provenance None { get; } = new(Command: [], Notes: [], Dropped: []);

    public static Provenance Of(IReadOnlyList<string> command) => new(command, Notes: [], Dropped: []);

    /// <summary>The release that computed the result.</summary>
    public string Version { get; init; } = OutputFolder.Version;

    /// <summary>The language in which the run was asked for, if it had inputs in that language's memory.</summary>
    public Client? Client { get; init; } = ClientOf(Command);

    public static Provenance From(JsonElement summary)
    {
        string[] command = summary.Strings("command");

        // The only test of format 1 is not the default, so a command must name it in order to repeat the run.
        if (StoredFolder.IsFormat1(summary) && command is [AnovaStore.Kind or "scan", ..])
        {
            command = [.. command, FlagNames.Of(nameof(AnovaOptions.Variances)), OptionNames.Of(Variances.Equal)];
        }

        return new Provenance(command, summary.Strings("notes"), summary.Strings("droppedCurves"))
        {
            Version = summary.Text("version"),
            Client = summary.OptionalChoice<Client>("client"),
        };
    }

    /// <summary>
    /// The record with more flags, each followed by its value. A flag replaces its earlier value unless it is the
    /// repeatable one.
    /// </summary>
    public Provenance With(string[] flags, string repeatable)
    {
        if (Command.Count == 0)
        {
            return this;
        }

        List<string> command = [.. Command];
        foreach (string[] pair in flags.Chunk(2))
        {
            string flag = pair[0];
            string value = pair[1];
            bool IsReplaced(int at) => command[at] == flag && (flag != repeatable || command[at + 1] == value);
            int earlier = Enumerable.Range(0, command.Count - 1).FirstOrDefault(IsReplaced, defaultValue: -1);
            if (earlier >= 0)
            {
                command[earlier + 1] = value;
            }
            else
            {
                command.AddRange(pair);
            }
        }

        return this with
        {
            Command = command,
        };
    }

    /// <summary>The record without some flags and their values.</summary>
    public Provenance Without(params string[] flags)
    {
        bool IsFlag(int at) => at >= 0 && flags.Contains(Command[at]);
        return this with { Command = [.. Command.Where((_, at) => !IsFlag(at) && !IsFlag(at - 1))] };
    }

    /// <summary>The record with the observations that lacked a signal among what was left out, once.</summary>
    public Provenance WithDroppedFrom(SignalSet signals)
    {
        string[] observations = [.. signals.Dropped.Select(reason => $"The observation with {reason}")];
        return this with { Dropped = [.. Dropped.Where(curve => !observations.Contains(curve)), .. observations] };
    }

    /// <summary>The value that a flag was given, if it was.</summary>
    public string? ValueOf(string flag) => Command.SkipWhile(argument => argument != flag).Skip(1).FirstOrDefault();

    public void Write(Utf8JsonWriter json)
    {
        json.Strings("command", Command);
        if (Client is not null)
        {
            json.Choice("client", Client);
        }

        json.Strings("notes", Notes);
        json.Strings("droppedCurves", Dropped);
    }

    /// <summary>A command on this run's inputs: for a shell, or in the language that alone has them.</summary>
    public string Line(IReadOnlyList<string> arguments) =>
        Client is { } client ? new ClientSpelling(client).Line(arguments) : Shell.Line(arguments);

    private static Client? ClientOf(IReadOnlyList<string> command) =>
        Spelling.FrontEnd is ClientSpelling caller && MemoryInputs.NamesIn(command).Any() ? caller.Client : null;
}
