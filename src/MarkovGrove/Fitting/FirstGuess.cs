namespace MarkovGrove;

/// <summary>
/// Where the fit starts, from calling each node on or off; and from those calls, the curvature to expect.
/// </summary>
/// <remarks>
/// Nothing here depends on the units of the curves or on how a term's columns are rotated, so neither does the fit.
/// </remarks>
/// <param name="Layout">The layout of the hyperparameters.</param>
/// <param name="Values">The hyperparameters: those that the settings give, and guesses at the rest.</param>
/// <param name="Calls">The calls of each block.</param>
internal sealed record FirstGuess(PriorVector Layout, double[] Values, RoughCalls[] Calls)
{
    private const double SpreadWithReplicates = 0.15;
    private const double SpreadWithoutReplicates = 0.05;

    // A spread-out sample of this many nodes is as good a start as all of them.
    private const int NodesForNoise = 128;

    public static FirstGuess Of(PriorVector layout, FitSettings settings)
    {
        NodeStatistics statistics = layout.Statistics;
        double[] variances = GuessVariances(layout, settings.LeastVariance);
        var calls = new RoughCalls[statistics.Blocks];
        for (int block = 0; block < calls.Length; block++)
        {
            calls[block] = RoughCalls.Of(statistics, block, variances);
        }

        double[] values = new double[layout.Length];
        double alpha = GuessAlpha(calls, layout.Levels);
        values[PriorVector.Alpha] = alpha;
        values[PriorVector.Spread] = GuessSpread(statistics, settings.Nu);

        double on = Vectors.Sum(calls[0].On);
        double inherited = Vectors.Sum(calls[0].Inherited);
        double children = 2 * on;
        values[PriorVector.EtaRho] = 0.7 + ((on - inherited) / layout.Levels);
        values[PriorVector.GammaRho] = Math.Clamp((inherited + 1) / (children + 2), 0.3, 0.8);
        values[PriorVector.EtaKappa] = settings.EtaKappa;
        values[PriorVector.GammaKappa] = settings.GammaKappa;

        for (int block = 0; block < calls.Length; block++)
        {
            double detectable = 8 / statistics.Information(block);
            values[PriorVector.Scale(block)] = MeanScaleAtRoot(calls[block], alpha) + detectable + layout.Floor(block);
        }

        for (int level = 0; level < layout.Levels; level++)
        {
            values[layout.Variance(level)] = (settings.Variances ?? variances)[level];
        }

        return new FirstGuess(layout, values, calls);
    }

    /// <summary>The Fisher information if the calls were the true states, on each <see cref="Coordinate"/>.</summary>
    public Matrix Curvature()
    {
        const int Alpha = PriorVector.Alpha;
        const int Spread = PriorVector.Spread;
        NodeStatistics statistics = Layout.Statistics;
        Matrix curvature = Matrix.Identity(Layout.Length);
        double halfCount = statistics.Observations / 2.0;
        for (int level = 0; level < Layout.Levels; level++)
        {
            int nodes = statistics.ActiveNodes(level);
            int variance = Layout.Variance(level);
            curvature[variance, variance] += nodes * halfCount / (1 + (halfCount * Values[Spread]));
            curvature[Spread, Spread] += nodes * halfCount / (2 * (halfCount + 1));

            // How alpha moves this level's log scales.
            double lever = -level * Math.Log(2);
            for (int block = 0; block < statistics.Blocks; block++)
            {
                double on = Calls[block].On[level];
                double information = on * statistics.BlockSize(block) / 2;
                int scale = PriorVector.Scale(block);
                curvature[scale, scale] += information;
                curvature[scale, Alpha] += information * lever;
                curvature[Alpha, scale] += information * lever;
                curvature[Alpha, Alpha] += (information + 0.1) * lever * lever;

                int eta = Layout.Eta(block);
                int gamma = Layout.Gamma(block);
                curvature[eta, eta] += 0.5 * (on - Calls[block].Inherited[level]);
                curvature[gamma, gamma] += 4 * on;
            }
        }

        return curvature;
    }

    private static double GuessSpread(NodeStatistics statistics, double? givenNu)
    {
        if (givenNu is { } nu)
        {
            return 1 / (nu + 1);
        }

        return statistics.ResidualFreedom > 0 ? SpreadWithReplicates : SpreadWithoutReplicates;
    }

    private static double[] GuessVariances(PriorVector layout, double leastVariance)
    {
        NodeStatistics statistics = layout.Statistics;
        int firstPooledLevel = statistics.ResidualFreedom > 0 ? 0 : layout.Levels - 1;
        Range pooledColumns = statistics.Tree.Columns(firstPooledLevel).Start..;
        double pooled = RobustVariance(statistics, pooledColumns);
        double[] variances = new double[layout.Levels];
        for (int level = 0; level < variances.Length; level++)
        {
            bool hasOwn = layout.ByScale && statistics.ActiveNodes(level) > 0;
            double variance = hasOwn ? RobustVariance(statistics, statistics.Tree.Columns(level)) : pooled;
            variances[level] = Math.Max(variance, leastVariance);
        }

        return variances;
    }

    /// <summary>The noise of some coefficients: from their residuals, or without replicates, from themselves.</summary>
    private static double RobustVariance(NodeStatistics statistics, Range columns)
    {
        bool hasReplicates = statistics.ResidualFreedom > 0;
        int freedom = hasReplicates ? statistics.ResidualFreedom : statistics.Observations;
        double[] allSquares = hasReplicates ? statistics.ResidualSquares : statistics.Scores.ColumnSquares();
        ReadOnlySpan<double> squares = allSquares.AsSpan(columns);
        ReadOnlySpan<bool> silent = statistics.Silent.AsSpan(columns);
        var active = new List<double>();
        for (int i = 0; i < squares.Length; i++)
        {
            if (!silent[i])
            {
                active.Add(squares[i]);
            }
        }

        if (active.Count == 0)
        {
            return 0;
        }

        int stride = 1 + (active.Count / NodesForNoise);
        double[] sample = new double[(active.Count + stride - 1) / stride];
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = active[i * stride];
        }

        // Wilson and Hilferty's approximation.
        double medianChiSquare = freedom * Math.Pow(1 - (2.0 / (9 * freedom)), 3);
        return Vectors.Median(sample) / medianChiSquare;
    }

    /// <summary>
    /// How fast log scale falls with level among the nodes called on, pulled towards 1 if they are few.
    /// </summary>
    private static double GuessAlpha(RoughCalls[] calls, int levels)
    {
        double products = -1;
        double squares = 1;
        foreach (RoughCalls block in calls)
        {
            double meanLevel = MeanLevel(block.On);
            for (int level = 0; level < levels; level++)
            {
                double on = block.On[level];
                if (on > 0)
                {
                    products += on * (level - meanLevel) * Math.Log2(block.ScaleSums[level] / on);
                    squares += on * (level - meanLevel) * (level - meanLevel);
                }
            }
        }

        return Math.Clamp(-products / squares, 0.2, 4);
    }

    private static double MeanLevel(double[] on)
    {
        double count = Vectors.Sum(on);
        double mean = 0;
        for (int level = 0; level < on.Length && count > 0; level++)
        {
            mean += level * on[level] / count;
        }

        return mean;
    }

    private static double MeanScaleAtRoot(RoughCalls calls, double alpha)
    {
        double sum = 0;
        for (int level = 0; level < calls.ScaleSums.Length; level++)
        {
            sum += calls.ScaleSums[level] * Math.Pow(2, alpha * level);
        }

        double count = Vectors.Sum(calls.On);
        return count > 0 ? sum / count : 0;
    }
}
