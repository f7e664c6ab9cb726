namespace MarkovGrove.IO;

/// <summary>One region as it was read.</summary>
/// <param name="Study">Its curves and their labels.</param>
/// <param name="Data">The same as a scan takes them, with any signals and candidates.</param>
internal sealed record GenomeRegion(LabelledCurves Study, RegionData Data);

/// <summary>The regions of a BED file, with their curves from tracks and their candidates.</summary>
internal sealed class GenomeSource : IDisposable
{
    private readonly GenomeRequest request;
    private readonly BedFile bed;
    private readonly TrackSet tracks;
    private readonly CandidateFile? table;
    private readonly VariantSource? variants;

    private GenomeSource(
        GenomeRequest request,
        BedFile bed,
        TrackSet tracks,
        CandidateFile? table,
        VariantSource? variants
    )
    {
        this.request = request;
        this.bed = bed;
        this.tracks = tracks;
        this.table = table;
        this.variants = variants;
    }

    public TrackSamples Samples => tracks.Samples;

    /// <summary>Every region, in genome order.</summary>
    public IReadOnlyList<BedRegion> Regions => bed.Regions;

    /// <summary>Warnings about the files as a whole.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. bed.Warnings, .. Samples.Labelled.Warnings, .. variants?.Warnings ?? []];

    /// <summary>How any VCF file was matched to the tracks.</summary>
    public IEnumerable<string> Notes => variants is null ? [] : [variants.Note];

    /// <summary>Whether a VCF file had to be read whole, for want of an index.</summary>
    public bool SurveyedVariants => variants is { WasSurveyed: true };

    /// <summary>Reads what all regions share, and refuses files that do not go together.</summary>
    public static GenomeSource Open(GenomeRequest request, CancellationToken cancellation)
    {
        request.Validate();
        GenomeOptions options = request.Options;
        BedFile bed = BedFile.Read(request.Regions, options.Bin, request.Layout.Encoding, cancellation);
        TrackSet tracks = TrackSet.Open(request, bed, cancellation);
        if (request.Variants is { } vcf)
        {
            VariantSource variants = VariantSource.Open(vcf, request, bed, tracks, cancellation);
            return new GenomeSource(request, bed, tracks, table: null, variants);
        }

        CandidateFile? table = options.Candidates is { } path
            ? CandidateFile.Read(path, options.CandidateMap, request.Layout)
            : null;
        table?.RequireMappedRegions(options.CandidateMap, [.. bed.Regions.Select(region => region.Name)]);
        return new GenomeSource(request, bed, tracks, table, variants: null);
    }

    /// <summary>A shard's regions, with their chromosomes in the order that any VCF file has them.</summary>
    public BedRegion[] RegionsOf(ScanShard shard)
    {
        BedRegion[] own = bed.Regions[shard.RunOf(bed.Regions.Length)];
        return [.. own.OrderBy(region => variants?.RankOf(region.Range.Chromosome))];
    }

    /// <summary>Regions that are read when their turns come, which is cheapest in the order given.</summary>
    /// <param name="regions">The regions.</param>
    /// <param name="onFaultOfFile">Is told of an error that lies with a file, and not with the region.</param>
    public IEnumerable<ScanRegion> Deferred(BedRegion[] regions, Action<InputException>? onFaultOfFile = null)
    {
        VariantQueue? queue = variants is null ? null : new VariantQueue(variants, regions);
        RegionData Load(int place)
        {
            try
            {
                return Read(regions[place], queue?.Take(place)).Data;
            }
            catch (InputException error) when (InputFile.IsNamed(error))
            {
                onFaultOfFile?.Invoke(error);
                throw;
            }
        }

        return regions.Select((region, at) => new ScanRegion(region.Name, () => Load(at)) { Range = region.Range });
    }

    /// <summary>Reads the region of a name.</summary>
    public GenomeRegion Read(string name)
    {
        BedRegion region = Array.Find(bed.Regions, region => region.Name == name)
            ?? Array.Find(bed.Regions, region => Ids.SameName.Equals(region.Name, name))
            ?? throw InputFile.Named(
                bed.Path,
                $"There is no region {Words.Quote(name)}. "
                    + $"Use one of {Words.QuotedList(bed.Regions.Select(one => one.Name))}."
            );
        VariantQueue? queue = variants is null ? null : new VariantQueue(variants, [region]);
        GenomeRegion read = InputFile.Reading(bed.Path, () => Read(region, queue?.Take(0)));
        string[] notes = [Note(region.Range), .. read.Study.Notes, .. Notes];
        return read with { Study = read.Study with { Notes = notes, Warnings = Warnings } };
    }

    public void Dispose() => variants?.Dispose();

    private GenomeRegion Read(BedRegion region, RegionVariants? near)
    {
        LabelledCurves study = tracks.Read(region.Range);
        SignalSet? signals = request.Signals is { } label
            ? ChosenSignals.Gather(study, label, request.Formula, request.Subject, request.Layout)
            : null;
        ObservedCurves? observed = signals is null ? null : new ObservedCurves(study, signals);
        Candidate[]? candidates = near is null
            ? table?.For(region.Name, study, observed)
            : Array.ConvertAll(near.Candidates, candidate => observed?.OfObservations(candidate) ?? candidate);
        RegionData data = signals is null
            ? new RegionData(study.Curves, study.Labels, candidates)
            : RegionData.OfSignals(signals, candidates);
        return new GenomeRegion(study, data with { Warnings = near?.Warnings ?? [] });
    }

    private string Note(GenomicRange range)
    {
        string bins = range.Bin > 1 ? $", summed in bins of {Words.Count(range.Bin, "base")}" : "";
        string scaled = request.Options.ScaleByTotal ? ", scaled by their totals" : "";
        string place = Words.Printable(BedRegion.Coordinates(range));
        return $"{Words.Count(Samples.Files.Length, "track")} at {place}{bins}{scaled}.";
    }
}
