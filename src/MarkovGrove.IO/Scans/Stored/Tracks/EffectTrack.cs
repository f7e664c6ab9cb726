using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>One contrast's effects in the regions where its term is a hit, as a bedGraph.</summary>
/// <param name="Listing">Its file, term and contrast.</param>
/// <param name="Hits">The hits that have the contrast.</param>
internal sealed record EffectTrack(BrowserTrack Listing, IReadOnlyList<BestTest> Hits)
{
    /// <summary>The file's name unless there are several. No name comes from the user's text.</summary>
    public const string OnlyFileName = "effects.bedGraph";

    private static readonly Subject OfCandidates = new(CandidateDesign.Column, CandidateDesign.Term);

    private string Name =>
        Listing is { Term: { } term, Contrast: { } contrast }
            ? $"{TrackWriter.ShortWord(term)}|{TrackWriter.ShortWord(contrast)}"
            : "effects";

    /// <summary>A track for each contrast of a hit; or one empty track, so that a workflow finds its file.</summary>
    public static EffectTrack[] AllOf(ScanRecord scan)
    {
        OrderedDictionary<Subject, List<BestTest>> hitsBySubject = HitsBySubject(scan);
        if (hitsBySubject.Count == 0)
        {
            return [new EffectTrack(new BrowserTrack(OnlyFileName, Term: null, Contrast: null), Hits: [])];
        }

        EffectTrack TrackOf(Subject subject, int place)
        {
            string file = hitsBySubject.Count == 1 ? OnlyFileName : $"effects-{place + 1}.bedGraph";
            return new EffectTrack(new BrowserTrack(file, subject.Term, subject.Contrast), hitsBySubject[subject]);
        }

        return [.. hitsBySubject.Keys.Select(TrackOf)];
    }

    public void Write(Stream stream, StoredRegions regions)
    {
        using var track = new TrackWriter(stream);
        track.Settings($"type=bedGraph name=\"{Name}\" description=\"Effects of the hits\"");
        foreach (IGrouping<string, BestTest> chromosome in TrackWriter.ByChromosome(Hits))
        {
            List<Territory> territories = Territories.Of([.. chromosome]);
            IEnumerable<RegionRecord> owners = regions.Read(territories.Select(territory => territory.Region));
            foreach ((Territory territory, RegionRecord owner) in territories.Zip(owners))
            {
                WriteWithin(territory.Bases, owner.Result, chromosome.Key, track);
            }
        }
    }

    private static OrderedDictionary<Subject, List<BestTest>> HitsBySubject(ScanRecord scan)
    {
        var hitsBySubject = new OrderedDictionary<Subject, List<BestTest>>();
        foreach (TestFamily family in scan.Families)
        {
            IEnumerable<RegionRecord> regions = scan.Regions.Read(family.Hits.Select(hit => hit.Region));
            foreach ((BestTest hit, RegionRecord region) in family.Hits.Zip(regions))
            {
                foreach (ScanEffect effect in EffectsIn(family, region.Result))
                {
                    // Bases that were too few for a last bin have no value, and are left to any other hit.
                    long end = region.Result.Range!.BasesOf(point: effect.Mean.Count - 1).End;
                    Subject subject = SubjectOf(effect, region.Result);
                    hitsBySubject.TryAdd(subject, []);
                    hitsBySubject[subject].Add(hit with { End = end });
                }
            }
        }

        return hitsBySubject;
    }

    private static IEnumerable<ScanEffect> EffectsIn(TestFamily family, RegionResult region) =>
        region.Effects.Where(effect => QValues.FamilyName(region, effect.Term) == family.Name);

    /// <summary>The best candidates of all regions share one track.</summary>
    private static Subject SubjectOf(ScanEffect effect, RegionResult region) =>
        region.HasCandidates ? OfCandidates : new Subject(effect.Term, effect.Contrast);

    private void WriteWithin(Bases territory, RegionResult region, string chromosome, TrackWriter track)
    {
        var subject = new Subject(Listing.Term!, Listing.Contrast!);
        IReadOnlyList<double> mean = region.Effects.First(effect => SubjectOf(effect, region) == subject).Mean;
        for (int point = 0; point < mean.Count; point++)
        {
            Bases whole = region.Range!.BasesOf(point);
            var shown = new Bases(Math.Max(whole.Start, territory.Start), Math.Min(whole.End, territory.End));
            if (shown.Start < shown.End && double.IsFinite(mean[point]))
            {
                // Adding zero turns a negative zero into a plain one.
                track.Line(chromosome, shown, (mean[point] + 0.0).ToString("g6", CultureInfo.InvariantCulture));
            }
        }
    }

    /// <summary>What a track shows.</summary>
    private sealed record Subject(string Term, string Contrast);
}
