namespace MarkovGrove;

/// <summary>A block's nodes called on or off by a threshold, counted for each level.</summary>
/// <param name="On">The nodes called on.</param>
/// <param name="Inherited">Those among them below a parent called on.</param>
/// <param name="ScaleSums">The sum of the prior scales that would suit the nodes called on.</param>
internal sealed record RoughCalls(double[] On, double[] Inherited, double[] ScaleSums)
{
    // The degrees of freedom with which a level's typical variance steadies a node's own.
    private const int TypicalFreedom = 10;

    // The threshold is so many standard deviations of a chi-square above its mean, and rises with the level.
    private const int Deviations = 3;
    private const double RisePerLevel = 1.4;

    public static RoughCalls Of(NodeStatistics statistics, int block, double[] typicalVariances)
    {
        TreeShape tree = statistics.Tree;
        int size = statistics.BlockSize(block);
        double[] explained = statistics.ExplainedSquares(block);
        double information = statistics.Information(block);
        int freedom = statistics.ResidualFreedom + TypicalFreedom;

        var calls = new RoughCalls(new double[tree.Levels], new double[tree.Levels], new double[tree.Levels]);
        bool[] isOn = new bool[tree.Nodes];
        for (int level = 0; level < tree.Levels; level++)
        {
            double typicalSquares = TypicalFreedom * typicalVariances[level];
            double threshold = size + (Deviations * Math.Sqrt(2 * size)) + (RisePerLevel * level);
            for (int position = 0; position < tree.Size(level); position++)
            {
                int node = tree.Start(level) + position;
                int column = TreeShape.Column(node);
                double variance = (statistics.ResidualSquares[column] + typicalSquares) / freedom;
                if (statistics.Silent[column] || explained[column] <= threshold * variance)
                {
                    continue;
                }

                isOn[node] = true;
                calls.On[level]++;
                calls.ScaleSums[level] += explained[column] / (variance * size * information);
                if (level > 0 && isOn[tree.Start(level - 1) + tree.Parent(level, position)])
                {
                    calls.Inherited[level]++;
                }
            }
        }

        return calls;
    }
}
