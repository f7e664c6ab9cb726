namespace MarkovGrove.IO;

/// <summary>What a reader of a scan must be told, in a few lines however many regions it has.</summary>
internal static class ScanWarnings
{
    private const int MostKinds = 5;
    private const int MostRegionsNamed = 3;

    public static IEnumerable<string> Of(ScanRecord scan) =>
        [.. scan.InputWarnings, .. OfFailures(scan), .. OfTooFewPermutations(scan), .. OfRegions(scan)];

    private static IEnumerable<string> OfFailures(ScanRecord scan)
    {
        ScanRow[] failed = [.. scan.Rows.Where(row => row.Status == ScanStatus.Failed)];
        if (failed.Length > 0)
        {
            ScanRow example = failed[failed.Length / 2];
            yield return $"{failed.Length} of {Words.Count(scan.Regions.Count, "region")} failed; "
                + $"scan.csv has the reasons. For example {Words.Quote(example.Region)}: {example.Reason}";
        }
    }

    private static IEnumerable<string> OfTooFewPermutations(ScanRecord scan)
    {
        double smallest = 1.0 / (scan.Options.ChosenPermutations + 1);
        if (scan.Rows.Any(row => row.PValue <= smallest && row.QValue > ScanRecord.HitRate))
        {
            yield return "Some regions have the smallest p-value that the permutations allow, "
                + $"and still no q-value under 0.05. Raise {Spelling.Name(nameof(AnovaOptions.Permutations))}.";
        }
    }

    /// <summary>The commonest warnings of single regions, each once.</summary>
    private static IEnumerable<string> OfRegions(ScanRecord scan)
    {
        IEnumerable<IGrouping<string, string>> regionsByWarning =
            from region in scan.Regions
            from warning in region.Result.Warnings
            group region.Result.Name by warning;
        IGrouping<string, string>[] kinds = [.. regionsByWarning.OrderByDescending(regions => regions.Count())];
        foreach (IGrouping<string, string> kind in kinds.Take(MostKinds))
        {
            yield return $"In {Words.QuotedList(kind, MostRegionsNamed)}: {kind.Key}";
        }

        if (kinds.Length > MostKinds)
        {
            string rest = Words.Count(kinds.Length - MostKinds, "more warning");
            yield return $"{rest} about single regions stand in {ScanStore.State}.";
        }
    }
}
