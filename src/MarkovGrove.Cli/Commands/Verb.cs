namespace MarkovGrove.Cli;

/// <summary>A command of the tool.</summary>
internal abstract class Verb(string name, string description, string example)
{
    public Command Command { get; } = new(name, $"{description}\n\nExample:\n  mgrove {name} {example}");

    public abstract void Run(Invocation run);
}
