namespace MarkovGrove;

/// <summary>
/// The father's own conjugate linear model, which sees the constant differences that the tree cannot.
/// </summary>
/// <remarks>
/// The intercept is flat, the variance has Jeffreys' prior, and the terms have Zellner's unit-information prior
/// (g = n). Each term is in or out with even odds, and results average over those choices.
/// </remarks>
/// <param name="Statistics">The stratum's data.</param>
/// <param name="HasBaseline">Whether its first column is an intercept.</param>
/// <param name="FallbackVariance">The variance for a single curve, which has no spread of its own.</param>
/// <param name="Choices">The fit of each set of terms.</param>
/// <param name="Probabilities">The posterior probability of each.</param>
internal sealed record FatherModel(
    NodeStatistics Statistics,
    bool HasBaseline,
    double FallbackVariance,
    FatherModel.Choice[] Choices,
    double[] Probabilities
)
{
    private const int Father = TreeShape.Father;

    public static FatherModel Fit(NodeStatistics statistics, bool hasBaseline, double fallbackVariance)
    {
        // Below the intercept's row, R is the design with the intercept taken out.
        int intercepts = hasBaseline ? 1 : 0;
        int[] rows = Vectors.Range(intercepts, statistics.Columns - intercepts);
        Matrix centred = statistics.Triangle.SelectRows(rows);
        Matrix scores = statistics.Scores.SelectColumns([Father]).SelectRows(rows);
        double totalSquares = statistics.ResidualSquares[Father] + Vectors.Dot(scores.Data, scores.Data);
        bool holdsEvidence = !statistics.Silent[Father] && totalSquares != 0;

        BlockSet[] sets = BlockSet.Subsets(first: intercepts, end: statistics.Blocks);
        var choices = new Choice[sets.Length];
        double[] logBayesFactors = new double[sets.Length];
        for (int c = 0; c < sets.Length; c++)
        {
            int[] columns = statistics.ColumnsOf(sets[c]);
            LeastSquares fit = LeastSquares.Of(centred.SelectColumns(columns));
            Matrix explained = fit.Basis.Times(scores);
            double[] estimates = fit.InverseTriangle.Times(explained).Data;
            double squares = totalSquares - (Shrinkage(statistics) * Vectors.Dot(explained.Data, explained.Data));
            choices[c] = new Choice(sets[c], columns, estimates, fit.InverseTriangle, squares);
            if (holdsEvidence)
            {
                double price = columns.Length * Math.Log(1.0 + statistics.Observations);
                double misfit = Freedom(statistics, hasBaseline) * Math.Log(squares / totalSquares);
                logBayesFactors[c] = -0.5 * (price + misfit);
            }
        }

        return new FatherModel(statistics, hasBaseline, fallbackVariance, choices, Normalise(logBayesFactors));
    }

    /// <summary>The probability that a block's term shifts whole curves.</summary>
    public double OffsetProbability(int block)
    {
        double sum = 0;
        for (int c = 0; c < Choices.Length; c++)
        {
            if (Choices[c].Terms.Contains(block))
            {
                sum += Probabilities[c];
            }
        }

        return Math.Min(1, sum);
    }

    /// <summary>The posterior mean for each design column.</summary>
    public double[] Mean()
    {
        double shrinkage = Shrinkage(Statistics);
        double[] mean = new double[Statistics.Columns];
        for (int c = 0; c < Choices.Length; c++)
        {
            Choice choice = Choices[c];
            for (int i = 0; i < choice.Columns.Length; i++)
            {
                mean[choice.Columns[i]] += Probabilities[c] * shrinkage * choice.Estimates[i];
            }
        }

        FillIntercept(mean, noise: 0);
        return mean;
    }

    /// <summary>An exact draw for each design column.</summary>
    public double[] Draw(RandomStream random)
    {
        Choice choice = DrawChoice(random);
        int freedom = Freedom(Statistics, HasBaseline);
        double variance = freedom == 0 ? FallbackVariance : choice.Squares / 2 / random.Gamma(freedom / 2.0);
        double sigma = Math.Sqrt(variance);

        double shrinkage = Shrinkage(Statistics);
        double[] normals = new double[choice.Columns.Length];
        for (int i = 0; i < normals.Length; i++)
        {
            normals[i] = sigma * Math.Sqrt(shrinkage) * random.Normal();
        }

        double[] draw = new double[Statistics.Columns];
        for (int i = 0; i < normals.Length; i++)
        {
            draw[choice.Columns[i]] = (shrinkage * choice.Estimates[i]) + Vectors.Dot(choice.Root.Row(i), normals);
        }

        FillIntercept(draw, noise: sigma * random.Normal());
        return draw;
    }

    private static double Shrinkage(NodeStatistics statistics)
    {
        double g = statistics.Observations;
        return g / (1 + g);
    }

    private static int Freedom(NodeStatistics statistics, bool hasBaseline) =>
        statistics.Observations - (hasBaseline ? 1 : 0);

    private static double[] Normalise(double[] logs)
    {
        double largest = logs.Max();
        double sum = logs.Sum(log => Math.Exp(log - largest));
        return [.. logs.Select(log => Math.Exp(log - largest) / sum)];
    }

    private Choice DrawChoice(RandomStream random)
    {
        double left = random.Uniform();
        for (int c = 0; c < Choices.Length - 1; c++)
        {
            left -= Probabilities[c];
            if (left <= 0)
            {
                return Choices[c];
            }
        }

        return Choices[^1];
    }

    /// <summary>The intercept is whatever makes the first row of R reproduce its score, given the terms.</summary>
    private void FillIntercept(double[] coefficients, double noise)
    {
        if (HasBaseline)
        {
            double fromTerms = Vectors.Dot(Statistics.Triangle.Row(0), coefficients);
            coefficients[0] = (Statistics.Scores[0, Father] + noise - fromTerms) / Statistics.Triangle[0, 0];
        }
    }

    /// <summary>The fit with just some terms in.</summary>
    /// <param name="Terms">Their blocks.</param>
    /// <param name="Columns">Their columns.</param>
    /// <param name="Estimates">The least-squares estimate of each column.</param>
    /// <param name="Root">A square root of those estimates' covariance, over the variance.</param>
    /// <param name="Squares">The sum of squares that the shrunk estimates leave.</param>
    internal sealed record Choice(BlockSet Terms, int[] Columns, double[] Estimates, Matrix Root, double Squares);
}
