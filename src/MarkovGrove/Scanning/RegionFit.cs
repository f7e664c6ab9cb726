namespace MarkovGrove;

/// <summary>What the grove says of a region: its rows, as yet without p-values.</summary>
/// <param name="Rows">The rows.</param>
/// <param name="Warnings">The warnings of all the fits.</param>
/// <param name="Fitted">The rows that have a fit of their own.</param>
internal abstract record RegionFit(ScanRow[] Rows, IReadOnlyList<string> Warnings, IReadOnlyList<FittedRow> Fitted);

/// <summary>A fit with a row for each term of one layout.</summary>
internal sealed record TermsFit(ScanRow[] Rows, IReadOnlyList<string> Warnings, Layout Layout)
    : RegionFit(Rows, Warnings, [.. Rows.Select((_, term) => new FittedRow(term, Layout, term, Values: []))]);

/// <summary>A fit with a row for each candidate.</summary>
internal sealed record CandidatesFit(ScanRow[] Rows, IReadOnlyList<string> Warnings, IReadOnlyList<FittedRow> Fitted)
    : RegionFit(Rows, Warnings, Fitted);

/// <summary>
/// A row that was fitted: its place, its design, its term there, and of a candidate each curve's value.
/// </summary>
internal sealed record FittedRow(int Row, Layout Layout, int Term, double[] Values)
{
    /// <summary>By unit of replication and candidate, the candidate's value.</summary>
    public static Matrix ValuesByUnit(IReadOnlyList<FittedRow> fitted)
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
