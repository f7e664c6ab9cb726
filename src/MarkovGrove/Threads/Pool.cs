namespace MarkovGrove;

/// <summary>
/// Workspaces that outlive one parallel loop, so that a loop run many times takes their memory only once.
/// </summary>
internal sealed class Pool<T>(Func<T> create) : IDisposable
    where T : class, IDisposable
{
    private readonly Stack<T> idle = new();

    /// <summary>Lends a workspace that no other thread has, for the length of the action.</summary>
    public void Use(Action<T> action)
    {
        T workspace = TakeIdle() ?? create();
        try
        {
            action(workspace);
        }
        finally
        {
            GiveBack(workspace);
        }
    }

    public void Dispose()
    {
        while (idle.TryPop(out T? workspace))
        {
            workspace.Dispose();
        }
    }

    private T? TakeIdle()
    {
        lock (idle)
        {
            return idle.TryPop(out T? workspace) ? workspace : null;
        }
    }

    private void GiveBack(T workspace)
    {
        lock (idle)
        {
            idle.Push(workspace);
        }
    }
}
