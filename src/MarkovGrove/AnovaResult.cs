namespace MarkovGrove;

/// <summary>What <see cref="FunctionalAnova.Fit"/> found.</summary>
public sealed class AnovaResult
{
    // Each is made when it is first needed, if the result did not come with it: one reopened from files has no model.
    private Node[]? nodes;
    private FittedModel? model;
    private FittedModel? modelWithSampler;
    private ContrastSizes? sizes;
    private VarianceComponent[]? components;

    internal AnovaResult(
        CurveSet curves,
        Design design,
        AnovaOptions options,
        Hyperparameters hyperparameters,
        FittedModel? model = null
    )
    {
        Curves = curves;
        Design = design;
        Options = options;
        Hyperparameters = hyperparameters;
        this.model = model;
    }

    /// <summary>The curves that were analysed.</summary>
    public CurveSet Curves { get; internal set; }

    /// <summary>Their design.</summary>
    public Design Design { get; }

    /// <summary>The options, with the preset's values written out.</summary>
    public AnovaOptions Options { get; internal set; }

    /// <summary>The hyperparameters, estimated or given.</summary>
    public Hyperparameters Hyperparameters { get; }

    /// <summary>The log marginal likelihood of the mother coefficients; with subjects, summed over strata.</summary>
    public double LogMarginalLikelihood { get; internal init; }

    /// <summary>Whether the estimation of the hyperparameters reached an optimum.</summary>
    public bool Converged { get; internal init; }

    /// <summary>What a reader of these results should know.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>
    /// The evidence about each term; under <see cref="AnovaOptions.Against"/> the last is <c>mean</c>.
    /// </summary>
    public IReadOnlyList<TermResult> Terms { get; internal set; } = [];

    /// <summary>Where the tests show differences: the stretches of every term.</summary>
    public IReadOnlyList<Stretch> Stretches => [.. Terms.SelectMany(term => term.Stretches)];

    /// <summary>The test of each of <see cref="Effects"/>, in the same order.</summary>
    public IReadOnlyList<ContrastTest> Contrasts { get; internal set; } = [];

    /// <summary>The standard contrasts of each term, then the simple effects, then the custom contrasts.</summary>
    public IReadOnlyList<EffectCurve> Effects { get; internal set; } = [];

    /// <summary>The baseline (the intercept's curve), each level's mean, and the cell means of interactions.</summary>
    public IReadOnlyList<EffectCurve> Means { get; internal init; } = [];

    /// <summary>How much curves vary by subject, by item and by trial; empty without subjects.</summary>
    public IReadOnlyList<VarianceComponent> Components =>
        components ??= Design.Subject is null
            ? []
            : VarianceComponents.Of(Curves, Layout.Of(Design, Coding.Sum, Curves.Count));

    /// <summary>For each node, the posterior probability that the baseline is on.</summary>
    public IReadOnlyList<double> BaselinePmap { get; internal init; } = [];

    /// <summary>The nodes of the tree, coarsest level first, left to right.</summary>
    public IReadOnlyList<Node> Nodes
    {
        get => nodes ??= NodePlaces.Of(Transform, Curves.Locations);
        internal init => nodes = [.. value];
    }

    /// <summary>Of several signals, the one that this is the fit of, and the result that it is part of.</summary>
    internal (string Name, SignalsResult Result)? Owner { get; set; }

    internal string? SignalName => Owner?.Name;

    /// <summary>The result over all signals. Plain curves are the case of one.</summary>
    internal SignalsResult Whole => Owner?.Result ?? Alone;

    /// <summary>This fit as a result of plain curves, which is how one of several signals is saved by itself.</summary>
    internal SignalsResult Alone => SignalsResult.OfOnly(this);

    /// <summary>The reference of the term <c>mean</c>; null if there is none.</summary>
    internal IReadOnlyList<double>? Reference => Options.ReferenceOf(SignalName);

    /// <summary>One of <see cref="TestVersions"/>.</summary>
    internal int TestVersion { get; init; } = TestVersions.Current;

    /// <summary>Whether some contrasts were tested after reopening, by a later test than the terms were.</summary>
    internal bool MixesTests { get; set; }

    /// <summary>The likelihood evaluations that the estimation took.</summary>
    internal int Passes { get; init; }

    /// <summary>The posterior. A reopened result rebuilds it from its hyperparameters, with no new fit.</summary>
    internal FittedModel Model => model ??= Rebuild(Options.Draws);

    private ContrastSizes Sizes => sizes ??= new ContrastSizes(Curves, Design, Options, Reference);

    private WaveletTransform Transform =>
        WaveletTransform.For(Curves.Length, Options.ChosenWavelet, Options.ChosenBoundary);

    /// <summary>A term, by its name.</summary>
    public TermResult Term(string name) => Named(name, "term", Terms, term => term.Name);

    /// <summary>One of <see cref="Effects"/> or <see cref="Means"/>, by its name.</summary>
    public EffectCurve Effect(string name) => Named(name, "contrast", Effects.Concat(Means), effect => effect.Name);

    /// <summary>One of <see cref="Effects"/> in standard deviations of the curves; null without replicates.</summary>
    public StandardisedEffect? Standardised(string contrast) => Sizes.Standardised(ContrastNamed(contrast));

    /// <summary>
    /// How small one of <see cref="Effects"/> is shown to be, also against <see cref="AnovaOptions.Equivalence"/>; null
    /// without replicates.
    /// </summary>
    public EquivalenceResult? Equivalence(string contrast) =>
        Sizes.Equivalence(ContrastNamed(contrast), Options.Equivalence);

    /// <summary>
    /// This result with more contrasts. They are exactly what the fit would have given had it been asked for them.
    /// </summary>
    public AnovaResult WithContrasts(
        IEnumerable<Contrast> contrasts,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        SignalsResult whole = Whole;
        int signal = whole.Fits.ToList().IndexOf(this);
        return whole.WithContrasts(contrasts, progress, cancellation).View(signal);
    }

    /// <summary>
    /// Exact draws of a contrast from the grove's posterior, father included: an array of locations for each draw.
    /// </summary>
    /// <remarks>
    /// Draw i is the same joint draw for every expression. In the default model the estimates and bands are less shrunk
    /// than these draws.
    /// </remarks>
    public double[][] Draw(string expression, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);

        // A fit that makes no bands keeps no sampler.
        FittedModel sampled = Model.Settings.Bands.AreWanted ? Model : modelWithSampler ??= Rebuild(draws: 1);
        return CurveDraws.Of(sampled, ContrastParser.Weights(expression, sampled.Layout), count);
    }

    /// <summary>A copy with the estimates of more contrasts, and the tests of them all.</summary>
    internal AnovaResult With(Contrast[] added, EffectCurve[] effects, ContrastTest[] tests)
    {
        var copy = (AnovaResult)MemberwiseClone();
        copy.Effects = [.. Effects, .. effects];
        copy.Contrasts = tests;
        copy.MixesTests = TestVersion < TestVersions.Current && tests[^1].PValue is not null;
        copy.sizes = null;
        copy.Options = Options with { Contrasts = [.. Options.Contrasts, .. added] };
        return copy;
    }

    internal static T Named<T>(string name, string kind, IEnumerable<T> items, Func<T, string> nameOf)
        where T : class
    {
        if (items.FirstOrDefault(item => nameOf(item) == name) is { } found)
        {
            return found;
        }

        string known = Words.QuotedList(items.Select(nameOf));
        throw new InputException($"There is no {kind} {Words.Quote(name)}. Use one of {known}.");
    }

    private string ContrastNamed(string name) => Named(name, "contrast", Effects, effect => effect.Name).Name;

    private FittedModel Rebuild(int draws)
    {
        AnovaOptions options = Options with { Hyperparameters = Hyperparameters, Draws = draws };
        ModelSettings settings = ModelSettings.Of(options, Curves.Length);
        Layout layout = Layout.Of(Design, settings.Coding, Curves.Count);
        return FittedModel.Fit(Curves, layout, settings, new Work(Options.Threads));
    }
}
