namespace MarkovGrove.IO;

/// <summary>What a reader of a scan must be told, in a few lines however many regions it has.</summary>
internal static class ScanWarnings
{
    private const int MostKinds = 5;

    public static IEnumerable<string> Of(ScanRecord scan) =>
        [.. scan.Setup.InputWarnings, .. OfFailures(scan), .. OfTooFewPermutations(scan), .. OfRegions(scan)];

    /// <summary>Why no region succeeded, by the commonest reason; null if one did.</summary>
    public static string? OfNoSuccess(ScanRecord scan)
    {
        if (scan.Survey.Tested > 0)
        {
            return null;
        }

        // A failure says more than a skip: regions without candidates are skipped in any scan.
        if (scan.Failed > 0)
        {
            ScanRow example = Typical(scan.Failures);
            return $"No region succeeded: {CountOfFailed(scan)}. "
                + $"For example {Words.Quote(example.Region)}: {example.Reason}";
        }

        if (scan.Survey.Skipped == 0)
        {
            return "This shard has no regions. Fewer shards would do.";
        }

        ScanRow skipped = Typical(scan.Rows);
        return $"No region succeeded: all were skipped. For example {Words.Quote(skipped.Region)}: {skipped.Reason}. "
            + "Check that the curves vary, and that any candidates do.";
    }

    /// <summary>A row with the commonest reason. Where all differ, as by their files' names, the middle one.</summary>
    private static ScanRow Typical(IEnumerable<ScanRow> rows)
    {
        var reasons = new TextCounts();
        foreach ((int place, ScanRow row) in rows.Index())
        {
            reasons.Add(row.Reason, place);
        }

        CountedText commonest = reasons.Commonest.First();
        return rows.ElementAt(commonest.Count > 1 ? commonest.First : reasons.Kinds / 2);
    }

    private static string CountOfFailed(ScanRecord scan) =>
        $"{scan.Survey.FailedRegions.Count} of {Words.Count(scan.Regions.Count, "region")} failed";

    private static IEnumerable<string> OfFailures(ScanRecord scan)
    {
        if (OfNoSuccess(scan) is { } cause)
        {
            yield return cause;
        }
        else if (scan.Failed > 0)
        {
            ScanRow example = Typical(scan.Failures);
            yield return $"{CountOfFailed(scan)}; "
                + $"scan.csv has the reasons. For example {Words.Quote(example.Region)}: {example.Reason}";
        }
    }

    private static IEnumerable<string> OfTooFewPermutations(ScanRecord scan)
    {
        double smallest = 1.0 / (scan.Options.ChosenPermutations + 1);

        // Where a tail is fitted, a p-value is no smaller because the tail says so, not for want of resamples.
        bool HadTail(BestTest test) => test.SharesWork && scan.Survey.Extrapolated > 0;
        bool IsHeldBack(TestFamily family) =>
            family.Tests.Any(test => test.PValue <= smallest && !HadTail(test) && !family.IsHit(test));
        if (scan.HasQValues && scan.Families.Any(IsHeldBack))
        {
            yield return "Some regions have the smallest p-value that the permutations allow, "
                + $"and still no q-value under 0.05. Raise {Spelling.Name(nameof(AnovaOptions.Permutations))}.";
        }
    }

    /// <summary>The commonest warnings of single regions, each once.</summary>
    private static IEnumerable<string> OfRegions(ScanRecord scan)
    {
        TextCounts warnings = scan.Survey.Warnings;
        foreach (CountedText kind in warnings.Commonest.Take(MostKinds))
        {
            string text = scan.Regions.Read(kind.First).Result.Warnings.First(kind.Is);
            string names = Words.QuotedList(kind.FirstPlaces.Select(scan.Regions.NameOf));
            int others = kind.Count - kind.FirstPlaces.Length;
            yield return others > 0 ? $"In {names} and {others} more: {text}" : $"In {names}: {text}";
        }

        if (warnings.Kinds > MostKinds)
        {
            string rest = Words.Count(warnings.Kinds - MostKinds, "more warning");
            yield return $"{rest} about single regions stand in {ScanStore.State}.";
        }
    }
}
