namespace MarkovGrove;

/// <summary>Weighted sums of signals that can show what no single signal does.</summary>
/// <remarks>
/// The weights come from the residuals under the null, whose sums of products no resampling changes. So the observed
/// arrangement gains nothing by the choice.
/// </remarks>
internal static class Combinations
{
    private const double Ridge = 0.002;

    // A signal is worth adjusting for the others if they explain this share of its variance.
    private const double LeastExplained = 0.3;

    // Combinations that are correlated more closely than this say the same.
    private const double Alike = 0.99;

    private const int Squarings = 12;
    private const int MostNamed = 4;

    // A signal is named if it carries this much, against the one that carries most.
    private const double NotableShare = 0.2;

    /// <summary>What the signals have in common, and then each signal less what the others predict of it.</summary>
    /// <param name="residuals">Each signal's residuals under the null.</param>
    public static List<double[]> Of(Matrix[] residuals)
    {
        double[] sizes = Sizes(residuals);
        Matrix correlations = Correlations(residuals, sizes);
        Matrix whitener = Whitener(correlations, Ridge);
        Matrix precision = whitener.Transposed().Times(whitener);

        List<double[]> chosen = [LeadingDirection(correlations)];
        IEnumerable<int> byExplained = Enumerable.Range(0, sizes.Length).OrderByDescending(k => precision[k, k]);
        foreach (int signal in byExplained.Where(k => 1 - (1 / precision[k, k]) >= LeastExplained))
        {
            double[] weights = precision.Row(signal).ToArray();
            if (chosen.TrueForAll(other => Math.Abs(Correlation(weights, other, correlations)) < Alike))
            {
                chosen.Add(weights);
            }
        }

        return [.. chosen.Select(weights => InUnitsOfLeader([.. weights.Zip(sizes, (w, size) => w / size)], sizes))];
    }

    /// <summary>The root of each signal's sum of squares.</summary>
    public static double[] Sizes(Matrix[] residuals) =>
        [.. residuals.Select(own => Math.Max(Vectors.Norm(own.Data), double.Epsilon))];

    /// <summary>W, for which W (A + ridge) W' is the identity.</summary>
    public static Matrix Whitener(Matrix products, double ridge)
    {
        Matrix steadied = products.Copy();
        for (int i = 0; i < steadied.Rows; i++)
        {
            steadied[i, i] += ridge;
        }

        var whitener = new Matrix(products.Rows, products.Rows);
        Cholesky.InverseRoot(steadied, whitener, least: 1e-12);
        return whitener;
    }

    /// <summary>The weights, scaled so that the signal that carries most has weight 1.</summary>
    public static double[] InUnitsOfLeader(double[] weights, double[] sizes)
    {
        double leader = weights[ByShare(weights, sizes).First()];
        return leader == 0 ? weights : [.. weights.Select(weight => weight / leader)];
    }

    /// <summary>A combination in words, such as "soleus - 0.8 gastrocnemius + ...".</summary>
    public static string Name(double[] weights, double[] sizes, IReadOnlyList<string> names)
    {
        int[] order = [.. ByShare(weights, sizes)];
        double least = NotableShare * Math.Abs(weights[order[0]] * sizes[order[0]]);
        int[] named =
        [
            .. order.Take(MostNamed).Where((k, rank) => rank < 2 || Math.Abs(weights[k] * sizes[k]) >= least),
        ];
        string Part(int k)
        {
            string factor = Words.Number(Math.Abs(weights[k]), digits: 2);
            return $" {(weights[k] < 0 ? '-' : '+')} {(factor == "1" ? "" : $"{factor} ")}{names[k]}";
        }

        string rest = named.Length < order.Length ? " + ..." : "";
        return names[named[0]] + string.Concat(named.Skip(1).Select(Part)) + rest;
    }

    private static IEnumerable<int> ByShare(double[] weights, double[] sizes) =>
        Enumerable.Range(0, weights.Length).OrderByDescending(k => (float)Math.Abs(weights[k] * sizes[k]));

    private static Matrix Correlations(Matrix[] residuals, double[] sizes)
    {
        var correlations = new Matrix(sizes.Length, sizes.Length);
        for (int a = 0; a < sizes.Length; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                correlations[a, b] = Vectors.Dot(residuals[a].Data, residuals[b].Data) / sizes[a] / sizes[b];
                correlations[b, a] = correlations[a, b];
            }
        }

        return correlations;
    }

    private static double Correlation(double[] a, double[] b, Matrix correlations)
    {
        double Product(double[] left, double[] right) =>
            Vectors.Dot(Matrix.RowVector(left).Times(correlations).Data, right);
        return Product(a, b) / Math.Sqrt(Product(a, a) * Product(b, b));
    }

    /// <summary>The first principal component, by repeated squaring.</summary>
    private static double[] LeadingDirection(Matrix correlations)
    {
        Matrix power = correlations;
        for (int step = 0; step < Squarings; step++)
        {
            power = power.Times(power);
            Vectors.Scale(power.Data, 1 / Math.Max(Vectors.Norm(power.Data), 1e-300));
        }

        return power.Row(Enumerable.Range(0, power.Rows).MaxBy(k => power[k, k])).ToArray();
    }
}
