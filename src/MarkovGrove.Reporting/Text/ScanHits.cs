using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>The table of a scan's strongest tests, for the terminal and the page alike.</summary>
/// <param name="Scan">The scan.</param>
/// <param name="Rows">The tests, the strongest first.</param>
internal sealed record ScanHits(ScanRecord Scan, ScanRow[] Rows)
{
    private const string ExtrapolatedMark = "*";
    private const string RegionPriorMark = "†";
    private const string LimitedMark = "‡";

    // With more regions, the linked variants of a single one would crowd the others out.
    private const int MostRegionsWithEveryVariant = 10;

    /// <summary>Whether a region has just one row, that of its best candidate.</summary>
    public bool IsByRegion => ListsRegions(Scan);

    /// <summary>The names of the <see cref="Cells"/>.</summary>
    public string[] Header =>
        ["region", "term", "log Bayes factor", "PJAP", "p", "q", .. IfVariants("variant"), "where"];

    public static ScanHits Of(ScanRecord scan, int most) =>
        new ScanHits(scan, [.. (ListsRegions(scan) ? scan.RankedByRegion : scan.Ranked).Take(most)]);

    public string[] Cells(ScanRow row)
    {
        RegionResult region = Scan.RegionOf(row).Result;
        string ofModel = (row.HasRegionPrior ? RegionPriorMark : "") + (row.IsLimited ? LimitedMark : "");
        string ofTail = row.IsExtrapolated ? ExtrapolatedMark : "";
        return
        [
            row.Region,
            row.Term,
            NumberOrBlank(row.LogBayesFactor) + ofModel,
            row.Pjap is { } pjap ? Numbers.Probability(pjap).TrimStart('=', ' ') + ofModel : "",
            NumberOrBlank(row.PValue) + ofTail,
            row.QValue is null ? "" : NumberOrBlank(row.QValue) + ofTail,
            .. IfVariants(Variant(row, region)),
            MainStretch(row, region),
        ];
    }

    /// <summary>What a reader of these rows needs to be told below them.</summary>
    public IEnumerable<string> Notes()
    {
        if (Rows.Any(row => row.IsExtrapolated))
        {
            yield return $"{ExtrapolatedMark} The p-value is {ScanText.Extrapolated}.";
        }

        if (Rows.Any(row => row.HasRegionPrior))
        {
            yield return $"{RegionPriorMark} Under the region's prior, since the candidate was too weak for its own.";
        }

        if (Rows.Any(row => row.IsLimited))
        {
            yield return $"{LimitedMark} Lowered to the most that the p-value allows, "
                + "since the resamples do not back the model's own value.";
        }

        if (ScanText.OneSided(Scan) is { } oneSided)
        {
            yield return oneSided;
        }

        if (Scan.Survey.IsOnGenome)
        {
            string allele = Scan.Survey.HasVariants ? " Sizes are for each copy of the allele shown." : "";
            yield return $"Bases are counted from 1, and both ends are included.{allele}";
        }
    }

    private static bool ListsRegions(ScanRecord scan) =>
        scan.Survey.HasVariants && scan.Regions.Count > MostRegionsWithEveryVariant;

    private static string NumberOrBlank(double? value) => value is { } number ? Words.Number(number) : "";

    private static string Variant(ScanRow row, RegionResult region)
    {
        string chromosome = region.Range is { } range ? $"{range.Chromosome}:" : "";
        return row.Position is { } position ? $"{chromosome}{position} {row.Allele}".TrimEnd() : "";
    }

    private static string MainStretch(ScanRow row, RegionResult region)
    {
        Stretch[] stretches = [.. region.Stretches.Where(stretch => stretch.Term == row.Term)];
        string leader = row.Signal is null ? "" : $"(led by {row.Signal})";
        if (stretches.Length == 0)
        {
            return leader;
        }

        Stretch[] important = [.. StretchText.ByImportance(stretches, region.Range)];
        Stretch main = important.FirstOrDefault(stretch => stretch.Signal == row.Signal, important[0]);
        string brief = StretchText.Brief(main, region.Range);
        string place = main.Signal is null ? brief : $"{main.Signal}, {brief}";
        return main.Signal == row.Signal ? place : $"{place} {leader}";
    }

    private string[] IfVariants(string cell) => Scan.Survey.HasVariants ? [cell] : [];
}
