using System.Runtime.ExceptionServices;

namespace MarkovGrove;

/// <summary>The threads, cancellation and progress of one call.</summary>
/// <remarks>
/// Callers cut work into pieces that do not depend on the thread count, which keeps results identical.
/// </remarks>
internal sealed class Work(
    int? threads,
    IProgress<WorkProgress>? progress = null,
    CancellationToken cancellation = default
)
{
    public static Work Serial { get; } = new Work(threads: 1);

    public int Threads { get; } = threads ?? Environment.ProcessorCount;

    /// <summary>The same cancellation, for work inside a piece that is already running in parallel.</summary>
    public Work Inner => new Work(threads: 1, progress: null, cancellation);

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    public void Report(string stage, double fraction) => progress?.Report(new WorkProgress(stage, fraction));

    /// <summary>Runs pieces that need no workspace.</summary>
    public void For(int count, Action<int> body) => For(count, create: () => 0, (index, _) => body(index));

    /// <summary>
    /// Applies a function to each item as a piece of its own, and reports progress if a stage is named.
    /// </summary>
    public TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> map, string? stage = null)
    {
        var results = new TResult[items.Count];
        int done = 0;
        void Apply(int index)
        {
            results[index] = map(items[index]);
            if (stage is not null)
            {
                Report(stage, Interlocked.Increment(ref done) / (double)items.Count);
            }
        }

        For(items.Count, Apply);
        return results;
    }

    /// <summary>The same for pieces that can use threads themselves. An only one gets them all.</summary>
    public TResult[] Nest<TItem, TResult>(
        IReadOnlyList<TItem> items,
        Func<TItem, Work, TResult> map,
        string? stage = null
    ) => items.Count == 1 ? [map(items[0], this)] : Map(items, item => map(item, Inner), stage);

    /// <summary>Runs the pieces, giving each thread one workspace, which is disposed afterwards if it can be.</summary>
    /// <remarks>The first failure stops new pieces from starting, and is thrown once every thread has ended.</remarks>
    public void For<TWorkspace>(int count, Func<TWorkspace> create, Action<int, TWorkspace> body)
    {
        if (count == 0)
        {
            return;
        }

        var pieces = new Pieces(count);
        void Drain() => RunPieces(pieces, create, body);

        // The calling thread is one of the workers.
        var helpers = new Task[Math.Min(Threads, count) - 1];
        for (int i = 0; i < helpers.Length; i++)
        {
            helpers[i] = Task.Run(Drain, CancellationToken.None);
        }

        Drain();
        Task.WaitAll(helpers, CancellationToken.None);
        pieces.ThrowIfFailed();
    }

    private void RunPieces<TWorkspace>(Pieces pieces, Func<TWorkspace> create, Action<int, TWorkspace> body)
    {
        TWorkspace? workspace = default;
        try
        {
            workspace = create();
            while (pieces.TryTake(out int index))
            {
                ThrowIfCancelled();
                body(index, workspace);
            }
        }
        catch (Exception error)
        {
            pieces.Fail(error);
        }
        finally
        {
            (workspace as IDisposable)?.Dispose();
        }
    }

    /// <summary>What the threads of one loop share: the pieces that are left, and the first failure.</summary>
    private sealed class Pieces(int count)
    {
        private int lastTaken = -1;
        private ExceptionDispatchInfo? failure;

        public bool TryTake(out int index)
        {
            index = Interlocked.Increment(ref lastTaken);
            return index < count && failure is null;
        }

        public void Fail(Exception error) =>
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), comparand: null);

        public void ThrowIfFailed() => failure?.Throw();
    }
}
