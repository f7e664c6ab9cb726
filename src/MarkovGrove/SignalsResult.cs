namespace MarkovGrove;

/// <summary>What <see cref="FunctionalAnova.FitSignals"/> found.</summary>
public sealed class SignalsResult
{
    private const string MixedTests =
        "This result was stored with version 1 of the test, and its terms keep those p-values. Contrasts added since "
        + "were tested by version 2, unless they only repeat a term. Fit again to have one test for all.";

    internal SignalsResult(SignalSet signals, IReadOnlyList<AnovaResult> fits)
    {
        Signals = signals;
        Fits = fits;

        // An unnamed signal takes no fit over, since that may be one of several, seen alone.
        foreach ((AnovaResult fit, string name) in fits.Zip(signals.NamesIfAny ?? []))
        {
            fit.Owner = (name, this);
        }
    }

    /// <summary>The signals that were analysed.</summary>
    public SignalSet Signals { get; }

    /// <summary>
    /// Each signal's own grove, effects and bands. Its p-values, stretches and simultaneous bands allow for all the
    /// signals.
    /// </summary>
    public IReadOnlyList<AnovaResult> Fits { get; internal set; }

    /// <summary>The design of the observations.</summary>
    public Design Design => Fits[0].Design;

    /// <inheritdoc cref="AnovaResult.Options"/>
    public AnovaOptions Options => Fits[0].Options;

    /// <summary>The evidence about each term.</summary>
    public IReadOnlyList<JointTermResult> Terms { get; internal set; } = [];

    /// <inheritdoc cref="AnovaResult.Stretches"/>
    public IReadOnlyList<Stretch> Stretches => [.. Terms.SelectMany(term => term.Stretches)];

    /// <summary>The test of each contrast over all signals together, adjusted within its term.</summary>
    public IReadOnlyList<ContrastTest> Contrasts { get; internal set; } = [];

    /// <inheritdoc cref="AnovaResult.Warnings"/>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>A term, by its name.</summary>
    public JointTermResult Term(string name) => AnovaResult.Named(name, "term", Terms, term => term.Name);

    /// <summary>One of <see cref="Fits"/>, by its signal's name.</summary>
    public AnovaResult Signal(string name)
    {
        string known = AnovaResult.Named(name, "signal", Signals.Names, signal => signal);
        return Fits[Signals.Names.ToList().IndexOf(known)];
    }

    /// <inheritdoc cref="AnovaResult.WithContrasts"/>
    public SignalsResult WithContrasts(
        IEnumerable<Contrast> contrasts,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        Contrast[] added = [.. contrasts.Except(Options.Contrasts)];
        if (added.Length == 0)
        {
            return this;
        }

        SignalsResult extended = AnovaSteps.WithContrasts(
            this,
            added,
            new Work(Options.Threads, progress, cancellation)
        );
        if (extended.Fits[0].MixesTests)
        {
            extended.Warnings = [.. extended.Warnings.Union([MixedTests])];
        }

        return extended;
    }

    /// <summary>The fit of plain curves, as the case of one signal.</summary>
    internal static SignalsResult OfOnly(AnovaResult fit)
    {
        static JointTermResult Joint(TermResult term) =>
            new(
                term.Name,
                term.Permutation,
                [new SignalEvidence("", term.PValue, term.Pjap)],
                term.Stretches,
                combination: []
            );
        return new SignalsResult(SignalSet.Only(fit.Curves, fit.Design.Table), [fit])
        {
            Terms = [.. fit.Terms.Select(Joint)],
            Contrasts = fit.Contrasts,
            Warnings = fit.Warnings,
        };
    }

    /// <summary>One signal's fit. That of plain curves stands for the whole, and so has all its warnings.</summary>
    internal AnovaResult View(int signal)
    {
        Fits[signal].Warnings = Signals.AreNamed ? Fits[signal].Warnings : Warnings;
        return Fits[signal];
    }
}
