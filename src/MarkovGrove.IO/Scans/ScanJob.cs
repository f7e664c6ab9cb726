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

    public (int Index, int Count) Shard { get; init; } = (1, 1);

    public bool Restart { get; init; }

    public string?[] SideFiles => [Layout.DesignFile, Candidates, CandidateMap];

    /// <summary>Scans what is left to do, and hands the whole to <paramref name="save"/>. The journal goes only when that has succeeded.</summary>
    public void Run(
        string folder,
        Action<ScanRecord> save,
        Action<string> note,
        Work work,
        CancellationToken cancellation
    )
    {
        AnovaOptions options = Validated();
        CandidateFile? candidates = Candidates is null ? null : CandidateFile.Read(Candidates, CandidateMap, Layout);
        using var source = new RegionSource(Formula, Subject, Layout, candidates is not null);
        if (By is null)
            source.AddFiles(Input, SideFiles);
        ScanIdentity identity = Identify(options, source);
        bool Mine(int index) => index % Shard.Count == Shard.Index - 1;
        if (By is not null)
            source.AddTable(Input, By, (_, index) => Mine(index), OutputFolder.NearestExisting(folder), work);
        InputException.Require(
            candidates?.MappedRegions?.Intersect(source.Names).Any() ?? true,
            $"{CandidateMap}: None of its regions is in the input. Name them as the scan does, such as {Words.Quote(source.Names[0])}."
        );

        using ScanJournal journal = InputFile.Reading(folder, () => new ScanJournal(folder, identity, Restart));
        string Digest(string region) => Fingerprints.OfFile(source.Files.GetValueOrDefault(region));
        if (
            journal.Done.FirstOrDefault(region =>
                region.File.Length > 0 && region.Digest != Digest(region.Result.Name)
            ) is
            { } changed
        )
            throw InputFile.Named(folder, ScanJournal.Changed($"another {changed.File}").Message);
        string[] left =
        [
            .. source.Names.Where((_, index) => Mine(index)).Except(journal.Done.Select(region => region.Result.Name)),
        ];
        int total = left.Length + journal.Done.Count;
        if (journal.Done.Count > 0)
            note($"Resuming: {journal.Done.Count} of {Words.Count(total, "region")} were already done.");

        RegionData Load(string region)
        {
            Study study = source.Load(region, cancellation);
            return new(study.Curves, study.Table, candidates?.For(region, study)) { Warnings = study.Warnings };
        }

        foreach (
            RegionResult result in RegionScan.Run(
                left.Select(region => new ScanRegion(region, () => Load(region))),
                Formula,
                options,
                Subject,
                cancellation
            )
        )
        {
            journal.Add(
                source.Files.TryGetValue(result.Name, out string? file)
                    ? new(result, Path.GetFileName(file), Digest(result.Name))
                    : new(result, "", "")
            );
            work.Report("Scanning", journal.Done.Count / (double)total);
        }

        save(new(identity, Formula, Subject, options, ScanStore.Sorted(journal.Done), source.Warnings));
        journal.Finish();
    }

    private AnovaOptions Validated()
    {
        InputException.Require(
            Input != InputFile.StandardInput,
            "A scan must be able to resume, so it cannot read standard input. Give a file or a folder."
        );
        InputException.Require(
            CandidateMap is null || Candidates is not null,
            "--region-candidates needs --candidates. Add it."
        );
        if (Candidates is not null)
            _ = new CandidateDesign(Formula);
        return RegionScan.Resolve(Options, Formula);
    }

    private ScanIdentity Identify(AnovaOptions options, RegionSource source)
    {
        byte[] model = Json.Line(json =>
        {
            OptionsJson.Write(json, Formula, Subject, options);
            if (options.Hyperparameters is { } given)
                HyperparameterFile.Write(json, "hyperparameters", given);
        });
        string settings =
            $"{OutputFolder.Version} {Encoding.UTF8.GetString(model)} {Layout with { DesignFile = null, Id = [] }} {string.Join(',', Layout.Id)} {By}";
        string curves = By is null
            ? Fingerprints.OfFiles(source.Names.Select(name => source.Files[name]))
            : Fingerprints.OfFile(Input);
        return new(
            Fingerprints.OfText(settings),
            Fingerprints.OfText(string.Join(' ', SideFiles.Select(Fingerprints.OfFile).Prepend(curves))),
            Shard.Index,
            Shard.Count
        );
    }
}
