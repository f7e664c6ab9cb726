namespace MarkovGrove.IO;

/// <summary>The regions of a BED file.</summary>
/// <param name="Path">The file.</param>
/// <param name="Regions">The regions in genome order, each with a name of its own.</param>
/// <param name="Warnings">What was assumed or left out.</param>
internal sealed record BedFile(string Path, BedRegion[] Regions, string[] Warnings)
{
    private const int MostNamed = 3;

    /// <summary>The chromosomes that have regions, in natural order.</summary>
    public string[] Chromosomes { get; } = [.. Regions.Select(region => region.Range.Chromosome).Distinct()];

    public static BedFile Read(string path, int bin, string? encoding, CancellationToken cancellation) =>
        InputFile.Reading(path, () => ReadText(path, bin, encoding, cancellation));

    private static BedFile ReadText(string path, int bin, string? encoding, CancellationToken cancellation)
    {
        using PeekedStream bytes = InputBytes.Open(path, content: "regions");
        bytes.Cancellation = cancellation;
        var decoding = new TextDecoding();
        using GuardedText text = GuardedText.Over(decoding.Open(bytes, encoding));
        List<BedRegion> listed = RegionsOf(text.Lines(), bin);
        InputException.Require(listed.Count > 0, "There are no regions. Give a BED file with one on each line.");

        BedRegion[] distinct = [.. listed.Distinct()];
        List<string> warnings = [.. decoding.Warnings];
        if (distinct.Length < listed.Count)
        {
            warnings.Add($"Left out {Words.Count(listed.Count - distinct.Length, "repeat")} of an earlier region.");
        }

        BedRegion[] regions = InGenomeOrder(WithOwnNames(distinct, warnings));
        return new BedFile(path, regions, [.. warnings.Select(warning => $"{InputFile.DisplayName(path)}: {warning}")]);
    }

    private static List<BedRegion> RegionsOf(IEnumerable<string> lines, int bin)
    {
        var regions = new List<BedRegion>();
        long number = 0;
        bool isFirst = true;
        foreach (string text in lines)
        {
            number++;
            BedLine line = BedLine.Of(text, number);
            if (line.IsRemark)
            {
                continue;
            }

            if (!(isFirst && line.IsHeader))
            {
                regions.Add(line.Region(bin));
            }

            isFirst = false;
            if (regions.Count > Limits.Regions)
            {
                throw new InputException(
                    $"There are more than the limit of {Words.Count(Limits.Regions, "region")}. Split the file."
                );
            }
        }

        return regions;
    }

    /// <summary>Adds their coordinates to regions that share a name, so that no name depends on order.</summary>
    private static BedRegion[] WithOwnNames(BedRegion[] regions, List<string> warnings)
    {
        HashSet<string> shared = [.. Repeated(regions)];
        if (shared.Count == 0)
        {
            return regions;
        }

        BedRegion Renamed(BedRegion region) =>
            shared.Contains(region.Name)
                ? region with
                {
                    Name = $"{region.Name}@{BedRegion.Coordinates(region.Range)}",
                }
                : region;
        BedRegion[] renamed = Array.ConvertAll(regions, Renamed);
        if (Repeated(renamed).FirstOrDefault() is { } clash)
        {
            throw new InputException($"Two regions would be named {Words.Quote(clash)}. Rename one.");
        }

        string names = Words.QuotedList(shared.Order(NaturalOrder.Instance), MostNamed);
        warnings.Add($"Regions that share a name have their coordinates added to it: {names}.");
        return renamed;
    }

    private static IEnumerable<string> Repeated(BedRegion[] regions) =>
        regions.CountBy(region => region.Name).Where(name => name.Value > 1).Select(name => name.Key);

    private static BedRegion[] InGenomeOrder(BedRegion[] regions)
    {
        static IEnumerable<BedRegion> AlongChromosome(IEnumerable<BedRegion> own) =>
            own.OrderBy(region => region.Range.Start)
                .ThenBy(region => region.Range.End)
                .ThenBy(region => region.Name, StringComparer.Ordinal);
        IEnumerable<IGrouping<string, BedRegion>> chromosomes = regions
            .GroupBy(region => region.Range.Chromosome)
            .OrderBy(own => own.Key, NaturalOrder.Instance)
            .ThenBy(own => own.Key, StringComparer.Ordinal);
        return [.. chromosomes.SelectMany(AlongChromosome)];
    }
}
