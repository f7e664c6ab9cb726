namespace MarkovGrove;

/// <summary>What <see cref="FunctionalAnova.Fit"/> found.</summary>
public sealed class AnovaResult
{
    private Node[]? nodes;
    private FittedModel? model;

    internal AnovaResult(
        CurveSet curves,
        Design design,
        AnovaOptions options,
        Hyperparameters hyperparameters,
        FittedModel? model = null
    ) => (Curves, Design, Options, Hyperparameters, this.model) = (curves, design, options, hyperparameters, model);

    /// <summary>The curves that were analysed.</summary>
    public CurveSet Curves { get; internal set; }

    /// <summary>Their design.</summary>
    public Design Design { get; }

    /// <summary>The options, with the preset's values written out.</summary>
    public AnovaOptions Options { get; internal set; }

    /// <summary>The hyperparameters, estimated or given.</summary>
    public Hyperparameters Hyperparameters { get; }

    /// <summary>The log marginal likelihood of the mother coefficients; with subjects, summed over the strata.</summary>
    public double LogMarginalLikelihood { get; internal init; }

    /// <summary>Whether the estimation of the hyperparameters reached an optimum.</summary>
    public bool Converged { get; internal init; }

    /// <summary>What a reader of these results should know.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>The evidence about each term.</summary>
    public IReadOnlyList<TermResult> Terms { get; internal init; } = [];

    /// <summary>Where the tests show differences: the stretches of every term.</summary>
    public IReadOnlyList<Stretch> Stretches => [.. Terms.SelectMany(term => term.Stretches)];

    /// <summary>The test of each of <see cref="Effects"/>, in the same order.</summary>
    public IReadOnlyList<ContrastTest> Contrasts { get; internal set; } = [];

    /// <summary>The standard contrasts of each term, then the simple effects, then the custom contrasts.</summary>
    public IReadOnlyList<EffectCurve> Effects { get; internal set; } = [];

    /// <summary>The baseline (the intercept's curve), each level's mean, and the cell means of interactions.</summary>
    public IReadOnlyList<EffectCurve> Means { get; internal init; } = [];

    /// <summary>For each node, the posterior probability that the baseline is on.</summary>
    public IReadOnlyList<double> BaselinePmap { get; internal init; } = [];

    /// <summary>The nodes of the tree, coarsest level first, left to right.</summary>
    public IReadOnlyList<Node> Nodes
    {
        get => nodes ??= LocateNodes();
        internal init => nodes = [.. value];
    }

    /// <summary>The likelihood evaluations that the estimation took.</summary>
    internal int Passes { get; init; }

    /// <summary>The posterior. A reopened result rebuilds it from its hyperparameters, with no new fit.</summary>
    internal FittedModel Model => model ??= Rebuild(Options.Draws);

    /// <summary>A term, by its name.</summary>
    public TermResult Term(string name) =>
        Terms.FirstOrDefault(term => term.Name == name) ?? throw Unknown("term", name, Terms.Select(term => term.Name));

    /// <summary>One of <see cref="Effects"/> or <see cref="Means"/>, by its name.</summary>
    public EffectCurve Effect(string name) =>
        Effects.Concat(Means).FirstOrDefault(effect => effect.Name == name)
        ?? throw Unknown("contrast", name, Effects.Concat(Means).Select(effect => effect.Name));

    /// <summary>This result with more contrasts. They are exactly what the fit would have given had it been asked for them.</summary>
    public AnovaResult WithContrasts(
        IEnumerable<Contrast> contrasts,
        IProgress<WorkProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        Contrast[] added = [.. contrasts.Except(Options.Contrasts)];
        if (added.Length == 0)
            return this;
        Estimand[] custom = StandardContrasts.Custom(added, Model.Layout, Effects.Select(effect => effect.Name));
        var copy = (AnovaResult)MemberwiseClone();
        var work = new Work(Options.Threads, progress, cancellation);
        copy.Effects = [.. Effects, .. EffectEstimator.Estimate(Model, custom, work)];
        copy.Contrasts = ContrastTests.Adjusted([
            .. Contrasts,
            .. FunctionalAnova.TestContrasts(Model, custom, Terms, work),
        ]);
        copy.Options = Options with { Contrasts = [.. Options.Contrasts, .. added] };
        return copy;
    }

    /// <summary>Exact draws of a contrast from the grove's posterior, father included: an array of locations for each draw.</summary>
    /// <remarks>Draw i is the same joint draw for every expression. In the default model the estimates and bands are less shrunk than these draws.</remarks>
    public double[][] Draw(string expression, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        if (Model.Options.Draws == 0)
            model = Rebuild(1);
        return EffectEstimator.Draw(Model, [ContrastParser.Weights(expression, Model.Layout)], count)[0];
    }

    /// <summary>Gives a result that was stored without them its stretches and the tests of its contrasts.</summary>
    internal void CompleteTests()
    {
        var work = new Work(Options.Threads);
        Dictionary<string, Estimand> known = StandardContrasts
            .All(Model.Layout, Options.Contrasts, Options.IsPaper)
            .ToDictionary(contrast => contrast.Name);
        Contrasts = ContrastTests.Adjusted(
            FunctionalAnova.TestContrasts(Model, [.. Effects.Select(effect => known[effect.Name])], Terms, work)
        );
        foreach ((int t, TermResult term) in Terms.Index())
        {
            if (term.PValue is not { } pValue)
                continue;
            term.Stretches = TermTest.Locate(Model.Tested(work), t, pValue, Options.ChosenPermutations, work);
            term.VarianceRatio = Model.Tested(work).Spreads[t].Inflation;
        }
    }

    private static InputException Unknown(string kind, string name, IEnumerable<string> known) =>
        new($"There is no {kind} {Words.Quote(name)}. Use one of {Words.QuotedList(known)}.");

    private FittedModel Rebuild(int draws) =>
        new(
            Curves,
            new(Design, Options.ChosenCoding, Curves.Count),
            Options with
            {
                Hyperparameters = Hyperparameters,
                Draws = draws,
            },
            new(Options.Threads)
        );

    private Node[] LocateNodes()
    {
        var transform = WaveletTransform.For(Curves.Length, Options.ChosenWavelet, Options.ChosenBoundary);
        double Location(double point)
        {
            int below = Math.Min((int)point, Curves.Length - 2);
            return double.Lerp(Curves.Locations[below], Curves.Locations[below + 1], point - below);
        }

        var located = new Node[transform.Tree.Nodes];
        for (int level = 0; level < transform.Tree.Levels; level++)
        {
            double[] edges = transform.Edges(level);
            for (int k = 0; k < edges.Length - 1; k++)
                located[transform.Tree.Start(level) + k] = new(level, k, Location(edges[k]), Location(edges[k + 1]));
        }

        return located;
    }
}
