namespace MarkovGrove;

/// <summary>Where the fit starts, from calling each node on or off by a threshold; and from those calls, the curvature to expect.</summary>
/// <remarks>Nothing here depends on the units of the curves or on how a term's columns are rotated, so neither does the fit.</remarks>
internal sealed class FirstGuess
{
    private readonly PriorVector layout;
    private readonly NodeStatistics statistics;

    // By block and level: the nodes called on, those among them below a parent called on, and their scales.
    private readonly Matrix on,
        inherited,
        scaleSums;

    public FirstGuess(PriorVector layout, double leastVariance)
    {
        (this.layout, statistics) = (layout, layout.Statistics);
        Values = new double[layout.Length];
        (on, inherited, scaleSums) = (
            new(statistics.Blocks, layout.Levels),
            new(statistics.Blocks, layout.Levels),
            new(statistics.Blocks, layout.Levels)
        );
        double pooled = Math.Max(
            Noise(statistics.ResidualFreedom > 0 ? 0 : layout.Levels - 1, layout.Levels),
            leastVariance
        );
        for (int level = 0; level < layout.Levels; level++)
            Values[layout.Variance(level)] =
                layout.ByScale && statistics.ActiveNodes(level) > 0
                    ? Math.Max(Noise(level, level + 1), leastVariance)
                    : pooled;
        for (int block = 0; block < statistics.Blocks; block++)
            Call(block);
        Values[PriorVector.Spread] = statistics.ResidualFreedom > 0 ? 0.15 : 0.05;
        Values[PriorVector.Alpha] = Decay();
        for (int block = 0; block < statistics.Blocks; block++)
        {
            double sum = 0,
                count = Vectors.Sum(on.Row(block));
            for (int level = 0; level < layout.Levels; level++)
                sum += scaleSums[block, level] * Math.Pow(2, Values[PriorVector.Alpha] * level);
            Values[PriorVector.FirstScale + block] =
                (count > 0 ? sum / count : 0) + (8 / Information(block)) + layout.Floor(block);
        }

        double called = Vectors.Sum(on.Row(0)),
            below = Vectors.Sum(inherited.Row(0));
        (Values[PriorVector.EtaRho], Values[PriorVector.GammaRho]) = (
            0.7 + ((called - below) / layout.Levels),
            Math.Clamp((below + 1) / ((2 * called) + 2), 0.3, 0.8)
        );
    }

    public double[] Values { get; }

    /// <summary>The mean squared length of a block's columns: the precision that the data give one coefficient.</summary>
    public double Information(int block) =>
        statistics.Triangle.SelectColumns(statistics.ColumnsOn(1 << block)).ColumnSquares().Average();

    /// <summary>The Fisher information if the calls were the true states, in the coordinates of <see cref="Coordinate"/>.</summary>
    public Matrix Curvature()
    {
        Matrix curvature = Matrix.Identity(layout.Length);
        double half = statistics.Observations / 2.0;
        for (int level = 0; level < layout.Levels; level++)
        {
            int nodes = statistics.ActiveNodes(level),
                variance = layout.Variance(level);
            curvature[variance, variance] += nodes * half / (1 + (half * Values[PriorVector.Spread]));
            curvature[PriorVector.Spread, PriorVector.Spread] += nodes * half / (2 * (half + 1));
            for (int block = 0; block < statistics.Blocks; block++)
            {
                int scale = PriorVector.FirstScale + block,
                    eta = layout.Eta(block);
                double information = on[block, level] * statistics.BlockSize(block) / 2,
                    lever = -level * Math.Log(2);
                curvature[scale, scale] += information;
                curvature[scale, PriorVector.Alpha] += information * lever;
                curvature[PriorVector.Alpha, scale] += information * lever;
                curvature[PriorVector.Alpha, PriorVector.Alpha] += (information + 0.1) * lever * lever;
                curvature[eta, eta] += 0.5 * (on[block, level] - inherited[block, level]);
                curvature[eta + 1, eta + 1] += 4 * on[block, level];
            }
        }

        return curvature;
    }

    /// <summary>A robust noise variance for some levels: from residuals, or without replicates, from the coefficients themselves.</summary>
    private double Noise(int fromLevel, int toLevel)
    {
        // A spread-out sample of this many nodes is as good a start as all of them.
        const int Enough = 128;
        int from = statistics.Tree.Start(fromLevel) + 1,
            to = statistics.Tree.Start(toLevel) + 1,
            freedom = Math.Max(statistics.ResidualFreedom, 1);
        double[] squares =
            statistics.ResidualFreedom > 0 ? statistics.ResidualSquares : statistics.Scores.ColumnSquares();
        var sample = new List<double>();
        for (int i = from; i < to; i++)
        {
            if (!statistics.Silent[i])
                sample.Add(squares[i]);
        }

        int stride = 1 + (sample.Count / Enough);
        double[] thinned = new double[(sample.Count + stride - 1) / stride];
        for (int i = 0; i < thinned.Length; i++)
            thinned[i] = sample[i * stride];
        if (statistics.ResidualFreedom == 0)
            freedom = statistics.Observations;

        // Wilson and Hilferty's median of a chi-square.
        return thinned.Length == 0 ? 0 : Vectors.Median(thinned) / (freedom * Math.Pow(1 - (2.0 / (9 * freedom)), 3));
    }

    private void Call(int block)
    {
        TreeShape tree = statistics.Tree;
        int size = statistics.BlockSize(block),
            freedom = statistics.ResidualFreedom;
        double[] squares = statistics.Scores.SelectRows(statistics.ColumnsOn(1 << block)).ColumnSquares();
        double information = Information(block);
        bool[] isOn = new bool[tree.Nodes];
        for (int level = 0; level < tree.Levels; level++)
        {
            double typical = Values[layout.Variance(level)],
                threshold = size + (3 * Math.Sqrt(2 * size)) + (1.4 * level);
            for (int position = 0, node = tree.Start(level); position < tree.Size(level); position++, node++)
            {
                double variance = (statistics.ResidualSquares[node + 1] + (10 * typical)) / (freedom + 10);
                if (statistics.Silent[node + 1] || squares[node + 1] <= threshold * variance)
                    continue;
                isOn[node] = true;
                on[block, level]++;
                scaleSums[block, level] += squares[node + 1] / (variance * size * information);
                if (level > 0 && isOn[tree.Start(level - 1) + tree.Parent(level, position)])
                    inherited[block, level]++;
            }
        }
    }

    /// <summary>The slope of log scale against level among the nodes called on, pulled towards 1 when they are few.</summary>
    private double Decay()
    {
        double products = -1,
            squares = 1;
        for (int block = 0; block < statistics.Blocks; block++)
        {
            double count = Vectors.Sum(on.Row(block)),
                centre = 0;
            for (int level = 0; level < layout.Levels && count > 0; level++)
                centre += level * on[block, level] / count;
            for (int level = 0; level < layout.Levels; level++)
            {
                if (on[block, level] == 0)
                    continue;
                products += on[block, level] * (level - centre) * Math.Log2(scaleSums[block, level] / on[block, level]);
                squares += on[block, level] * (level - centre) * (level - centre);
            }
        }

        return Math.Clamp(-products / squares, 0.2, 4);
    }
}
