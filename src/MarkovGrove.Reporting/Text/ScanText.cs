using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>A scan's outcome and its rows in words, for the terminal and the page alike.</summary>
internal static class ScanText
{
    /// <summary>The names of the <see cref="Cells"/>.</summary>
    public static string[] Header { get; } = ["region", "term", "log Bayes factor", "PJAP", "p", "q", "where"];

    public static string Headline(ScanRecord scan)
    {
        string regions = Words.Count(scan.Regions.Count, "region");
        if (!scan.IsWhole)
        {
            return $"Shard {scan.Identity.Shard}/{scan.Identity.Shards}: {regions}; "
                + $"q-values follow from {Spelling.Command("merge")}";
        }

        return scan.HasQValues
            ? $"{scan.Hits} of {regions} with q ≤ {Words.Number(ScanRecord.HitRate)}"
            : $"{regions}, with no p-values";
    }

    public static string Tally(ScanRecord scan)
    {
        string tests = Words.Count(scan.Survey.Tested, "test");
        return $"{tests} made, {scan.Survey.Skipped} skipped, {Words.Count(scan.Failed, "region")} failed";
    }

    public static string[] Cells(ScanRecord scan, ScanRow row) =>
        [
            row.Region,
            row.Term,
            NumberOrBlank(row.LogBayesFactor),
            row.Pjap is { } pjap ? Numbers.Probability(pjap).TrimStart('=', ' ') : "",
            NumberOrBlank(row.PValue),
            NumberOrBlank(row.QValue),
            MainStretch(scan, row),
        ];

    private static string NumberOrBlank(double? value) => value is { } number ? Words.Number(number) : "";

    private static string MainStretch(ScanRecord scan, ScanRow row)
    {
        RegionResult region = scan.RegionOf(row).Result;
        Stretch[] stretches = [.. region.Stretches.Where(stretch => stretch.Term == row.Term)];
        string leader = row.Signal is null ? "" : $"(led by {row.Signal})";
        if (stretches.Length == 0)
        {
            return leader;
        }

        // A scan does not keep its locations, so a single point counts for a hundredth of the span of the stretches.
        double span = stretches.Max(stretch => stretch.To) - stretches.Min(stretch => stretch.From);
        Stretch[] important = [.. StretchText.ByImportance(stretches, step: span / 100)];
        Stretch main = important.FirstOrDefault(stretch => stretch.Signal == row.Signal, important[0]);
        string place = main.Signal is null ? StretchText.Brief(main) : $"{main.Signal}, {StretchText.Brief(main)}";
        return main.Signal == row.Signal ? place : $"{place} {leader}";
    }
}
