namespace MarkovGrove;

/// <summary>Asks one question of many regions or channels.</summary>
public static class RegionScan
{
    private const int DefaultPermutations = 9999;

    /// <summary>
    /// Analyses the regions in parallel, and yields their results in order. Only as many are in memory as there are
    /// threads.
    /// </summary>
    /// <param name="regions">The regions.</param>
    /// <param name="formula">The formula; with candidates, it has the term <c>candidate</c>.</param>
    /// <param name="options">
    /// The model. <see cref="AnovaOptions.Permutations"/> is the most that a strong region gets, by default 9,999. No
    /// bands are made.
    /// </param>
    /// <param name="subject">For repeated measures, the column that says whose each curve is.</param>
    /// <param name="cancellation">Stops the scan.</param>
    /// <exception cref="InputException">
    /// The formula or options are wrong. A bad region is recorded in its result instead.
    /// </exception>
    public static IEnumerable<RegionResult> Run(
        IEnumerable<ScanRegion> regions,
        string formula,
        AnovaOptions? options = null,
        string? subject = null,
        CancellationToken cancellation = default
    )
    {
        var question = new ScanQuestion(formula, subject, Resolve(options ?? new AnovaOptions(), formula));
        int threads = question.Options.Threads ?? Environment.ProcessorCount;
        return RegionQueue.AnalyseInOrder(regions, question, threads, cancellation);
    }

    /// <summary>
    /// The rows of a whole scan with their q-values. Each term is its own family; with candidates, the family is the
    /// regions, each by its best.
    /// </summary>
    public static IReadOnlyList<ScanRow> WithQValues(IEnumerable<RegionResult> results) => QValues.AddTo([.. results]);

    /// <summary>Checks a scan's formula and options, and writes out the values of a scan's own defaults.</summary>
    internal static AnovaOptions Resolve(AnovaOptions options, string formula)
    {
        bool hasTerms = Formula.Parse(formula, name => name).Terms.Length > 0;
        InputException.Require(hasTerms, "A scan needs a term to test. Give a formula such as group.");
        InputException.Require(
            !options.HasReference && options.Equivalence is null,
            $"A scan takes neither {Spelling.Name(nameof(options.Against))} nor "
                + $"{Spelling.Name(nameof(options.Equivalence))}. Leave them out, or fit the regions as signals."
        );

        int permutations = options.Permutations ?? (options.IsPaper ? 0 : DefaultPermutations);
        AnovaOptions resolved = (options with { Draws = 0, Permutations = permutations }).Resolved();
        resolved.Validate();
        return resolved;
    }
}
