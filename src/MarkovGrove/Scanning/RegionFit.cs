namespace MarkovGrove;

/// <summary>What the grove says of a region: its rows, as yet without p-values.</summary>
internal abstract record RegionFit(ScanRow[] Rows, IReadOnlyList<string> Warnings);

/// <summary>A fit with a row for each term of one layout.</summary>
internal sealed record TermsFit(ScanRow[] Rows, IReadOnlyList<string> Warnings, Layout Layout)
    : RegionFit(Rows, Warnings);

/// <summary>A fit with a row for each candidate.</summary>
/// <param name="Rows">The rows.</param>
/// <param name="Warnings">The warnings of all the fits.</param>
/// <param name="Fitted">The candidates that were not skipped.</param>
/// <param name="Coefficients">The curves' transform, which all candidates share; null if there are none.</param>
internal sealed record CandidatesFit(
    ScanRow[] Rows,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<FittedCandidate> Fitted,
    Matrix? Coefficients
) : RegionFit(Rows, Warnings);

/// <summary>A candidate that could be fitted: its row, its design, its term there, and each curve's value.</summary>
internal sealed record FittedCandidate(int Row, Layout Layout, int Term, double[] Values)
{
    /// <summary>By unit of replication and candidate, the candidate's value.</summary>
    public static Matrix ValuesByUnit(IReadOnlyList<FittedCandidate> fitted)
    {
        int[] curveOfUnit = fitted[0].Layout.Strata[0].Curves;
        var values = new Matrix(curveOfUnit.Length, fitted.Count);
        for (int unit = 0; unit < values.Rows; unit++)
        {
            for (int candidate = 0; candidate < values.Columns; candidate++)
            {
                values[unit, candidate] = fitted[candidate].Values[curveOfUnit[unit]];
            }
        }

        return values;
    }
}
