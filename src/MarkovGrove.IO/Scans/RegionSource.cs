namespace MarkovGrove.IO;

/// <summary>The regions of a scan's input: the files of a folder, the parts of one table, or one file as one region.</summary>
internal sealed class RegionSource : IDisposable
{
    private readonly ReadOptions options;
    private readonly string[] wanted;
    private readonly DesignFile? design;
    private readonly Dictionary<string, string> files = [];
    private RowSpill? spill;
    private Func<string, RowSource>? openPart;

    public RegionSource(string formula, string? subject, ReadOptions options, bool hasCandidates)
    {
        this.options = options;
        wanted =
        [
            .. Study
                .ColumnsOf(formula, subject, options)
                .Where(name => !hasCandidates || !CandidateDesign.IsPlaceholder(name)),
        ];
        design = options.DesignFile is { } path ? DesignFile.Read(path, options, wanted) : null;
    }

    /// <summary>Every region of the input, in the order that deals them out to shards.</summary>
    public List<string> Names { get; } = [];

    /// <summary>The file of each region; empty for a table.</summary>
    public IReadOnlyDictionary<string, string> Files => files;

    public List<string> Warnings { get; } = [];

    /// <summary>A file's name without its endings.</summary>
    public static string NameOf(string path) =>
        Path.GetFileNameWithoutExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);

    /// <summary>Takes one file, or every file of a folder but hidden ones and the scan's other inputs.</summary>
    public void AddFiles(string input, IEnumerable<string?> otherInputs) => InputFile.Reading(input, () =>
        {
            HashSet<string> others = [.. otherInputs.OfType<string>().Select(Path.GetFullPath)];
            string[] paths = File.Exists(input)
                ? [input]
                :
                [
                    .. Directory
                        .EnumerateFiles(input)
                        .Where(path => Path.GetFileName(path)[0] != '.' && !others.Contains(Path.GetFullPath(path))),
                ];
            InputException.Require(paths.Length > 0, "The folder has no files. Give one with a file for each region.");
            foreach (IGrouping<string, string> alike in paths.GroupBy(NameOf))
            {
                foreach (string path in alike)
                    files[alike.Count() == 1 && !files.ContainsKey(alike.Key) ? alike.Key : Path.GetFileName(path)] =
                        path;
            }

            InputException.Require(
                files.Count == paths.Length,
                "Some files differ only in their endings. Give each region one name."
            );
            Names.AddRange(files.Keys.Order(NaturalOrder.Instance));
            return Names;
        });

    /// <summary>Splits a table by a column, keeping the rows of the regions that <paramref name="keep"/> wants, given a name and its place among the names.</summary>
    public void AddTable(string path, string by, Func<string, int, bool> keep, string scratchFolder, Work work) =>
        InputFile.Reading(path, () =>
        {
            InputException.Require(
                !options.Transpose,
                "--by splits rows, so it cannot go with --transpose. Save the table with a curve or a point in each row."
            );
            using var table = Table.Open(path, options, [by, .. Study.HeaderColumns(options, wanted, design)]);
            int column = DesignTable.Find(table.Columns, by);
            var kept = new Dictionary<string, bool>();
            (spill, table.AllowsLongRows) = (new(scratchFolder), true);
            for (string last = "\n", name = ""; table.MoveNext(); )
            {
                work.ThrowIfCancelled();
                if (!table.Text(column).SequenceEqual(last))
                {
                    name = DesignTable.Tidy(last = table.Label(column));
                    if (name.Length == 0)
                        throw new InputException(
                            $"At {table.Place}, column {Words.Quote(by)} is empty. Give every row its region."
                        );
                    if (kept.TryAdd(name, keep(name, Names.Count)))
                        Names.Add(name);
                }

                if (kept[name])
                    spill.Add(name, table, column);
            }

            spill.Flush();
            if (
                options.LabelCase != LabelCase.Distinct
                && Names.GroupBy(name => name.ToUpperInvariant()).FirstOrDefault(alike => alike.Count() > 1)
                    is { } twins
            )
                throw new InputException(
                    $"The regions {Words.QuotedList(twins)} differ only in letter case. Correct them, or add --label-case distinct."
                );
            Warnings.AddRange(table.Warnings);
            (string[] header, char? separator, string lineWord) = (
                [.. table.Columns.Where((_, c) => c != column)],
                table.Source.Separator,
                table.Source.LineWord
            );
            return openPart = name => spill.Open(name, header, separator, lineWord);
        });

    /// <summary>Reads a region. Its errors name no folder, so that they read the same wherever the scan runs.</summary>
    public Study Load(string region, CancellationToken cancellation) =>
        files.TryGetValue(region, out string? path)
            ? InputFile.Reading(Path.GetFileName(path), () => LoadFile(path, cancellation))
            : Study.Read(openPart!(region), options, wanted, design, cancellation);

    public Study LoadFile(string path, CancellationToken cancellation) =>
        Study.Read(InputFile.Open(path, options), options, wanted, design, cancellation);

    public void Dispose() => spill?.Dispose();
}
