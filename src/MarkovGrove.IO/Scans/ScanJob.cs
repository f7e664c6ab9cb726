using System.Text;

namespace MarkovGrove.IO;

/// <summary>A scan of files: one shard of the regions, resumed from its folder's journal.</summary>
internal sealed record ScanJob(string Input, string Formula, AnovaOptions Options, ReadOptions Layout)
{
    public string? Subject { get; init; }

    /// <summary>The column that splits a single table into regions.</summary>
    public string? By { get; init; }

    public string? Candidates { get; init; }

    /// <summary>The table that says which candidates belong to which region.</summary>
    public string? CandidateMap { get; init; }

    public ScanShard Shard { get; init; } = ScanShard.Whole;

    public bool Restart { get; init; }

    public string?[] SideFiles => [Layout.DesignFile, Candidates, CandidateMap];

    /// <summary>
    /// Scans what is left to do, and hands the whole to <paramref name="save"/>. The journal goes only when that has
    /// succeeded.
    /// </summary>
    public void Run(
        string folder,
        Action<ScanRecord> save,
        Action<string> note,
        Work work,
        CancellationToken cancellation
    )
    {
        AnovaOptions options = ValidatedOptions();
        CandidateFile? candidates = Candidates is null ? null : CandidateFile.Read(Candidates, CandidateMap, Layout);
        using RegionSource source = RegionSource.For(Formula, Subject, Layout, hasCandidates: candidates is not null);
        string curvesDigest = AddRegions(source, folder, work);
        RequireMappedRegions(candidates, source);

        var identity = new ScanIdentity(OptionsDigest(options), InputsDigest(curvesDigest), Shard.Index, Shard.Count);
        using ScanJournal journal = InputFile.Reading(folder, () => ScanJournal.Open(folder, identity, Restart));
        RequireUnchangedFiles(journal, source, folder);
        string[] left = RegionsLeft(source, journal);
        int total = left.Length + journal.Done.Count;
        if (journal.Done.Count > 0)
        {
            note($"Resuming: {journal.Done.Count} of {Words.Count(total, "region")} were already done.");
        }

        ScanRegion Deferred(string name) => new ScanRegion(name, () => Load(name, source, candidates, cancellation));
        foreach (RegionResult result in RegionScan.Run(left.Select(Deferred), Formula, options, Subject, cancellation))
        {
            journal.Add(Recorded(result, source));
            work.Report("Scanning", journal.Done.Count / (double)total);
        }

        save(new ScanRecord(identity, Formula, Subject, options, RegionRecord.Sorted(journal.Done), source.Warnings));
        journal.Finish();
    }

    private static void RequireUnchangedFiles(ScanJournal journal, RegionSource source, string folder)
    {
        foreach (RegionRecord done in journal.Done.Where(region => region.File.Length > 0))
        {
            if (done.Digest != Fingerprints.OfFile(source.Files.GetValueOrDefault(done.Result.Name)))
            {
                throw InputFile.Named(folder, ScanJournal.CannotResume(begunWith: $"another {done.File}"));
            }
        }
    }

    private static RegionData Load(
        string region,
        RegionSource source,
        CandidateFile? candidates,
        CancellationToken cancellation
    )
    {
        LabelledCurves study = source.Read(region, cancellation);
        return new RegionData(study.Curves, study.Labels, candidates?.For(region, study)) { Warnings = study.Warnings };
    }

    private static RegionRecord Recorded(RegionResult result, RegionSource source) =>
        source.Files.TryGetValue(result.Name, out string? path)
            ? new RegionRecord(result, Path.GetFileName(path), Fingerprints.OfFile(path))
            : new RegionRecord(result, File: "", Digest: "");

    private AnovaOptions ValidatedOptions()
    {
        InputException.Require(
            Input != InputFile.StandardInput,
            "A scan must be able to resume, so it cannot read standard input. Give a file or a folder."
        );
        InputException.Require(
            CandidateMap is null || Candidates is not null,
            $"{Spelling.Name(nameof(CandidateMap))} needs {Spelling.Name(nameof(Candidates))}. Add it."
        );
        if (Candidates is not null)
        {
            // A formula with no place for a candidate is refused before any file is read.
            _ = CandidateDesign.Parse(Formula);
        }

        return RegionScan.Resolve(Options, Formula);
    }

    /// <summary>Gives the source the input's regions, and returns the digest of their files.</summary>
    private string AddRegions(RegionSource source, string folder, Work work)
    {
        if (By is null)
        {
            source.AddFiles(Input, SideFiles);
            return Fingerprints.OfFiles([.. source.Names.Select(name => source.Files[name])]);
        }

        string digest = Fingerprints.OfFile(Input);
        source.AddTable(Input, By, keep: (_, place) => Shard.Takes(place), OutputTarget.NearestExisting(folder), work);
        return digest;
    }

    private void RequireMappedRegions(CandidateFile? candidates, RegionSource source) =>
        InputException.Require(
            candidates?.MappedRegions is not { } mapped || mapped.Intersect(source.Names).Any(),
            $"{CandidateMap}: None of its regions is in the input. "
                + $"Name them as the scan does, such as {Words.Quote(source.Names[0])}."
        );

    private string[] RegionsLeft(RegionSource source, ScanJournal journal)
    {
        IEnumerable<string> own = source.Names.Where((_, place) => Shard.Takes(place));
        return [.. own.Except(journal.Done.Select(region => region.Result.Name))];
    }

    private string OptionsDigest(AnovaOptions options)
    {
        byte[] model = Json.Line(json =>
        {
            OptionsJson.Write(json, Formula, Subject, options);
            if (options.Hyperparameters is { } given)
            {
                HyperparameterJson.Write(json, given);
            }
        });

        // The design file counts by its content, among the inputs; and a record prints a list by its type alone.
        ReadOptions layout = Layout with { DesignFile = null, Id = [] };
        string ids = string.Join(',', Layout.Id);
        return Fingerprints.OfText($"{OutputFolder.Version} {Encoding.UTF8.GetString(model)} {layout} {ids} {By}");
    }

    private string InputsDigest(string curvesDigest)
    {
        string[] digests = [curvesDigest, .. SideFiles.Select(Fingerprints.OfFile)];
        return Fingerprints.OfText(string.Join(' ', digests));
    }
}
