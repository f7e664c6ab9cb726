namespace MarkovGrove.IO;

/// <summary>The files of a folder that are to be read, and those that are passed over.</summary>
/// <remarks>The program's own results are in neither list, so that a second run says the same as the first.</remarks>
internal sealed class FolderListing
{
    public const int MostEntries = 200_000;

    private const int MostListed = 20;

    private readonly string? designPath;
    private readonly List<FolderFile> files = [];
    private readonly List<FolderFile> unmatched = [];
    private readonly List<string> others = [];
    private readonly List<string> subfolders = [];
    private int entries;

    private FolderListing(FilePattern pattern, string? designPath)
    {
        Pattern = pattern;
        this.designPath = designPath;
    }

    public FilePattern Pattern { get; }

    /// <summary>The files to read, in natural order.</summary>
    public IReadOnlyList<FolderFile> Files => files;

    /// <summary>The files that could be data, but that the pattern leaves out.</summary>
    public IReadOnlyList<FolderFile> Unmatched => unmatched;

    /// <summary>Lists a folder, and refuses one with nothing to read.</summary>
    public static FolderListing Of(string folder, ReadOptions options)
    {
        string? designPath = options.DesignFile is { } design ? Path.GetFullPath(design) : null;
        var listing = new FolderListing(FilePattern.Parse(options.Files), designPath);
        listing.Add(folder, prefix: "", depth: 0);
        listing.files.Sort(InNaturalOrder);
        listing.unmatched.Sort(InNaturalOrder);
        listing.others.Sort(NaturalOrder.Instance);
        listing.subfolders.Sort(NaturalOrder.Instance);
        return listing.files.Count > 0 ? listing : throw listing.NothingToRead(folder);
    }

    /// <summary>Refuses a pattern for files where there is no folder to choose them from.</summary>
    public static void RequireFolderForPattern(string path, ReadOptions options)
    {
        if (options.Files is not null && (File.Exists(path) || path == InputFile.StandardInput))
        {
            throw new InputException($"{Spelled.Files} is for a folder. Leave it out, or give the file's folder.");
        }
    }

    /// <summary>Refuses a name from which the pattern could take its labels in two ways.</summary>
    public void RequireOneSplit()
    {
        if (files.FirstOrDefault(file => Pattern.Splits(file).Count > 1) is not { } ambiguous)
        {
            return;
        }

        string ways = string.Join("; or ", Pattern.Splits(ambiguous).Select(Pattern.Describe));
        string remedy = PatternAdvice.ForOneSplit(this) is { } exact
            ? $"For {exact.Describe(exact.Splits(ambiguous)[0])}, use {exact.Setting}"
            : $"Write more of the fixed text in {Spelled.Files}, or give the labels with {Spelled.Design}";
        throw new InputException($"The name {Words.Quote(ambiguous.Name)} splits in two ways: {ways}. {remedy}.");
    }

    /// <summary>Passes over the files of any other kind.</summary>
    public void KeepOnly(Func<FolderFile, bool> isOfKind)
    {
        others.AddRange(files.Where(file => !isOfKind(file)).Select(file => file.Name));
        others.Sort(NaturalOrder.Instance);
        files.RemoveAll(file => !isOfKind(file));
    }

    public IEnumerable<string> Notes()
    {
        if (unmatched.Count > 0)
        {
            string names = Words.QuotedList(unmatched.Select(file => file.Name), MostListed);
            yield return $"Passed over, since they do not match {Spelled.Files}: {names}.";
        }

        if (others.Count + subfolders.Count > 0)
        {
            yield return $"Passed over in the folder: {Words.QuotedList([.. subfolders, .. others], MostListed)}.";
        }
    }

    private static int InNaturalOrder(FolderFile first, FolderFile second)
    {
        int order = NaturalOrder.Instance.Compare(first.Source, second.Source);
        return order != 0 ? order : string.CompareOrdinal(first.Name, second.Name);
    }

    private void Add(string folder, string prefix, int depth)
    {
        HashSet<string> results = OtherFiles.ResultsIn(folder);
        foreach (FileSystemInfo entry in new DirectoryInfo(folder).EnumerateFileSystemInfos())
        {
            CountEntry();
            if (results.Contains(entry.Name) || OtherFiles.IsWorkingFile(entry.Name))
            {
                continue;
            }

            string name = UnicodeForm.Composed(entry.Name);
            string path = Path.Combine(folder, entry.Name);
            if (OtherFiles.IsHidden(name) || entry.FullName == designPath)
            {
                others.Add(prefix + name);
            }
            else if (entry is not DirectoryInfo)
            {
                AddFile(new FolderFile(path, prefix + name));
            }
            else if (Pattern.Enters(name, depth))
            {
                InputFile.Reading(path, () => Add(path, $"{prefix}{name}/", depth + 1));
            }
            else if (!OtherFiles.HoldsResults(path))
            {
                subfolders.Add($"{prefix}{name}/");
            }
        }
    }

    private void AddFile(FolderFile file)
    {
        string ending = file.Ending;
        bool asksForEnding = ending.Length > 0 && Pattern.Text.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
        if (OtherFiles.IsDocument(file) || (OtherFiles.HasDocumentEnding(file) && !asksForEnding))
        {
            others.Add(file.Name);
        }
        else
        {
            (Pattern.Matches(file) ? files : unmatched).Add(file);
        }
    }

    private void CountEntry()
    {
        entries++;
        if (entries > MostEntries)
        {
            throw new InputException(
                $"The folder has more than the limit of {Words.Count(MostEntries, "file")}. "
                    + "Give one that holds only the study, or put the curves in one table."
            );
        }
    }

    private InputException NothingToRead(string folder)
    {
        string[] names = [.. unmatched.Select(file => file.Name), .. subfolders, .. others];
        string fault = Pattern == FilePattern.Any ? "No file here holds curves" : $"No file matches {Pattern.Setting}";
        string seen = names.Length > 0 ? $"; the folder has {Words.QuotedList(names, most: 4)}" : "";
        string remedy = PatternAdvice.ForAnyData(folder, unmatched, subfolders) is { } wider
            ? $"Try {wider.Setting}"
            : "Give a folder with a file for each trial or person";
        return new InputException($"{fault}{seen}. {remedy}.");
    }
}
