using MathNet.Numerics;

namespace MarkovGrove;

/// <summary>The residuals of the model without the tested term, and a noise prior taken from them alone.</summary>
/// <remarks>Nothing here sees the tested labels, so the statistics treat the observed labels like any shuffle.</remarks>
internal sealed class NullModel
{
    /// <summary>Takes the residual coefficients, a row for each row of the stratum, which have <paramref name="freedom"/> degrees of freedom.</summary>
    public NullModel(Matrix residuals, int freedom, WaveletTransform transform, double roundingVariance, Work work)
    {
        (Tree, Freedom) = (transform.Tree, freedom);
        Matrix points = transform.Inverse(residuals, work);
        double rounding = roundingVariance * residuals.Rows;
        double[] nodeSquares = residuals.ColumnSquares(), pointSquares = points.ColumnSquares();
        bool[] silentNodes = SilentNodes.Find(nodeSquares, Tree, rounding, faintToo: true);
        Matrix filtered = MatchedFilters.Outputs(residuals, nodeSquares, silentNodes, transform);
        double[] filteredSquares = filtered.Transposed().ColumnSquares();
        Responses = Matrix.Stack([residuals.Transposed(), points.Transposed(), filtered]);
        Squares = [.. nodeSquares, .. pointSquares, .. filteredSquares];
        Silent = [.. silentNodes, .. pointSquares.Select(squares => squares <= rounding), .. filteredSquares.Select(squares => squares <= 1e-18 * filteredSquares.Max())];
        (Shape, Rate) = (new double[Tree.Levels], new double[Tree.Levels]);
        MatchMoments();
    }

    public TreeShape Tree { get; }

    public int Freedom { get; }

    /// <summary>A row for the father, for each node, for each point of the curve, and for each matched filter.</summary>
    public Matrix Responses { get; }

    /// <summary>The sum of squares of each response.</summary>
    public double[] Squares { get; }

    public bool[] Silent { get; }

    /// <summary>The shape of each level's inverse-gamma prior on the noise variance.</summary>
    public double[] Shape { get; }

    public double[] Rate { get; }

    // The mean and variance of log sums of squares give the prior, as in Smyth's moderated t.
    private void MatchMoments()
    {
        double half = Freedom / 2.0, scatter = 0, count = 0;
        double[] centres = new double[Tree.Levels];
        int[] active = new int[Tree.Levels];
        for (int level = 0; level < Tree.Levels; level++)
        {
            double[] logs = [.. Enumerable.Range(Tree.Start(level) + 1, Tree.Size(level)).Where(i => !Silent[i]).Select(i => Math.Log(Squares[i] / 2))];
            if ((active[level] = logs.Length) == 0) continue;
            double centre = centres[level] = logs.Average();
            scatter += logs.Sum(log => (log - centre) * (log - centre));
            count += logs.Length - 1;
        }

        // The trigamma function is close to 1 / (x - 1/2).
        double excess = Math.Max((scatter / Math.Max(count, 1)) - (1 / Math.Max(half - 0.5, 0.2)), 0.01), spread = 1 / Math.Max(1, (1 / excess) + 0.5);
        for (int level = 0; level < Tree.Levels; level++)
        {
            Shape[level] = 1 / (spread + ((1 - spread) * PriorVector.LeastSpread(active[level], Freedom)));
            Rate[level] = Math.Exp(centres[level] - SpecialFunctions.DiGamma(half) + SpecialFunctions.DiGamma(Shape[level]));
        }
    }
}
