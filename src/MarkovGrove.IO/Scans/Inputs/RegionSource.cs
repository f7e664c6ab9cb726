namespace MarkovGrove.IO;

/// <summary>
/// The regions of a scan's input: the files of a folder, the parts of one table, the curves that share a label, or one
/// file as one region.
/// </summary>
internal sealed class RegionSource(ReadRequest asked, string[] modelled) : IDisposable
{
    private readonly Dictionary<string, string> files = [];
    private readonly RegionSplit split = new(asked, modelled);
    private readonly ConditionCheck conditions = new(asked.Options);
    private readonly string[] modelled = modelled;

    // What is left to do for each region, once the split has done its share.
    private ReadRequest request = asked;
    private LabelFilter[] regionFilters = [];
    private Dictionary<string, RawStudy> parts = [];
    private FolderRegions? ofFolder;
    private RowSpill? spill;

    /// <summary>Every region of the input, in the order that deals them out to shards.</summary>
    public List<string> Names { get; } = [];

    /// <summary>The file of each region; empty unless the files are the regions.</summary>
    public IReadOnlyDictionary<string, string> Files => files;

    public List<string> Warnings { get; } = [];

    private string[] OfSignals { get; init; } = [];

    /// <summary>A source with no regions yet. Any design file is read now, once for all of them.</summary>
    public static RegionSource For(
        string formula,
        string? subject,
        ReadOptions options,
        bool hasCandidates,
        string? signals = null
    )
    {
        bool IsInFiles(string name) => !hasCandidates || !CandidateDesign.IsPlaceholder(name);
        string[] ofSignals = ChosenSignals.Labels(signals, formula, subject);
        string[] needed = [.. ReadRequest.LabelsFor(formula, subject, options).Where(IsInFiles), .. ofSignals];
        return new RegionSource(ReadRequest.For(needed, options), [.. PoolingGuard.LabelsIn(formula), .. ofSignals])
        {
            OfSignals = ofSignals,
        };
    }

    /// <summary>A file's name without its endings.</summary>
    public static string NameOf(string path)
    {
        const string Gzip = ".gz";
        string unpacked = path.EndsWith(Gzip, StringComparison.OrdinalIgnoreCase) ? path[..^Gzip.Length] : path;
        return Path.GetFileNameWithoutExtension(unpacked);
    }

    /// <summary>Takes one file, or every file of a folder but hidden ones and the scan's other inputs.</summary>
    public void AddFiles(string input, IEnumerable<string?> otherInputs) =>
        InputFile.Reading(input, () =>
            NameFiles(request.Options.Files is null ? PathsIn(input, otherInputs) : ChosenIn(input))
        );

    /// <summary>Splits an input into regions.</summary>
    /// <param name="path">A table, another file of curves, or a folder of them.</param>
    /// <param name="by">The column or label that names the regions.</param>
    /// <param name="keep">Whether to keep a region's rows, given its name and its place among the names.</param>
    /// <param name="scratchFolder">Where to keep them.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public void AddParts(
        string path,
        string by,
        Func<string, int, bool> keep,
        string scratchFolder,
        CancellationToken cancellation
    )
    {
        InputFile.Reading(path, () =>
        {
            FolderListing.RequireFolderForPattern(path, request.Options);
            if (split.IsByColumn(path, by))
            {
                AddTable(path, by, keep, scratchFolder, cancellation);
            }
            else if (Directory.Exists(path))
            {
                AddFolder(path, by, cancellation);
            }
            else
            {
                AddLabelled(ReadingPipeline.Gather(path, request, cancellation), by);
            }
        });
    }

    /// <summary>Takes the signals of an input as its regions, and says whether it has any.</summary>
    public bool TryAddSignals(string path, CancellationToken cancellation) => InputFile.Reading(path, () =>
        {
            if (Directory.Exists(path))
            {
                RawStudy GatherOne(string file, ReadRequest ofFile) =>
                    ReadingPipeline.Gather(file, ofFile, cancellation);
                IEnumerable<string> inFolder = Directory.EnumerateFiles(path).Order(NaturalOrder.Instance);

                // Only a folder that is read as one study goes by a pattern of names.
                string? ofPattern = request.Options.Files is null ? null : FolderFile.SourceLabel;
                if ((split.SignalLabelOfFolder(inFolder, GatherOne) ?? ofPattern) is { } ofFiles)
                {
                    AddFolder(path, ofFiles, cancellation);
                }
            }
            else
            {
                FolderListing.RequireFolderForPattern(path, request.Options);
                RawStudy whole = ReadingPipeline.Gather(path, request, cancellation);
                if (split.SignalLabelOf(whole) is { } label)
                {
                    AddLabelled(whole, label);
                }
            }

            return Names.Count > 0;
        });

    /// <summary>Whether the conditions leave a region in.</summary>
    public bool IsChosen(string region) => regionFilters.All(filter => filter.Keeps(region));

    /// <summary>Refuses a value in a condition that no region has, reading as few of them as it takes.</summary>
    public void RequireKnownValues(CancellationToken cancellation)
    {
        foreach (string region in Names.Where(IsAtHand).TakeWhile(_ => !conditions.IsSatisfied))
        {
            try
            {
                conditions.Add(InputFile.Reading(region, () => Gather(region, cancellation)), request.Design);
            }
            catch (InputException)
            {
                // The region's own turn will report it.
            }
        }

        conditions.Require();
    }

    /// <summary>Reads a region. Its errors name no folder, so that they read the same wherever the scan runs.</summary>
    public LabelledCurves Read(string region, CancellationToken cancellation)
    {
        LabelledCurves ReadRegion() => ofFolder?.Of(region) ?? Labelled(Gather(region, cancellation));
        return files.TryGetValue(region, out string? path)
            ? InputFile.Reading(MemoryInputs.NameOf(path) ?? Path.GetFileName(path), () => Unpooled(ReadRegion()))
            : Unpooled(ReadRegion());
    }

    /// <summary>Reads a whole input for a fit.</summary>
    public LabelledCurves ReadFile(string path, CancellationToken cancellation) =>
        Unpooled(ReadingPipeline.Read(path, request, cancellation));

    public void Dispose() => spill?.Dispose();

    private static string[] PathsIn(string input, IEnumerable<string?> otherInputs)
    {
        HashSet<string> others = [.. otherInputs.OfType<string>().Select(Path.GetFullPath)];
        bool IsRegion(string path) => Path.GetFileName(path)[0] != '.' && !others.Contains(Path.GetFullPath(path));
        string[] paths = File.Exists(input) ? [input] : [.. Directory.EnumerateFiles(input).Where(IsRegion)];
        InputException.Require(paths.Length > 0, "The folder has no files. Give one with a file for each region.");
        return paths;
    }

    private string[] ChosenIn(string input)
    {
        FolderListing.RequireFolderForPattern(input, request.Options);
        return [.. FolderListing.Of(input, request.Options).Files.Select(file => file.Path)];
    }

    private RawStudy Gather(string region, CancellationToken cancellation)
    {
        if (files.TryGetValue(region, out string? path))
        {
            return ReadingPipeline.Gather(path, request, cancellation);
        }

        return spill is null ? parts[region] : ReadingPipeline.Gather(spill.Open(region), request, cancellation);
    }

    private LabelledCurves Labelled(RawStudy region)
    {
        request.RequireIdColumns(region.Columns);
        return LabelledCurves.From(region, ArrayFile.WithDesignInOrder(request, region), isRegion: true);
    }

    private bool IsAtHand(string region) => ofFolder is null && (spill?.Has(region) ?? true);

    private LabelledCurves Unpooled(LabelledCurves curves)
    {
        PoolingGuard.Require(curves, modelled, OfSignals);
        return curves;
    }

    private void AddTable(
        string path,
        string by,
        Func<string, int, bool> keep,
        string scratchFolder,
        CancellationToken cancellation
    )
    {
        using Table table = Table.Open(path, request.Options, [by, .. request.HeaderColumns()]);
        table.AllowsLongRows = true;
        int column = DesignTable.Find(table.Columns, by);
        spill = RowSpill.Create(scratchFolder, table, column);
        var rows = new RowSplit(table, column, keep, conditions.WatcherOf(table));
        Names.AddRange(rows.Into(spill, cancellation));
        ChooseRegions(by, table.ExactOf(column));
        Warnings.AddRange(table.Warnings);
    }

    private void AddLabelled(RawStudy whole, string by)
    {
        conditions.Add(whole, request.Design);
        RegionsByLabel regions = RegionsByLabel.Of(whole, by, ArrayFile.WithDesignInOrder(request, whole));
        parts = regions.Parts;
        request = regions.Request;
        Names.AddRange(regions.Names);
        ChooseRegions(by, regions.Exact);
    }

    private void AddFolder(string folder, string by, CancellationToken cancellation)
    {
        ofFolder = new FolderRegions(ReadingPipeline.Read(folder, request, cancellation), by);
        Names.AddRange(ofFolder.Names);
        RequireOneCase(request.Options.LabelCase, ofFolder.Exact);
    }

    /// <summary>Turns the conditions on the regions' own label into a choice of regions.</summary>
    private void ChooseRegions(string by, ExactLabels? exact)
    {
        ReadOptions options = request.Options;
        RequireOneCase(options.LabelCase, exact);
        ILookup<bool, Condition> byIsOnRegions = Condition.AllOf(options).ToLookup(one => one.IsOnAnyOf([by]));
        regionFilters = [.. byIsOnRegions[true].Select(condition => LabelFilter.Of(condition, Names, options, exact))];
        request = request with
        {
            Options = options with { Where = [.. byIsOnRegions[false].Select(one => one.Entry)] },
        };
    }

    /// <summary>Names each file's region without its endings, unless they are needed to tell it from another.</summary>
    private void NameFiles(string[] paths)
    {
        foreach (IGrouping<string, string> alike in paths.GroupBy(NameOf))
        {
            bool isUnique = alike.Count() == 1 && !files.ContainsKey(alike.Key);
            foreach (string path in alike)
            {
                files[isUnique ? alike.Key : Path.GetFileName(path)] = path;
            }
        }

        InputException.Require(
            files.Count == paths.Length,
            "Some files differ only in their endings. Give each region one name."
        );
        Names.AddRange(files.Keys.Order(NaturalOrder.Instance));
    }

    private void RequireOneCase(LabelCase labelCase, ExactLabels? exact)
    {
        if (labelCase == LabelCase.Distinct || exact is not null)
        {
            return;
        }

        if (Names.GroupBy(name => name.ToUpperInvariant()).FirstOrDefault(alike => alike.Count() > 1) is { } twins)
        {
            throw new InputException(
                $"The regions {Words.QuotedList(twins)} differ only in letter case. "
                    + $"Correct them, or add {Spelled.Choice(LabelCase.Distinct)}."
            );
        }
    }
}
