namespace MarkovGrove;

/// <summary>Workspaces that outlive one parallel loop, so that a loop run many times takes their memory only once.</summary>
internal sealed class Pool<T>(Func<T> create) : IDisposable
    where T : class, IDisposable
{
    private readonly Stack<T> idle = new();

    public void Use(Action<T> action)
    {
        T? workspace;
        lock (idle)
            idle.TryPop(out workspace);
        workspace ??= create();
        try
        {
            action(workspace);
        }
        finally
        {
            lock (idle)
                idle.Push(workspace);
        }
    }

    public void Dispose()
    {
        while (idle.TryPop(out T? workspace))
            workspace.Dispose();
    }
}
