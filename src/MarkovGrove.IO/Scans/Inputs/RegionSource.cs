namespace MarkovGrove.IO;

/// <summary>
/// The regions of a scan's input: the files of a folder, the parts of one table, or one file as one region.
/// </summary>
internal sealed class RegionSource(ReadRequest request) : IDisposable
{
    private readonly Dictionary<string, string> files = [];
    private RowSpill? spill;

    /// <summary>Every region of the input, in the order that deals them out to shards.</summary>
    public List<string> Names { get; } = [];

    /// <summary>The file of each region; empty for a table.</summary>
    public IReadOnlyDictionary<string, string> Files => files;

    public List<string> Warnings { get; } = [];

    /// <summary>A source with no regions yet. Any design file is read now, once for all of them.</summary>
    public static RegionSource For(string formula, string? subject, ReadOptions options, bool hasCandidates) =>
        new RegionSource(RequestFor(formula, subject, options, hasCandidates));

    /// <summary>A file's name without its endings.</summary>
    public static string NameOf(string path)
    {
        const string Gzip = ".gz";
        string unpacked = path.EndsWith(Gzip, StringComparison.OrdinalIgnoreCase) ? path[..^Gzip.Length] : path;
        return Path.GetFileNameWithoutExtension(unpacked);
    }

    /// <summary>Takes one file, or every file of a folder but hidden ones and the scan's other inputs.</summary>
    public void AddFiles(string input, IEnumerable<string?> otherInputs) =>
        InputFile.Reading(input, () => NameFiles(PathsIn(input, otherInputs)));

    /// <summary>Splits a table into regions.</summary>
    /// <param name="path">The table.</param>
    /// <param name="by">The column that names each row's region.</param>
    /// <param name="keep">Whether to keep a region's rows, given its name and its place among the names.</param>
    /// <param name="scratchFolder">Where to keep them.</param>
    /// <param name="work">Stops the reading.</param>
    public void AddTable(string path, string by, Func<string, int, bool> keep, string scratchFolder, Work work)
    {
        InputFile.Reading(path, () =>
        {
            RequireRows(request.Options);
            using Table table = Table.Open(path, request.Options, [by, .. request.HeaderColumns()]);
            table.AllowsLongRows = true;
            int column = DesignTable.Find(table.Columns, by);
            spill = RowSpill.Create(scratchFolder, table, column);
            Split(table, new RegionColumn(column, by), keep, spill, work);
            RequireOneCase(request.Options.LabelCase);
            Warnings.AddRange(table.Warnings);
        });
    }

    /// <summary>Reads a region. Its errors name no folder, so that they read the same wherever the scan runs.</summary>
    public LabelledCurves Read(string region, CancellationToken cancellation) =>
        files.TryGetValue(region, out string? path)
            ? InputFile.Reading(Path.GetFileName(path), () => ReadFile(path, cancellation))
            : ReadingPipeline.Read(spill!.Open(region), request, cancellation);

    public LabelledCurves ReadFile(string path, CancellationToken cancellation) =>
        ReadingPipeline.Read(path, request, cancellation);

    public void Dispose() => spill?.Dispose();

    private static ReadRequest RequestFor(string formula, string? subject, ReadOptions options, bool hasCandidates)
    {
        bool IsInFiles(string name) => !hasCandidates || !CandidateDesign.IsPlaceholder(name);
        return ReadRequest.For([.. ReadRequest.LabelsFor(formula, subject, options).Where(IsInFiles)], options);
    }

    private static string[] PathsIn(string input, IEnumerable<string?> otherInputs)
    {
        HashSet<string> others = [.. otherInputs.OfType<string>().Select(Path.GetFullPath)];
        bool IsRegion(string path) => Path.GetFileName(path)[0] != '.' && !others.Contains(Path.GetFullPath(path));
        string[] paths = File.Exists(input) ? [input] : [.. Directory.EnumerateFiles(input).Where(IsRegion)];
        InputException.Require(paths.Length > 0, "The folder has no files. Give one with a file for each region.");
        return paths;
    }

    private static void RequireRows(ReadOptions options)
    {
        if (options.Transpose)
        {
            throw new InputException(
                $"{Spelling.Name("By")} splits rows, so it cannot go with {Spelled.Transpose}. "
                    + "Save the table with a curve or a point in each row."
            );
        }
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

    private void Split(Table table, RegionColumn column, Func<string, int, bool> keep, RowSpill rows, Work work)
    {
        var isKept = new Dictionary<string, bool>();
        string? lastCell = null;
        string region = "";
        while (table.MoveNext())
        {
            work.ThrowIfCancelled();
            if (lastCell is null || !table.Text(column.Index).SequenceEqual(lastCell))
            {
                lastCell = table.Label(column.Index);
                region = DesignTable.Tidy(lastCell);
                if (region.Length == 0)
                {
                    throw new InputException(
                        $"At {table.Place}, column {Words.Quote(column.Name)} is empty. Give every row its region."
                    );
                }

                if (isKept.TryAdd(region, keep(region, Names.Count)))
                {
                    Names.Add(region);
                }
            }

            if (isKept[region])
            {
                rows.Add(region, table);
            }
        }

        rows.Flush();
    }

    private void RequireOneCase(LabelCase labelCase)
    {
        if (labelCase == LabelCase.Distinct)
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

    /// <summary>The column that names the regions, under the name that the user gave it.</summary>
    private sealed record RegionColumn(int Index, string Name);
}
