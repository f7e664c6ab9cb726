using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The page of a scan: its hits, their commands, a check of its p-values, and its failures.</summary>
internal static class ScanPage
{
    private const int MostHits = 100,
        MostFailures = 50;

    // The flags of scan that fit does not take, or that mean something else there. All take a value.
    private static readonly string[] ScanOnly = ["--shard", "--region-candidates", "--permutations"];

    public static string[] Header { get; } = ["region", "term", "log Bayes factor", "PJAP", "p", "q", "where"];

    public static string[] Cells(ScanRecord scan, ScanRow row) =>
        [
            row.Region,
            row.Term,
            .. new[] { row.LogBayesFactor, row.Pjap, row.PValue, row.QValue }.Select(
                (value, i) =>
                    value is not { } number ? ""
                    : i == 1 ? Numbers.Probability(number).TrimStart('=', ' ')
                    : Words.Number(number)
            ),
            Where(scan, row),
        ];

    public static string Headline(ScanRecord scan) =>
        scan.Identity.Shards > 1
            ? $"Shard {scan.Identity.Shard}/{scan.Identity.Shards}: {Words.Count(scan.Regions.Count, "region")}; q-values follow from mgrove merge"
        : scan.Rows.Any(row => row.QValue is not null)
            ? $"{scan.Hits} of {Words.Count(scan.Regions.Count, "region")} with q ≤ {Words.Number(ScanRecord.HitRate)}"
        : $"{Words.Count(scan.Regions.Count, "region")}, with no p-values";

    /// <summary>The arguments that analyse one row in full.</summary>
    public static string[] FitCommand(ScanRecord scan, Provenance provenance, ScanRow row)
    {
        RegionRecord region = scan.Regions.First(candidate => candidate.Result.Name == row.Region);
        string input = provenance.Command[1];
        string[] flags = [.. provenance.Without(ScanOnly).Command.Skip(2)];
        return
        [
            "fit",
            region.File.Length == 0 || Path.GetFileName(input) == region.File
                ? input
                : Path.Combine(input, region.File),
            .. flags,
            .. region.File.Length == 0 ? (string[])["--region", row.Region] : [],
            .. region.Result.HasCandidates ? (string[])["--candidate", row.Term] : [],
        ];
    }

    public static Page Of(ScanRecord scan, IReadOnlyList<Figure> figures, Provenance provenance)
    {
        ScanRow[] top = [.. scan.Ranked.Take(MostHits)];
        Page page = new Page($"Scan{ResultPages.Source(provenance)}", $"Formula {scan.Formula}.", linksFigures: true)
            .Warnings(scan.Warnings())
            .Findings([
                new(
                    Headline(scan),
                    scan.Hits > 0,
                    $"{Words.Count(scan.Ranked.Count(), "test")} made, {scan.Rows.Count(row => row.Status == ScanStatus.Skipped)} skipped, {Words.Count(scan.Failed, "region")} failed",
                    []
                ),
            ])
            .Figures(figures)
            .Heading($"The strongest {Words.Count(top.Length, "test")}")
            .Paragraph(
                "They are ranked by p-value, then by Bayes factor. Of each, the largest stretch is given; stretches.csv has them all. Each command opens its row as a full fit, from the folder where the scan ran."
            )
            .Table(
                [.. Header, "command"],
                top.Select(row => (string[])[.. Cells(scan, row), Shell.Line(FitCommand(scan, provenance, row))]),
                "hits"
            );
        if (scan.Failed > 0)
            page.Heading("Failed regions")
                .Table(
                    ["region", "reason"],
                    scan.Rows.Where(row => row.Status == ScanStatus.Failed)
                        .Take(MostFailures)
                        .Select(row => (string[])[row.Region, row.Reason!])
                );
        return page.Methods(MethodsText.Of(scan, provenance), provenance.Command);
    }

    private static string Where(ScanRecord scan, ScanRow row)
    {
        RegionResult region = scan.Regions.First(candidate => candidate.Result.Name == row.Region).Result;
        Stretch[] stretches = [.. region.Stretches.Where(stretch => stretch.Term == row.Term)];

        // A scan does not keep its locations, so a single point counts for a hundredth of the span of the stretches.
        double step =
            stretches.Length < 2
                ? 1
                : (stretches.Max(stretch => stretch.To) - stretches.Min(stretch => stretch.From)) / 100;
        return StretchText.ByImportance(stretches, step).Select(StretchText.Brief).FirstOrDefault("");
    }
}
