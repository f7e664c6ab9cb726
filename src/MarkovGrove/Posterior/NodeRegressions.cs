namespace MarkovGrove;

/// <summary>The least-squares regression of every wavelet coefficient of one stratum on its design.</summary>
/// <param name="Stratum">The stratum.</param>
/// <param name="Design">The factorisation of its design, which every node shares.</param>
/// <param name="Modelled">That of the columns that the grove models.</param>
/// <param name="Residuals">The residuals, by row of the stratum and coefficient.</param>
/// <param name="Statistics">All that the grove needs.</param>
/// <param name="RoundingVariance">The variance that rounding alone can leave in a coefficient.</param>
internal sealed record NodeRegressions(
    Stratum Stratum,
    LeastSquares Design,
    LeastSquares Modelled,
    Matrix Residuals,
    NodeStatistics Statistics,
    double RoundingVariance
)
{
    /// <summary>Regresses the responses, whose memory becomes the result's <see cref="Residuals"/>.</summary>
    public static NodeRegressions FitInPlace(
        Stratum stratum,
        Matrix responses,
        TreeShape tree,
        double roundingVariance,
        Safeguards safeguards
    )
    {
        LeastSquares design = LeastSquares.Of(stratum.Rows);
        Matrix scores = design.Sweep(responses);
        Matrix residuals = responses;

        // What is only adjusted for has a flat prior: it takes its directions out of the data, and has no tree.
        int adjusted = stratum.Columns.Length - stratum.ModelledColumns.Length;
        LeastSquares modelled = adjusted == 0 ? design : stratum.Modelled();
        scores = adjusted == 0 ? scores : modelled.Basis.Times(design.Basis.Transposed()).Times(scores);

        double[] residualSquares = residuals.ColumnSquares();
        bool[] silent = safeguards.IgnoresSilentNodes
            ? FindSilent(stratum, scores, residualSquares, tree, roundingVariance)
            : new bool[scores.Columns];

        var statistics = new NodeStatistics(
            tree,
            Observations: residuals.Rows - adjusted,
            stratum.BlockStarts,
            modelled.Triangle,
            scores,
            residualSquares,
            silent
        );
        return new NodeRegressions(stratum, design, modelled, residuals, statistics, roundingVariance);
    }

    /// <summary>The least-squares estimates, by modelled column and coefficient.</summary>
    public Matrix Estimates() => Modelled.InverseTriangle.Times(Statistics.Scores);

    /// <summary>The same with each node's noise raised by the most that the items add to the error of a term.</summary>
    public NodeRegressions With(ItemErrors items)
    {
        double[] added = new double[Residuals.Columns];
        foreach (int term in Stratum.Terms)
        {
            Vectors.RaiseTo(added, items.In([(Stratum, Stratum.DirectionsOf(term, Design))]).Variances());
        }

        double[] squares = [.. Statistics.ResidualSquares];
        Vectors.AddScaled(squares, Stratum.ResidualFreedom, added);
        return this with { Statistics = Statistics with { ResidualSquares = squares } };
    }

    /// <summary>Several rows are silent where they do not vary about the baseline; one row, where it is zero.</summary>
    private static bool[] FindSilent(
        Stratum stratum,
        Matrix scores,
        double[] residualSquares,
        TreeShape tree,
        double roundingVariance
    )
    {
        int rows = stratum.Rows.Rows;
        bool hasSeveral = rows > 1;
        double[] squares = [.. residualSquares];
        for (int row = hasSeveral ? stratum.FirstTermBlock : 0; row < scores.Rows; row++)
        {
            Vectors.AddSquares(squares, scores.Row(row));
        }

        return SilentNodes.Find(squares, tree, roundingVariance * rows, faintToo: hasSeveral);
    }
}
