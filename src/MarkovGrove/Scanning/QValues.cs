namespace MarkovGrove;

/// <summary>Benjamini and Hochberg's q-values for the rows of a scan.</summary>
internal static class QValues
{
    public static List<ScanRow> AddTo(RegionResult[] regions)
    {
        Dictionary<string, Family> families = Families(regions).ToDictionary(pValues => pValues.Key, Family.Of);
        var rows = new List<ScanRow>();
        foreach (RegionResult region in regions)
        {
            foreach (ScanRow row in region.Rows)
            {
                double? qValue = row.PValue is { } p ? families[FamilyName(region, row)].QValue(p) : row.QValue;
                rows.Add(row with { QValue = qValue });
            }
        }

        return rows;
    }

    /// <summary>
    /// The p-values that are judged together, one for each region: each term's under its name, and the best candidates'
    /// under no name.
    /// </summary>
    public static IEnumerable<IGrouping<string, double>> Families(IEnumerable<RegionResult> regions) =>
        regions.SelectMany(PValuesByFamily).GroupBy(pValues => pValues.Key, pValues => pValues.Min());

    private static IEnumerable<IGrouping<string, double>> PValuesByFamily(RegionResult region)
    {
        IEnumerable<ScanRow> tested = region.Rows.Where(row => row.PValue is not null);
        return tested.GroupBy(row => FamilyName(region, row), row => row.PValue!.Value);
    }

    private static string FamilyName(RegionResult region, ScanRow row) => region.HasCandidates ? "" : row.Term;

    /// <summary>A family's p-values in order, and the q-value of each, followed by 1.</summary>
    private sealed record Family(double[] Sorted, double[] Rates)
    {
        public static Family Of(IEnumerable<double> pValues)
        {
            double[] sorted = [.. pValues.Order()];
            double[] rates = new double[sorted.Length + 1];
            rates[^1] = 1;
            for (int i = sorted.Length - 1; i >= 0; i--)
            {
                rates[i] = Math.Min(rates[i + 1], sorted[i] * sorted.Length / (i + 1));
            }

            return new Family(sorted, rates);
        }

        /// <summary>The smallest false discovery rate at which a p-value would be among those called.</summary>
        public double QValue(double p)
        {
            int at = Array.BinarySearch(Sorted, p);
            if (at >= 0)
            {
                return Rates[at];
            }

            // A candidate that is not its region's best lies between two members.
            int smaller = ~at;
            return Math.Min(Rates[smaller], p * Sorted.Length / smaller);
        }
    }
}
