namespace MarkovGrove.Cli;

/// <summary>A command of the tool. Its constructor declares its flags, in the order that the help shows.</summary>
internal abstract class Verb(string name, string description, string example)
{
    public Command Command { get; } = new(name, $"{description}\n\nExample:\n  mgrove {name} {example}");

    public abstract void Run(Invocation run);

    /// <summary>The arguments that repeat a run.</summary>
    /// <remarks>Flags that change no result are omitted, so that equal runs write equal files.</remarks>
    protected string[] RecordedCommand(Invocation run, string operand, Option[] omitted) =>
        [Command.Name, MemoryInputs.Recorded(operand), .. run.FlagsExcept(omitted)];
}
