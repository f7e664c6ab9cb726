namespace MarkovGrove;

/// <summary>Analyses regions on several threads, and hands their results back in order.</summary>
internal static class RegionQueue
{
    // Regions in hand for each thread. A strong region takes a hundred times as long as a null one, and the others
    // should not wait for it.
    private const long Lookahead = 256;

    public static IEnumerable<RegionResult> AnalyseInOrder(
        IEnumerable<ScanRegion> regions,
        ScanQuestion question,
        int threads,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var work = new Work(threads: 1, progress: null, stop.Token);
        var schedulers = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads);
        var factory = new TaskFactory(
            stop.Token,
            TaskCreationOptions.None,
            TaskContinuationOptions.None,
            schedulers.ConcurrentScheduler
        );
        var pending = new Queue<Task<RegionResult>>();
        try
        {
            foreach (ScanRegion region in regions)
            {
                pending.Enqueue(factory.StartNew(() => RegionAnalysis.Run(region, question, work)));
                while (pending.Count > 0 && (pending.Peek().IsCompleted || pending.Count >= Lookahead * threads))
                {
                    yield return pending.Dequeue().GetAwaiter().GetResult();
                }
            }

            while (pending.Count > 0)
            {
                yield return pending.Dequeue().GetAwaiter().GetResult();
            }
        }
        finally
        {
            // No region may still be loading once the caller has moved on.
            stop.Cancel();
            WaitIgnoringErrors(Task.WhenAll(pending));
        }
    }

    private static void WaitIgnoringErrors(Task task) =>
        task.ContinueWith(done => done.Exception, TaskScheduler.Default).Wait(CancellationToken.None);
}
