using System.Runtime.ExceptionServices;

namespace MarkovGrove;

/// <summary>How far a long call has come.</summary>
/// <param name="Stage">What is being done, in words for a user.</param>
/// <param name="Fraction">The share of that stage that is done, from 0 to 1.</param>
public readonly record struct WorkProgress(string Stage, double Fraction);

/// <summary>The threads, cancellation and progress of one call.</summary>
/// <remarks>Callers cut work into pieces that do not depend on the thread count, which keeps results identical.</remarks>
internal sealed class Work(
    int? threads,
    IProgress<WorkProgress>? progress = null,
    CancellationToken cancellation = default
)
{
    public static Work Serial { get; } = new(1);

    public int Threads { get; } = threads ?? Environment.ProcessorCount;

    /// <summary>The same cancellation, for work inside a piece that is already running in parallel.</summary>
    public Work Inner => new(1, null, cancellation);

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    public void Report(string stage, double fraction) => progress?.Report(new(stage, fraction));

    public void For(int count, Action<int> body) => For(count, () => 0, (index, _) => body(index));

    /// <summary>Runs the pieces, giving each thread one workspace, which is disposed afterwards if it can be.</summary>
    public void For<TWorkspace>(int count, Func<TWorkspace> create, Action<int, TWorkspace> body)
    {
        int next = -1;
        ExceptionDispatchInfo? failure = null;
        void Drain()
        {
            TWorkspace? workspace = default;
            try
            {
                workspace = create();
                for (int index; failure is null && (index = Interlocked.Increment(ref next)) < count; )
                {
                    ThrowIfCancelled();
                    body(index, workspace);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
            finally
            {
                (workspace as IDisposable)?.Dispose();
            }
        }

        if (count == 0)
            return;
        var helpers = new Task[Math.Min(Threads, count) - 1];
        for (int i = 0; i < helpers.Length; i++)
            helpers[i] = Task.Run(Drain, CancellationToken.None);
        Drain();
        Task.WaitAll(helpers, CancellationToken.None);
        failure?.Throw();
    }
}
