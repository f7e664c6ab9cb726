namespace MarkovGrove;

/// <summary>The father coefficient's own conjugate linear model, which sees the constant differences that the tree cannot.</summary>
/// <remarks>
/// The intercept is flat, the variance has Jeffreys' prior, and the terms have Zellner's unit-information prior
/// (g = n). Each term is in or out with even odds, and results average over those choices.
/// </remarks>
internal sealed class FatherModel
{
    private readonly NodeStatistics statistics;
    private readonly Choice[] choices;
    private readonly double[] probabilities;
    private readonly int first,
        freedom;
    private readonly double shrinkage,
        fallbackVariance;

    /// <summary>Fits the model. <paramref name="fallbackVariance"/> serves for a single curve, which has no spread of its own.</summary>
    public FatherModel(NodeStatistics statistics, bool hasBaseline, double fallbackVariance)
    {
        (this.statistics, this.fallbackVariance, first) = (statistics, fallbackVariance, hasBaseline ? 1 : 0);
        freedom = statistics.Observations - first;
        double g = statistics.Observations;
        shrinkage = g / (1 + g);

        // Below its first row, R is the design with the intercept taken out.
        int[] rows = Vectors.Range(first, statistics.Columns - first);
        Matrix centred = statistics.Triangle.SelectRows(rows),
            scores = statistics.Scores.SelectColumns([0]).SelectRows(rows);
        double total = statistics.ResidualSquares[0] + Vectors.Dot(scores.Data, scores.Data);
        choices = new Choice[statistics.States >> first];
        double[] logs = new double[choices.Length];
        for (int choice = 0; choice < choices.Length; choice++)
        {
            int[] columns = statistics.ColumnsOn(choice << first);
            var fit = new LeastSquares(centred.SelectColumns(columns));
            Matrix explained = fit.Basis.Times(scores);
            double squares = total - (shrinkage * Vectors.Dot(explained.Data, explained.Data));
            choices[choice] = new(columns, fit.InverseTriangle.Times(explained).Data, fit.InverseTriangle, squares);
            logs[choice] =
                statistics.Silent[0] || total == 0
                    ? 0
                    : -0.5 * ((columns.Length * Math.Log(1 + g)) + (freedom * Math.Log(squares / total)));
        }

        double largest = logs.Max(),
            sum = logs.Sum(log => Math.Exp(log - largest));
        probabilities = [.. logs.Select(log => Math.Exp(log - largest) / sum)];
    }

    /// <summary>The probability that the stratum's term shifts whole curves.</summary>
    public double OffsetProbability(int term) =>
        Math.Min(1, probabilities.Where((_, choice) => (choice >> term & 1) == 1).Sum());

    public double[] Mean()
    {
        double[] mean = new double[statistics.Columns];
        for (int c = 0; c < choices.Length; c++)
        {
            for (int i = 0; i < choices[c].Columns.Length; i++)
                mean[choices[c].Columns[i]] += probabilities[c] * shrinkage * choices[c].Estimates[i];
        }

        return WithIntercept(mean, 0);
    }

    public double[] Draw(RandomStream random)
    {
        int c = 0;
        for (double left = random.Uniform(); c < choices.Length - 1 && (left -= probabilities[c]) > 0; )
            c++;
        Choice choice = choices[c];
        double sigma = Math.Sqrt(freedom == 0 ? fallbackVariance : choice.Squares / 2 / random.Gamma(freedom / 2.0));
        double[] draw = new double[statistics.Columns],
            normals = [.. choice.Columns.Select(_ => sigma * Math.Sqrt(shrinkage) * random.Normal())];
        for (int i = 0; i < normals.Length; i++)
            draw[choice.Columns[i]] = (shrinkage * choice.Estimates[i]) + Vectors.Dot(choice.Root.Row(i), normals);
        return WithIntercept(draw, sigma * random.Normal());
    }

    private double[] WithIntercept(double[] coefficients, double noise)
    {
        if (first == 1)
            coefficients[0] =
                (statistics.Scores[0, 0] + noise - Vectors.Dot(statistics.Triangle.Row(0), coefficients))
                / statistics.Triangle[0, 0];
        return coefficients;
    }

    private sealed record Choice(int[] Columns, double[] Estimates, Matrix Root, double Squares);
}
