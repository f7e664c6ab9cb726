namespace MarkovGrove.IO;

/// <summary>The patterns that refusals suggest. Each is tried on the folder's names before it is offered.</summary>
internal static class PatternAdvice
{
    private const int MostSeparatorsAdded = 6;
    private const int DeepestSearch = 3;
    private const int MostNamesSampled = 1000;

    /// <summary>A pattern that finds something, in a folder where the user's found nothing.</summary>
    public static FilePattern? ForAnyData(string folder, List<FolderFile> unmatched, List<string> subfolders)
    {
        IEnumerable<FolderFile> found = unmatched.Count > 0 ? unmatched : subfolders.SelectMany(FilesBelow);
        IEnumerable<FolderFile> FilesBelow(string subfolder)
        {
            string path = Path.Combine(folder, subfolder);
            var search = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = DeepestSearch };
            return (Directory.Exists(path) ? Directory.EnumerateFiles(path, "*", search) : [])
                .Select(file => new FolderFile(file, Path.GetRelativePath(folder, file).Replace('\\', '/')))
                .Where(file => !OtherFiles.IsDocument(file) && !OtherFiles.HasDocumentEnding(file));
        }

        return found
            .Take(MostNamesSampled)
            .CountBy(file => $"{AnyFolders(file)}*{file.Ending}")
            .OrderByDescending(kind => kind.Value)
            .ThenBy(kind => kind.Key, StringComparer.Ordinal)
            .Select(kind => FilePattern.Parse(kind.Key))
            .FirstOrDefault();
    }

    /// <summary>A narrower pattern that takes the wanted files and none of the listing's others.</summary>
    public static FilePattern? ForOnly(IReadOnlyList<FolderFile> wanted, FolderListing listing)
    {
        HashSet<FolderFile> isWanted = [.. wanted];
        bool Works(FilePattern pattern) =>
            listing.Files.All(file => pattern.Splits(file).Count == (isWanted.Contains(file) ? 1 : 0));
        return Narrower(listing.Pattern, wanted).Select(FilePattern.Parse).FirstOrDefault(Works);
    }

    /// <summary>A pattern that spells out the separators within a *, so that every name splits in one way.</summary>
    public static FilePattern? ForOneSplit(FolderListing listing)
    {
        string text = listing.Pattern.Text;
        var candidates = new List<string>();
        foreach (int star in Enumerable.Range(0, text.Length).Where(at => text[at] == '*').Reverse())
        {
            foreach (char separator in "_- .")
            {
                for (int count = 1; count <= MostSeparatorsAdded; count++)
                {
                    string fields = string.Join(separator, Enumerable.Repeat('*', count));
                    bool followsLabel = star > 0 && text[star - 1] == '}';
                    string spelled = followsLabel ? $"{separator}{fields}" : $"*{separator}{fields}";
                    candidates.Add(text[..star] + spelled + text[(star + 1)..]);
                }
            }
        }

        return candidates
            .Select(FilePattern.Parse)
            .FirstOrDefault(pattern => listing.Files.All(file => pattern.Splits(file).Count == 1));
    }

    private static IEnumerable<string> Narrower(FilePattern pattern, IReadOnlyList<FolderFile> wanted)
    {
        string text = pattern.Text;
        string ending = wanted[0].Ending;
        if (pattern == FilePattern.Any)
        {
            string start = SharedStart([.. wanted.Select(file => file.Name)]);
            string end = Reversed(SharedStart([.. wanted.Select(file => Reversed(file.Name))]));
            return [$"*{ending}", $"{start}*{ending}", $"{start}*{end}"];
        }

        return text.EndsWith(".*", StringComparison.Ordinal) ? [text[..^2] + ending] : [text + ending];
    }

    /// <summary>What the names all begin with, as far as it is safe between quotes in a shell.</summary>
    private static string SharedStart(string[] names)
    {
        bool IsShared(char letter, int at) =>
            (char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.' or ' ')
            && names.All(name => at < name.Length && name[at] == letter);
        return string.Concat(names[0].TakeWhile(IsShared));
    }

    private static string Reversed(string text) => string.Concat(text.Reverse());

    private static string AnyFolders(FolderFile file) =>
        string.Concat(Enumerable.Repeat("*/", file.Name.Count(letter => letter == '/')));
}
