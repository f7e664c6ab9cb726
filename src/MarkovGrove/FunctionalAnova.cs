namespace MarkovGrove;

/// <summary>Asks whether groups of curves differ, where, and by how much.</summary>
public static class FunctionalAnova
{
    /// <summary>Fits the Markov grove, tests each term and contrast, and estimates contrasts with bands.</summary>
    /// <exception cref="InputException">The curves, design or options cannot be analysed as given.</exception>
    public static AnovaResult Fit(
        CurveSet curves,
        Design design,
        AnovaOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default
    ) => FitSignals(SignalSet.Only(curves, design.Table), design, options, progress, cancellation).View(signal: 0);

    /// <summary>
    /// Asks the same of several signals at once: one p-value for each term, then which signals and where.
    /// </summary>
    /// <param name="signals">The signals.</param>
    /// <param name="design">The design of their observations, as made from <see cref="SignalSet.Table"/>.</param>
    /// <param name="options">The options.</param>
    /// <param name="progress">Is told how far the work has come.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The signals, design or options cannot be analysed as given.</exception>
    public static SignalsResult FitSignals(
        SignalSet signals,
        Design design,
        AnovaOptions? options = null,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options = (options ?? new AnovaOptions()).Resolved();
        options.Validate();
        var work = new Work(options.Threads, progress, cancellation);
        SignalsResult result = AnovaSteps.Fit(signals, design, options, work);
        if (options.HasReference)
        {
            MeanTest.AddTo(result, work);
        }

        return result;
    }
}
