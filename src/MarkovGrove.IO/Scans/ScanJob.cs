using System.Text;

namespace MarkovGrove.IO;

/// <summary>A scan of files: one shard of the regions, resumed from its folder's journal.</summary>
internal sealed record ScanJob(string Input, string Formula, AnovaOptions Options, ReadOptions Layout)
{
    public string? Subject { get; init; }

    /// <summary>The column or label that splits the input into regions.</summary>
    public string? By { get; init; }

    /// <summary>The label of the signals that are tested together in each region.</summary>
    public string? Signals { get; init; }

    public string? Candidates { get; init; }

    /// <summary>The table that says which candidates belong to which region.</summary>
    public string? CandidateMap { get; init; }

    /// <summary>The BED file, if the input is a folder of tracks.</summary>
    public string? Regions { get; init; }

    /// <summary>How tracks and variants are read. The files of candidates are this job's.</summary>
    public GenomeOptions Genome { get; init; } = new GenomeOptions();

    public ScanShard Shard { get; init; } = ScanShard.Whole;

    public bool Restart { get; init; }

    public string?[] SideFiles => [Layout.DesignFile, Candidates, CandidateMap, Regions];

    private static string NoNamesOnStandardInput =>
        $"A scan of standard input has no names for its regions. Add {Spelling.Name(nameof(By))}, or give a folder.";

    /// <summary>The inputs that are read once, before any region; null for one that this scan does not have.</summary>
    private string?[] Tables =>
        Regions is null
            ? [Directory.Exists(Input) ? null : Input, Layout.DesignFile, Candidates, CandidateMap]
            : [Regions, Layout.DesignFile, Genome.Window is null ? Candidates : null, CandidateMap];

    /// <inheritdoc cref="ScanRun.Run"/>
    public void Run(
        OutputFolder folder,
        Action<ScanRecord> save,
        Action<string> note,
        Work work,
        CancellationToken cancellation
    )
    {
        AnovaOptions options = ValidatedOptions();
        using var pipes = new PipedInputs(folder, work);
        string[] digests = DigestsOfTables(pipes);
        void Scan(IScanInput input, string inputsDigest)
        {
            RequireUnchangedTables(digests);
            var identity = new ScanIdentity(OptionsDigest(options), inputsDigest, Shard.Index, Shard.Count);
            var run = new ScanRun(identity, new ScanQuestion(Formula, Subject, options), Signals, Restart);
            run.Run(input, folder, save, note, work, cancellation);
        }

        if (Regions is not null)
        {
            GenomeRequest request = RequestFor(Regions);
            using GenomeSource genome = OpenGenome(request, pipes, note, cancellation);
            Scan(new GenomeLoader(genome, Shard), InputsDigest(genome, request.Variants, digests));
            return;
        }

        CandidateFile? candidates = Candidates is null ? null : CandidateFile.Read(Candidates, CandidateMap, Layout);
        using RegionSource source = RegionSource.For(
            Formula,
            Subject,
            Layout,
            hasCandidates: candidates is not null,
            Signals
        );
        AddRegions(source, pipes, folder, cancellation);
        candidates?.RequireMappedRegions(CandidateMap, source.Names);
        Scan(new RegionLoader(source, Shard, candidates, SignalsOf, cancellation), InputsDigest(source, digests));
    }

    private static string InputsDigest(GenomeSource genome, string? variants, string[] digestsOfTables)
    {
        FolderFile[] tracks = genome.Samples.Files;
        string ofTracks = Fingerprints.OfLargeFiles(Array.ConvertAll(tracks, track => track.Path));
        string ofVariants = variants is null ? "" : Fingerprints.OfLargeFiles([variants]);
        string[] parts = [.. tracks.Select(track => track.Source), ofTracks, ofVariants, .. digestsOfTables];
        return Digest.Of(string.Join('\n', parts));
    }

    private GenomeRequest RequestFor(string regions)
    {
        GenomeOptions options = Genome with { Candidates = Candidates, CandidateMap = CandidateMap };
        return new GenomeRequest(Input, regions, Formula, options, Layout) { Subject = Subject, Signals = Signals };
    }

    private GenomeSource OpenGenome(
        GenomeRequest request,
        PipedInputs pipes,
        Action<string> note,
        CancellationToken cancellation
    )
    {
        if (request.Variants is { } variants)
        {
            pipes.Save(variants);
        }

        GenomeSource genome = GenomeSource.Open(request, cancellation);
        foreach (string line in genome.Notes)
        {
            note(line);
        }

        if (genome.SurveyedVariants && Shard.Count > 1)
        {
            note(
                "The VCF file has no index, so every shard reads all of it. With bgzip and tabix, each reads its part."
            );
        }

        return genome;
    }

    private AnovaOptions ValidatedOptions()
    {
        InputException.Require(
            By is null || Regions is null,
            $"{Spelling.Name(nameof(By))} and {Spelled.Regions} would both make the regions. Keep one."
        );
        InputException.Require(
            Input != InputFile.StandardInput
                || Regions is not null
                || By is not null
                || ValueColumns.MayBeSeveral(Layout),
            NoNamesOnStandardInput
        );
        InputException.Require(
            CandidateMap is null || Candidates is not null,
            $"{Spelling.Name(nameof(CandidateMap))} needs {Spelling.Name(nameof(Candidates))}. Add it."
        );
        InputException.Require(
            By is null || !DesignTable.IsAmong(By, ChosenSignals.Labels(Signals, Formula, Subject)),
            $"{Spelling.Name(nameof(By))} and {Spelling.Name(nameof(Signals))} name the same label. "
                + "Keep the first to test its values one by one, or the second to test them together."
        );

        // A range that cannot be read would fail every region in turn.
        _ = ChosenRange.Of(Layout);
        if (Candidates is not null)
        {
            // A formula with no place for a candidate is refused before any file is read.
            _ = CandidateDesign.Parse(Formula);
        }

        return RegionScan.Resolve(Options, Formula);
    }

    private SignalSet? SignalsOf(LabelledCurves region) =>
        Signals is null ? null : ChosenSignals.Gather(region, Signals, Formula, Subject, Layout);

    private string[] DigestsOfTables(PipedInputs pipes)
    {
        foreach (string path in Tables.OfType<string>())
        {
            pipes.Save(path);
        }

        return [.. Tables.Select(Fingerprints.OfFile)];
    }

    /// <summary>Makes sure that the digests from before the reading are those of the bytes that were read.</summary>
    private void RequireUnchangedTables(string[] digests)
    {
        foreach ((string? path, string digest) in Tables.Zip(digests))
        {
            if (path is not null && Fingerprints.OfFile(path) != digest)
            {
                throw InputFile.Named(path, "The file changed while it was read. Scan again once it is complete.");
            }
        }
    }

    private void AddRegions(RegionSource source, PipedInputs pipes, OutputFolder folder, CancellationToken cancellation)
    {
        if (By is not null)
        {
            source.AddParts(Input, By, keep: (_, place) => Shard.Takes(place), folder.Location, cancellation);
        }
        else if (!source.TryAddSignals(Input, cancellation))
        {
            InputException.Require(Input != InputFile.StandardInput, NoNamesOnStandardInput);
            source.AddFiles(Input, SideFiles);

            // A pipe has no size or is reached by a link, so the other files of a large folder need not be opened.
            bool MayBePipe(string path) => Fingerprints.SizeOf(path) == 0 || new FileInfo(path).LinkTarget is not null;
            foreach (string path in source.Files.Values.Where(MayBePipe))
            {
                pipes.Save(path);
            }
        }

        if (source.Names.Count == 0)
        {
            throw InputFile.Named(Input, "The table has no rows, and so no regions. Give one that holds curves.");
        }

        InputFile.Reading(Input, () => source.RequireKnownValues(cancellation));
        if (!source.Names.Any(source.IsChosen))
        {
            throw InputFile.Named(Input, $"No region is left. Widen {Spelled.Where}, or leave it out.");
        }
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
        ReadOptions layout = Layout with { DesignFile = null, Id = [], Where = [] };
        string lists = $"{string.Join(',', Layout.Id)} {string.Join('\n', Layout.Where)}";
        string labels = Signals is null ? $"{By}" : $"{By}\n{Signals}";
        string genome = Regions is null ? "" : DescribeGenome();
        return Digest.Of($"{OutputFolder.Version} {Encoding.UTF8.GetString(model)} {layout} {lists} {labels}{genome}");
    }

    private string DescribeGenome()
    {
        double minMaf = Genome.MinMaf ?? GenomeOptions.DefaultMinMaf;
        return FormattableString.Invariant($" {Genome with { MinMaf = null }} {minMaf:R}");
    }

    private string[] FilesReadWhole() =>
        Directory.Exists(Input) ? [.. FolderListing.Of(Input, Layout).Files.Select(file => file.Path)] : [];

    private string InputsDigest(RegionSource source, string[] digestsOfTables)
    {
        string[] files =
            source.Files.Count > 0 ? [.. source.Names.Select(name => source.Files[name])] : FilesReadWhole();
        string curves = files.Length > 0 ? Fingerprints.OfFiles(files) : digestsOfTables[0];
        return Digest.Of(string.Join(' ', [curves, .. digestsOfTables[1..]]));
    }
}
