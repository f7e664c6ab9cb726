namespace MarkovGrove;

/// <summary>Weighted sums of signals that can show what no single signal does.</summary>
/// <remarks>
/// The weights come from the residuals under the null, whose sums of products no resampling changes. So the observed
/// arrangement gains nothing by the choice.
/// </remarks>
/// <param name="All">
/// What the signals have in common, and then each signal less what the others predict of it. The signal that carries
/// most has weight 1.
/// </param>
/// <param name="Sizes">The root of each signal's sum of squares.</param>
internal sealed record Combinations(double[][] All, double[] Sizes)
{
    private const int Squarings = 12;
    private const int MostNamed = 4;

    // A signal is named if it carries this much, against the one that carries most.
    private const double NotableShare = 0.2;

    public static Combinations Of(TestedStudy study, TestQuestion question, Work work)
    {
        Hypothesis NullOf(int signal) =>
            Hypothesis.Of(question, study.Signals[signal].Strata.Select(own => own.WithoutWeights()), study.UnitOrder);
        Hypothesis[] nulls = work.Map(study.Distinct, NullOf);
        Matrix[] residuals = Array.ConvertAll(nulls, own => own.Residuals);
        double[] sizes = Array.ConvertAll(residuals, own => Math.Max(Vectors.Norm(own.Data), double.Epsilon));
        Matrix correlations = Correlations(residuals, sizes);

        // Every value of a curve tells of the signals' correlations.
        double freedom = nulls[0].Directions.Freedom * residuals[0].Columns;
        Matrix precision = Whitening.Precision(correlations, study.Settings.Constants.Ridge * sizes.Length / freedom);
        IEnumerable<double[]> whitened = Enumerable.Range(0, sizes.Length).Select(row => precision.Row(row).ToArray());
        double[] InUnits(double[] weights)
        {
            double[] perUnit = [.. weights.Zip(sizes, (weight, size) => weight / size)];
            double leader = perUnit[ByShare(perUnit, sizes).First()];
            return leader == 0 ? perUnit : Array.ConvertAll(perUnit, weight => weight / leader);
        }

        return new Combinations([.. whitened.Prepend(LeadingDirection(correlations)).Select(InUnits)], sizes);
    }

    /// <summary>A combination in words, such as "soleus - 0.8 gastrocnemius + ...".</summary>
    public string Name(double[] weights, IReadOnlyList<string> names)
    {
        int[] order = [.. ByShare(weights, Sizes)];
        double least = NotableShare * Math.Abs(weights[order[0]] * Sizes[order[0]]);
        int[] named =
        [
            .. order.Take(MostNamed).Where((k, rank) => rank < 2 || Math.Abs(weights[k] * Sizes[k]) >= least),
        ];
        string Addend(int k)
        {
            string factor = Words.Number(Math.Abs(weights[k]), digits: 2);
            return $" {(weights[k] < 0 ? '-' : '+')} {(factor == "1" ? "" : $"{factor} ")}{names[k]}";
        }

        string rest = named.Length < order.Length ? " + ..." : "";
        return names[named[0]] + string.Concat(named.Skip(1).Select(Addend)) + rest;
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
