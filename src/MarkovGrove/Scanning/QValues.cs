namespace MarkovGrove;

/// <summary>Benjamini and Hochberg's q-values for one family: p-values that are judged together.</summary>
internal sealed class QValues
{
    /// <summary>The name of the family in which each region stands by its best candidate.</summary>
    public const string BestCandidates = "";

    private readonly double[] sorted;

    // The q-value of each sorted p-value, followed by 1.
    private readonly double[] rates;

    private QValues(double[] sorted, double[] rates)
    {
        this.sorted = sorted;
        this.rates = rates;
    }

    /// <summary>Takes a family's p-values, one for each region.</summary>
    public static QValues Of(IEnumerable<double> pValues)
    {
        double[] sorted = [.. pValues];
        Array.Sort(sorted);
        double[] rates = new double[sorted.Length + 1];
        rates[^1] = 1;
        for (int i = sorted.Length - 1; i >= 0; i--)
        {
            rates[i] = Math.Min(rates[i + 1], sorted[i] * sorted.Length / (i + 1));
        }

        return new QValues(sorted, rates);
    }

    public static List<ScanRow> AddTo(RegionResult[] regions)
    {
        Dictionary<string, QValues> families = regions
            .SelectMany(BestRows)
            .GroupBy(best => best.Family, best => best.Row.PValue!.Value)
            .ToDictionary(pValues => pValues.Key, Of);
        var rows = new List<ScanRow>();
        foreach (RegionResult region in regions)
        {
            foreach (ScanRow row in region.Rows)
            {
                double? qValue = row.PValue is { } p ? families[FamilyName(region, row.Term)].At(p) : row.QValue;
                rows.Add(row with { QValue = qValue });
            }
        }

        return rows;
    }

    /// <summary>The row by which a region stands in each of its families.</summary>
    public static IEnumerable<(string Family, ScanRow Row)> BestRows(RegionResult region) =>
        region
            .Rows.Where(row => row.PValue is not null)
            .GroupBy(row => FamilyName(region, row.Term))
            .Select(rows => (rows.Key, rows.Min(ScanRow.Strength)!));

    /// <summary>Each term is a family of its own, and all candidates are one.</summary>
    public static string FamilyName(RegionResult region, string term) => region.HasCandidates ? BestCandidates : term;

    /// <summary>The smallest false discovery rate at which a p-value would be among those called.</summary>
    public double At(double p)
    {
        int at = Array.BinarySearch(sorted, p);
        if (at >= 0)
        {
            return rates[at];
        }

        // A candidate that is not its region's best lies between two members.
        int smaller = ~at;
        return Math.Min(rates[smaller], p * sorted.Length / smaller);
    }
}
