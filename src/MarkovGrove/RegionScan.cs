namespace MarkovGrove;

/// <summary>Asks one question of many regions or channels.</summary>
public static class RegionScan
{
    // Regions in hand for each thread. A strong region takes a hundred times as long as a null one, and the others should not wait for it.
    private const int Lookahead = 256;

    /// <summary>Analyses the regions in parallel, and yields their results in order. Only as many are in memory as there are threads.</summary>
    /// <param name="regions">The regions.</param>
    /// <param name="formula">The formula; with candidates, it has the term <c>candidate</c>.</param>
    /// <param name="options">The model. <see cref="AnovaOptions.Permutations"/> is the most that a strong region gets, by default 9,999. No bands are made.</param>
    /// <param name="subject">For repeated measures, the column that says whose each curve is.</param>
    /// <param name="cancellation">Stops the scan.</param>
    /// <exception cref="InputException">The formula or options are wrong. A bad region is recorded in its result instead.</exception>
    public static IEnumerable<RegionResult> Run(
        IEnumerable<ScanRegion> regions,
        string formula,
        AnovaOptions? options = null,
        string? subject = null,
        CancellationToken cancellation = default
    )
    {
        options = Resolve(options ?? new(), formula);
        return InOrder(
            regions,
            options.Threads ?? Environment.ProcessorCount,
            (region, work) => new RegionAnalysis(region.Name, formula, subject, options, work).Run(region.Load),
            cancellation
        );
    }

    /// <summary>The rows of a whole scan with their q-values. Each term is its own family; with candidates, the family is the regions, each by its best.</summary>
    public static IReadOnlyList<ScanRow> WithQValues(IEnumerable<RegionResult> results)
    {
        RegionResult[] all = [.. results];
        Dictionary<string, Func<double, double>> families = Families(all)
            .ToDictionary(family => family.Key, BenjaminiHochberg);
        return
        [
            .. all.SelectMany(region =>
                region.Rows.Select(row =>
                    row.PValue is { } p ? row with { QValue = families[Family(region, row)](p) } : row
                )
            ),
        ];
    }

    /// <summary>The p-values that are judged together, one for each region: each term's under its name, and the best candidates' under no name.</summary>
    internal static IEnumerable<IGrouping<string, double>> Families(IEnumerable<RegionResult> results) =>
        results
            .SelectMany(region =>
                region
                    .Rows.Where(row => row.PValue is not null)
                    .GroupBy(row => Family(region, row), row => row.PValue!.Value)
            )
            .GroupBy(tests => tests.Key, tests => tests.Min());

    internal static AnovaOptions Resolve(AnovaOptions options, string formula)
    {
        InputException.Require(
            new Formula(formula, name => name).Terms.Length > 0,
            "A scan needs a term to test. Give a formula such as group."
        );
        options = (
            options with
            {
                Draws = 0,
                Permutations = options.Permutations ?? (options.IsPaper ? 0 : 9999),
            }
        ).Resolved();
        options.Validate();
        return options;
    }

    private static string Family(RegionResult region, ScanRow row) => region.HasCandidates ? "" : row.Term;

    /// <summary>The smallest false discovery rate at which a p-value would be among those called in this family.</summary>
    private static Func<double, double> BenjaminiHochberg(IEnumerable<double> family)
    {
        double[] sorted = [.. family.Order()],
            rates = new double[sorted.Length + 1];
        rates[^1] = 1;
        for (int i = sorted.Length - 1; i >= 0; i--)
            rates[i] = Math.Min(rates[i + 1], sorted[i] * sorted.Length / (i + 1));
        return p =>
            Array.BinarySearch(sorted, p) is var at && at >= 0
                ? rates[at]
                : Math.Min(rates[~at], p * sorted.Length / ~at);
    }

    private static IEnumerable<RegionResult> InOrder(
        IEnumerable<ScanRegion> regions,
        int threads,
        Func<ScanRegion, Work, RegionResult> analyse,
        CancellationToken cancellation
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var work = new Work(1, null, stop.Token);
        var factory = new TaskFactory(
            stop.Token,
            TaskCreationOptions.None,
            TaskContinuationOptions.None,
            new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler
        );
        var pending = new Queue<Task<RegionResult>>();
        try
        {
            foreach (ScanRegion region in regions)
            {
                pending.Enqueue(factory.StartNew(() => analyse(region, work)));
                while (
                    pending.TryPeek(out Task<RegionResult>? next)
                    && (next.IsCompleted || pending.Count >= (long)Lookahead * threads)
                )
                    yield return pending.Dequeue().GetAwaiter().GetResult();
            }

            while (pending.TryDequeue(out Task<RegionResult>? next))
                yield return next.GetAwaiter().GetResult();
        }
        finally
        {
            // No region may still be loading once the caller has moved on.
            stop.Cancel();
            Task.WhenAll(pending)
                .ContinueWith(all => all.Exception, TaskScheduler.Default)
                .Wait(CancellationToken.None);
        }
    }
}
