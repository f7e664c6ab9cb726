namespace MarkovGrove.IO;

/// <summary>The candidates of a region, and what there is to say of those that were left out.</summary>
internal sealed record RegionVariants(Candidate[] Candidates, string[] Warnings);

/// <summary>A VCF file that has been matched to a study's tracks and regions. One thread uses it at a time.</summary>
internal sealed class VariantSource : IDisposable
{
    private const int MostNamed = 3;

    private readonly string path;
    private readonly long window;
    private readonly SeekableLines lines;
    private readonly VcfMap map;
    private readonly VariantCursor cursor;

    private VariantSource(string path, long window, SeekableLines lines, VcfMap map, VariantCursor cursor)
    {
        this.path = path;
        this.window = window;
        this.lines = lines;
        this.map = map;
        this.cursor = cursor;
    }

    /// <summary>How the samples were matched.</summary>
    public string Note { get; private init; } = "";

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>Whether the file had to be read whole, for want of an index.</summary>
    public bool WasSurveyed => map.IndexFile is null;

    public static VariantSource Open(
        string path,
        GenomeRequest request,
        BedFile bed,
        TrackSet tracks,
        CancellationToken cancellation
    )
    {
        SeekableLines lines = InputFile.Reading(path, () => SeekableLines.Open(path));
        try
        {
            lines.Cancellation = cancellation;
            return InputFile.Reading(path, () => Over(lines, path, request, bed, tracks));
        }
        catch
        {
            lines.Dispose();
            throw;
        }
    }

    /// <summary>How many chromosomes come before this one in the file; null if it has no variants.</summary>
    public int? RankOf(string chromosome) => map.RankOf(chromosome);

    /// <summary>The variants in a region, or within the window of it.</summary>
    /// <exception cref="InputException">The region is at fault, unless the error names the file.</exception>
    public RegionVariants Near(GenomicRange range)
    {
        if (map.RankOf(range.Chromosome) is not { } rank)
        {
            return new RegionVariants(Candidates: [], Warnings: []);
        }

        // A BED file's start counts from 0, and its end is the last base counted from 1.
        var first = new VcfPlace(rank, range.Start + 1 - window);
        var last = new VcfPlace(rank, range.End + window);
        Variant[] variants = InputFile.Reading(path, () => cursor.Between(first, last))
            ?? throw new InputException(
                $"The region's window has more than the limit of {Words.Count(cursor.MostAlleles, "allele")}. "
                    + $"Lower {Spelled.Window}, or take rare variants out of the file."
            );
        string[] warnings = variants.Any(variant => variant.IsFiltered) ? [FilteredWarning()] : [];
        return new RegionVariants(VariantNames.CandidatesOf(variants, range.Chromosome), warnings);
    }

    public void Dispose() => lines.Dispose();

    private static VariantSource Over(
        SeekableLines lines,
        string path,
        GenomeRequest request,
        BedFile bed,
        TrackSet tracks
    )
    {
        VcfHeader header = VcfHeader.Read(lines);
        VcfSamples samples = VcfSamples.Match(header, tracks.Samples.Labelled.Labels);
        VcfMap map = VcfIndex.Of(path, lines, header) ?? VcfSurvey.Of(lines, header);
        RequireSameGenome(map, bed);

        var cursor = new VariantCursor(lines, header, map, new VariantParser(header, samples.OfCurve, request.Options));
        string name = InputFile.DisplayName(path);
        string[] warnings =
        [
            .. map.Warnings,
            .. AbsentChromosomes(map, bed),
            .. OtherLengths(header, bed, tracks),
            .. SharedSamples(samples, request),
        ];
        return new VariantSource(path, request.Options.Window ?? 0, lines, map, cursor)
        {
            Note =
                $"Variants from {name} for {samples.Count} of its {Words.Count(header.Samples.Length, "sample")}, "
                + $"matched by {Words.Printable(samples.Label)}.",
            Warnings = [.. warnings.Select(warning => $"{name}: {warning}")],
        };
    }

    private static void RequireSameGenome(VcfMap map, BedFile bed)
    {
        ChromosomeNames.RequireSameSpelling(bed.Chromosomes, map.Chromosomes, bed.Path);
        InputException.Require(
            bed.Chromosomes.Any(name => map.RankOf(name) is not null),
            $"No variant is on a chromosome of {InputFile.DisplayName(bed.Path)} "
                + $"({Words.QuotedList(bed.Chromosomes, MostNamed)}); they are on "
                + $"{Words.QuotedList(map.Chromosomes, MostNamed)}. Give regions and variants that go together."
        );
    }

    private static IEnumerable<string> AbsentChromosomes(VcfMap map, BedFile bed)
    {
        string[] absent = [.. bed.Chromosomes.Where(name => map.RankOf(name) is null)];
        if (absent.Length > 0)
        {
            yield return $"No variant is on {Words.QuotedList(absent, MostNamed)}, so the regions there are skipped.";
        }
    }

    // Some programs write the last variant's place as the length, so another length is no proof of a fault.
    private static IEnumerable<string> OtherLengths(VcfHeader header, BedFile bed, TrackSet tracks)
    {
        foreach (string name in bed.Chromosomes.Where(header.Lengths.ContainsKey))
        {
            if (tracks.Chromosomes.LengthOf(name) is { } length && length != header.Lengths[name])
            {
                yield return $"Its header gives {Words.Quote(name)} {Words.Count(header.Lengths[name], "base")}, and "
                    + $"the tracks {Words.Count(length, "base")}. Check that both are on one assembly.";
                yield break;
            }
        }
    }

    private static IEnumerable<string> SharedSamples(VcfSamples samples, GenomeRequest request)
    {
        if (samples.Count < samples.OfCurve.Length && request is { Subject: null, Signals: null })
        {
            yield return "Some tracks are of one sample, and are taken as independent. If they are repeats, add "
                + $"{Spelling.Setting(nameof(request.Subject), samples.Label)}.";
        }
    }

    private static string FilteredWarning() =>
        "Variants whose FILTER is not PASS were left out. "
        + $"To try them, add {Spelling.Name(nameof(GenomeOptions.KeepFiltered))}.";
}
