namespace MarkovGrove;

/// <summary>All that the tests need of a study. They use the grove's tree, but none of its fitted values.</summary>
/// <param name="Curves">The curves.</param>
/// <param name="Layout">Their design.</param>
/// <param name="Settings">The choices that the tests depend on.</param>
/// <param name="Transform">The wavelet transform.</param>
/// <param name="Strata">The regression of each of the layout's strata.</param>
/// <param name="Estimates">The wavelet coefficients of each column of the model, by ordinary least squares.</param>
/// <param name="Spreads">For each term, how it depends on single units and on their spread.</param>
/// <param name="UnitOrder">
/// The units of replication, in an order that does not depend on how the file is sorted.
/// </param>
internal sealed record TestedStudy(
    CurveSet Curves,
    Layout Layout,
    TestSettings Settings,
    WaveletTransform Transform,
    WeightedStratum[] Strata,
    Matrix Estimates,
    TermSpread[] Spreads,
    int[] UnitOrder
)
{
    public double RoundingVariance => SilentNodes.RoundingVariance(Curves);

    /// <summary>Whether other signals share <see cref="UnitOrder"/>, so that shuffles too must go by it.</summary>
    public bool SharesOrder { get; private init; }

    /// <summary>Whether it tests a scan's candidate on independent curves of <see cref="SparseCounts"/>.</summary>
    public bool TriesCandidateOnCounts { get; init; }

    /// <summary>
    /// Regresses the curves on the design, weighting them by their spread unless it is taken as equal.
    /// </summary>
    /// <remarks>
    /// The curves' wavelet coefficients may be given, if they are at hand. The result takes them over.
    /// </remarks>
    public static TestedStudy Of(
        CurveSet curves,
        Layout layout,
        AnovaOptions options,
        Work work,
        Matrix? coefficients = null
    )
    {
        var transform = WaveletTransform.For(curves.Length, options.ChosenWavelet, options.ChosenBoundary);
        TestSettings settings = TestSettings.Of(options, transform.Tree);
        Matrix[] responses = layout.Responses(coefficients ?? transform.Forward(curves.Values, work));
        double rounding = SilentNodes.RoundingVariance(curves);
        int[] unitOrder = layout.Design.Subject is { } subject
            ? Vectors.Range(0, subject.Levels.Count)
            : OrderByContent(responses[0], rounding);

        var strata = new WeightedStratum[responses.Length];
        var estimates = new Matrix(layout.Model.Rows.Columns, curves.Length);
        var spreads = new TermSpread[layout.Design.Terms.Count];
        for (int s = 0; s < strata.Length; s++)
        {
            Stratum stratum = layout.Strata[s];
            WeightedStratum plain = WeightedStratum.Unweighted(stratum, layout.Units(stratum), responses[s]);
            estimates.SetRows(stratum.Columns, plain.Regression.InverseTriangle.Times(plain.Scores));
            ResidualParts residuals = ResidualParts.Of(plain, transform, rounding, work);
            foreach (int term in stratum.Terms)
            {
                spreads[term] = TermSpread.Of(plain, term, residuals);
            }

            bool isWeighted = settings.Variances == Variances.Unequal;
            strata[s] = isWeighted ? plain.WeightedBy(SpreadModel.Fit(plain, layout.Strata[0].Rows, residuals)) : plain;
        }

        return new TestedStudy(curves, layout, settings, transform, strata, estimates, spreads, unitOrder);
    }

    /// <summary>The study with the order of units that makes its arrangements those of other signals.</summary>
    public TestedStudy InSharedOrder(int[] unitOrder) => this with { UnitOrder = unitOrder, SharesOrder = true };

    /// <summary>The stratum that judges a term.</summary>
    public WeightedStratum StratumOf(int term) => Strata.First(stratum => stratum.Stratum.Terms.Contains(term));

    /// <summary>
    /// Keys to sort rows by: a mix of their coarsest coefficients, which neither units nor a baseline can alter.
    /// </summary>
    public static double[] ContentKeys(Matrix coefficients, double roundingVariance)
    {
        double[] keys = new double[coefficients.Rows];
        for (int column = 0; column < Math.Min(16, coefficients.Columns); column++)
        {
            double[] values = coefficients.Column(column);
            double mean = values.Average();
            double squares = values.Sum(value => (value - mean) * (value - mean));
            if (squares <= roundingVariance * values.Length)
            {
                continue;
            }

            for (int row = 0; row < keys.Length; row++)
            {
                keys[row] += (values[row] - mean) / Math.Sqrt(squares * (column + 1));
            }
        }

        return Array.ConvertAll(keys, key => Math.Round(key, 6));
    }

    private static int[] OrderByContent(Matrix coefficients, double roundingVariance)
    {
        double[] keys = ContentKeys(coefficients, roundingVariance);
        return [.. Enumerable.Range(0, keys.Length).OrderBy(row => keys[row])];
    }
}
