using System.Collections.Concurrent;

namespace MarkovGrove.IO;

/// <summary>Reads the regions of a scan as their turns come, and remembers the digests of the files it read.</summary>
internal sealed class RegionLoader(
    RegionSource source,
    ScanShard shard,
    CandidateFile? candidates,
    Func<LabelledCurves, SignalSet?> signalsOf,
    CancellationToken cancellation
) : IScanInput
{
    private readonly ConcurrentDictionary<string, string> digestOfRegion = new();

    public IEnumerable<string> Names =>
        source.Names.Where((name, place) => shard.Takes(place) && source.IsChosen(name));

    public IReadOnlyList<string> Warnings => source.Warnings;

    public IEnumerable<ScanRegion> Deferred(IEnumerable<string> names) =>
        names.Select(name => new ScanRegion(name, () => Load(name)));

    public bool HasChanged(RegionRecord done) =>
        done.File.Length > 0 && done.Digest != Fingerprints.OfFile(source.Files.GetValueOrDefault(done.Result.Name));

    public RegionRecord Recorded(RegionResult result) =>
        digestOfRegion.TryRemove(result.Name, out string? digest)
            ? new RegionRecord(result, Path.GetFileName(source.Files[result.Name]), digest)
            : new RegionRecord(result, File: "", Digest: "");

    private RegionData Load(string region)
    {
        // Taken before the reading, so that a file which changes during the fit is not resumed as its new content.
        if (source.Files.TryGetValue(region, out string? path))
        {
            digestOfRegion[region] = Fingerprints.OfFile(path);
        }

        LabelledCurves study = source.Read(region, cancellation);
        SignalSet? signals = signalsOf(study);
        ObservedCurves? observed = signals is null ? null : new ObservedCurves(study, signals);
        string[] warnings = [.. study.Warnings, .. CandidateFile.RowOrderNotes(study, candidates, observed)];
        Candidate[]? own = candidates?.For(region, study, observed);
        RegionData data = signals is null
            ? new RegionData(study.Curves, study.Labels, own)
            : RegionData.OfSignals(signals, own);
        return data with { Warnings = warnings };
    }
}
