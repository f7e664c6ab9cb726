namespace MarkovGrove.IO;

/// <summary>What a reader of a scan must be told, in a few lines however many regions it has.</summary>
internal static class ScanWarnings
{
    private const int MostKinds = 5;
    private const int MostRegionsNamed = 3;

    public static IEnumerable<string> Of(ScanRecord scan) =>
        [.. scan.InputWarnings, .. OfFailures(scan), .. OfTooFewPermutations(scan), .. OfRegions(scan)];

    /// <summary>Why no region succeeded, by the commonest reason; null if one did.</summary>
    public static string? OfNoSuccess(ScanRecord scan)
    {
        if (scan.Regions.Any(region => region.Succeeded))
        {
            return null;
        }

        if (scan.Rows.Count == 0)
        {
            return "This shard has no regions. Fewer shards would do.";
        }

        // A failure says more than a skip: regions without candidates are skipped in any scan.
        ScanRow[] failed = [.. scan.Rows.Where(row => row.Status == ScanStatus.Failed)];
        if (failed.Length > 0)
        {
            ScanRow example = Typical(failed);
            return $"No region succeeded: {CountOfFailed(scan, failed)}. "
                + $"For example {Words.Quote(example.Region)}: {example.Reason}";
        }

        ScanRow skipped = Typical(scan.Rows);
        return $"No region succeeded: all were skipped. For example {Words.Quote(skipped.Region)}: {skipped.Reason}. "
            + "Check that the curves vary, and that any candidates do.";
    }

    /// <summary>A row with the commonest reason. Where all differ, as by their files' names, the middle one.</summary>
    private static ScanRow Typical(IReadOnlyList<ScanRow> rows)
    {
        IGrouping<string?, ScanRow> commonest = rows.GroupBy(row => row.Reason).MaxBy(alike => alike.Count())!;
        return commonest.Count() > 1 ? commonest.First() : rows[rows.Count / 2];
    }

    private static string CountOfFailed(ScanRecord scan, ScanRow[] failed) =>
        $"{failed.DistinctBy(row => row.Region).Count()} of {Words.Count(scan.Regions.Count, "region")} failed";

    private static IEnumerable<string> OfFailures(ScanRecord scan)
    {
        ScanRow[] failed = [.. scan.Rows.Where(row => row.Status == ScanStatus.Failed)];
        if (OfNoSuccess(scan) is { } cause)
        {
            yield return cause;
        }
        else if (failed.Length > 0)
        {
            ScanRow example = Typical(failed);
            yield return $"{CountOfFailed(scan, failed)}; "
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
