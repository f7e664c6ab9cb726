namespace MarkovGrove;

/// <summary>
/// How one signal varies about its design: its residuals, their weights, and the units that they belong to.
/// </summary>
/// <param name="Curves">The curves.</param>
/// <param name="Strata">The regression of each of the layout's strata, weighted by the rows' spread.</param>
/// <param name="Estimates">The wavelet coefficients of each column of the model, by ordinary least squares.</param>
/// <param name="VarianceRatios">Each term's <see cref="VarianceRatio"/>.</param>
internal sealed record ErrorModel(CurveSet Curves, WeightedStratum[] Strata, Matrix Estimates, double[] VarianceRatios)
{
    /// <summary>What crossed items add, by wavelet coefficient; null if there are none.</summary>
    public ItemErrors? Items { get; private init; }

    public double RoundingVariance => SilentNodes.RoundingVariance(Curves);

    /// <summary>
    /// Regresses the curves on the design, weighting them by their spread unless it is taken as equal.
    /// </summary>
    /// <param name="curves">The curves.</param>
    /// <param name="coefficients">Their wavelet coefficients, which the result takes over.</param>
    /// <param name="layout">Their design.</param>
    /// <param name="settings">The settings.</param>
    /// <param name="work">Threads and cancellation.</param>
    public static ErrorModel Of(CurveSet curves, Matrix coefficients, Layout layout, TestSettings settings, Work work)
    {
        layout = layout.WeightedFor(curves, settings.Options.ChosenVariances);
        Stratum between = layout.Unweighted.Strata[0];
        Matrix unitDesign = between.Rows.SelectColumns(Vectors.Range(0, between.ModelledColumns.Length));
        Matrix[] responses = layout.Responses(coefficients);
        double rounding = SilentNodes.RoundingVariance(curves);
        var strata = new WeightedStratum[responses.Length];
        var estimates = new Matrix(layout.Model.Rows.Columns, curves.Length);
        double[] ratios = new double[layout.Design.Terms.Count];
        for (int s = 0; s < strata.Length; s++)
        {
            Stratum stratum = layout.Strata[s];
            WeightedStratum plain = WeightedStratum.Unweighted(stratum, layout.Units(stratum), responses[s]);
            estimates.SetRows(stratum.Columns, plain.Regression.InverseTriangle.Times(plain.Scores));
            ResidualParts residuals = ResidualParts.Of(plain, settings.Domain.Transform, rounding, work);
            foreach (int term in stratum.Terms)
            {
                ratios[term] = VarianceRatio.Of(plain, term, residuals);
            }

            strata[s] = settings.AssumesEqualSpread
                ? plain
                : plain.WeightedBy(SpreadModel.Fit(plain, unitDesign, residuals, settings.Constants));
        }

        return new ErrorModel(curves, strata, estimates, ratios) { Items = ItemErrors.Of(layout, coefficients) };
    }

    /// <summary>The stratum that judges a term.</summary>
    public WeightedStratum StratumOf(int term) => Strata.First(stratum => stratum.Stratum.Terms.Contains(term));
}
