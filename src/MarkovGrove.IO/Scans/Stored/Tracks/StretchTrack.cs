namespace MarkovGrove.IO;

/// <summary>The stretches of the rows that are hits, as a BED file of six columns.</summary>
internal static class StretchTrack
{
    public const string FileName = "hits.bed";

    private const int HighestScore = 1000;
    private const int ScorePerDecade = 100;

    public static void Write(Stream stream, ScanRecord scan)
    {
        using var track = new TrackWriter(stream);
        track.Settings("name=\"hits\" description=\"Stretches of the hits\" useScore=1");
        IEnumerable<BestTest> hits = scan.Families.SelectMany(family => family.Hits).DistinctBy(hit => hit.Region);
        foreach (IGrouping<string, BestTest> chromosome in TrackWriter.ByChromosome(hits))
        {
            IEnumerable<RegionRecord> regions = scan.Regions.Read(chromosome.Select(hit => hit.Region));
            foreach (Feature feature in InOrder(regions.Select(region => region.Result), scan))
            {
                track.Line(chromosome.Key, feature.Bases, $"{feature.Name}\t{feature.Score}\t.");
            }
        }
    }

    /// <summary>Takes regions by their starts. A feature waits until no region is left that begins before it.</summary>
    private static IEnumerable<Feature> InOrder(IEnumerable<RegionResult> regions, ScanRecord scan)
    {
        var waiting = new PriorityQueue<Feature, (long Start, long End, long Arrival)>();
        long arrivals = 0;
        foreach (RegionResult region in regions)
        {
            while (waiting.Count > 0 && waiting.Peek().Bases.Start < region.Range!.Start)
            {
                yield return waiting.Dequeue();
            }

            foreach (Feature feature in FeaturesOf(region, scan))
            {
                waiting.Enqueue(feature, (feature.Bases.Start, feature.Bases.End, arrivals++));
            }
        }

        while (waiting.Count > 0)
        {
            yield return waiting.Dequeue();
        }
    }

    private static IEnumerable<Feature> FeaturesOf(RegionResult region, ScanRecord scan)
    {
        IEnumerable<ScanRow> hits = scan.RowsOf(region).Where(row => row.QValue <= ScanRecord.HitRate);
        return from hit in hits.DistinctBy(row => row.Term)
            join stretch in region.Stretches on hit.Term equals stretch.Term
            from piece in region.Range!.PiecesOf(stretch)
            select new Feature(piece, NameOf(stretch, region), ScoreOf(hit.QValue!.Value));
    }

    private static string NameOf(Stretch stretch, RegionResult region)
    {
        string[] owners = region.HasCandidates ? [stretch.Term] : [stretch.Term, stretch.Contrast];
        string size = $"{(stretch.Size > 0 ? "+" : "")}{Words.Number(stretch.Size)}";
        string doubt = stretch.IsPossibleArtefact ? "possible_artefact:" : "";
        string finding = $"{doubt}{OptionNames.Of(stretch.Kind)}({size})";
        return string.Join('|', owners.Prepend(region.Name).Append(finding).Select(TrackWriter.ShortWord));
    }

    private static int ScoreOf(double qValue) =>
        (int)Math.Min(HighestScore, Math.Round(-ScorePerDecade * Math.Log10(qValue)));

    private sealed record Feature(Bases Bases, string Name, int Score);
}
