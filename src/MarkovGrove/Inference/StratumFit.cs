namespace MarkovGrove;

/// <summary>The fitted model of one stratum: statistics, hyperparameters and posterior.</summary>
internal sealed class StratumFit
{
    /// <summary>Fits the stratum. The coefficients, a row for each of its rows, are overwritten by their residuals.</summary>
    public StratumFit(
        Stratum stratum,
        string[] terms,
        Matrix coefficients,
        TreeShape tree,
        AnovaOptions options,
        double roundingVariance,
        Work work
    )
    {
        (Stratum, Residuals, Regression) = (stratum, coefficients, new(stratum.Rows));
        Statistics = Summarise(tree, options, roundingVariance * coefficients.Rows);
        Hyperparameters? given = options.Hyperparameters is { } hyper
            ? HyperparameterChecks.For(hyper, stratum.Name, terms, tree.Levels)
            : null;

        PriorVector layout = given is not null
            ? new(
                Statistics,
                stratum.HasBaseline,
                given.Sigma0ByLevel is not null,
                options.Transition,
                given.UpsilonFloor
            )
            : new(
                Statistics,
                stratum.HasBaseline,
                options.ChosenNoise == Noise.ByScale && stratum.ResidualFreedom > 0,
                options.Transition,
                options.IsPaper ? 0 : UpsilonFloor(coefficients.Rows)
            );
        using Grove grove = Grove.For(Statistics);
        if (given is null)
            Fit = EmpiricalBayes.Fit(
                grove,
                layout,
                new(options.ChosenEtaKappa(tree), options.GammaKappa, options.FitKappa, options.Nu, roundingVariance),
                work
            );
        Hyperparameters = given ?? layout.To(Fit!.Values, terms);

        // The posterior comes from the reported values, so that --hyper repeats it to the last digit.
        LevelValues prior = layout.NewLevels();
        layout.Fill(layout.From(Hyperparameters, terms), prior);

        // Were the other terms free to be off, a term could pass for the weak, widespread effect of one that it is correlated with.
        int otherTerms = options.IsPaper ? 0 : Statistics.States - (1 << stratum.FirstTermBlock);
        Evidence =
        [
            .. Enumerable
                .Range(0, Statistics.Blocks)
                .Select(block => grove.Evidence(prior, block, otherTerms & ~(1 << block))),
        ];
        Posterior = grove.Finish(prior, forSampling: options.Draws > 0);
        HyperparameterChecks.RequireFinite(Posterior.LogEvidence);
        Father = new(Statistics, stratum.HasBaseline, prior.Variance[0]);
        Unshrunk = options.IsPaper || stratum.ResidualFreedom == 0 ? null : UnshrunkNodes.Of(this);
    }

    public Stratum Stratum { get; }

    public LeastSquares Regression { get; }

    public Matrix Residuals { get; }

    public NodeStatistics Statistics { get; }

    /// <summary>How the hyperparameters were reached; null if they were given.</summary>
    public FittedPrior? Fit { get; }

    public Hyperparameters Hyperparameters { get; }

    /// <summary>The evidence about each block.</summary>
    public BlockEvidence[] Evidence { get; }

    public GrovePosterior Posterior { get; }

    public FatherModel Father { get; }

    /// <summary>The coefficients that are estimated by least squares; null when the posterior alone is used.</summary>
    public bool[]? Unshrunk { get; }

    /// <summary>The estimate of each design column's coefficients, the father first.</summary>
    public Matrix Estimates()
    {
        Matrix estimates = Regression.InverseTriangle.Times(Statistics.Scores);
        double[]? father = Unshrunk is null ? Father.Mean() : null;
        for (int column = 0; column < estimates.Rows; column++)
        {
            Span<double> row = estimates.Row(column),
                means = Posterior.Means.Row(column);
            if (father is not null)
                row[0] = father[column];
            for (int node = 0; node < means.Length; node++)
            {
                if (!Statistics.Silent[node + 1] && Unshrunk?[node + 1] != true)
                    row[node + 1] = means[node];
            }
        }

        return estimates;
    }

    /// <summary>The root mean square of a level's residuals, over the nodes that carry evidence.</summary>
    public double ResidualSpread(int level) =>
        Math.Sqrt(
            Vectors.Sum(
                Statistics.ResidualSquares.AsSpan(Statistics.Tree.Start(level) + 1, Statistics.Tree.Size(level))
            ) / Math.Max(1.0, (double)Statistics.ActiveNodes(level) * Statistics.ResidualFreedom)
        );

    /// <summary>
    /// An effect of one standard deviation, or of eight standard errors if that is more. Each node that is on then has a
    /// price, which lets evidence favour the null and stops a run of correlated, mildly unusual nodes from passing for an effect.
    /// </summary>
    private static double UpsilonFloor(int rows) => Math.Max(1, 64.0 / rows);

    private NodeStatistics Summarise(TreeShape tree, AnovaOptions options, double roundingSquares)
    {
        Matrix scores = Regression.Sweep(Residuals);
        double[] residualSquares = Residuals.ColumnSquares();
        bool[] silent = new bool[scores.Columns];
        if (!options.IsPaper)
        {
            bool several = Residuals.Rows > 1;
            double[] squares = (double[])residualSquares.Clone();
            for (int row = several ? Stratum.FirstTermBlock : 0; row < scores.Rows; row++)
                Vectors.AddSquares(squares, scores.Row(row));
            silent = SilentNodes.Find(squares, tree, roundingSquares, several);
        }

        return new(tree, Residuals.Rows, Stratum.BlockStarts, Regression.Triangle, scores, residualSquares, silent);
    }
}
