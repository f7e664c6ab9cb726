namespace MarkovGrove.IO;

/// <summary>
/// Files that stand in for pipes, which can be read only once. While this is open, whatever opens one of the pipes by
/// its name gets the copy, and messages go on naming the pipe.
/// </summary>
internal sealed class PipeCopies : IDisposable
{
    private static readonly AsyncLocal<PipeCopies?> Current = new();

    private readonly Dictionary<string, string> copyOfPipe = [];

    private PipeCopies() { }

    public int Count => copyOfPipe.Count;

    public static PipeCopies Begin() => Current.Value = new PipeCopies();

    /// <summary>The path at which an input's bytes are to be read.</summary>
    public static string PathOf(string input) => Current.Value?.copyOfPipe.GetValueOrDefault(input) ?? input;

    public void Add(string pipe, string copy) => copyOfPipe.Add(pipe, copy);

    public void Dispose() => Current.Value = null;
}
