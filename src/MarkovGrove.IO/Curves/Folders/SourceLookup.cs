namespace MarkovGrove.IO;

/// <summary>Finds the file that an entry of a design names, with or without its ending or a leading path.</summary>
internal sealed class SourceLookup
{
    private readonly HashSet<string> sources;
    private readonly ILookup<string, string> byKey;
    private readonly ILookup<string, string> byLastPart;

    public SourceLookup(IEnumerable<FolderFile> files)
    {
        sources = [.. files.Select(file => file.Source)];
        byKey = sources.ToLookup(Ids.Key);
        byLastPart = sources.ToLookup(source => Ids.Key(source.Split('/')[^1]));
    }

    /// <summary>The source of the one file that the entry names; null if there is none.</summary>
    public string? Find(string entry)
    {
        string path = entry.Trim().Replace('\\', '/');
        return FindPath(path) ?? FindPath(FolderFile.WithoutEnding(path));
    }

    private static string? Only(IEnumerable<string> found) => found.Take(2).ToArray() is [string only] ? only : null;

    private string? FindPath(string path)
    {
        string[] parts = path.Split('/');
        for (int skipped = 0; skipped < parts.Length; skipped++)
        {
            string tail = string.Join('/', parts[skipped..]);
            if ((sources.Contains(tail) ? tail : Only(byKey[Ids.Key(tail)])) is { } source)
            {
                return source;
            }
        }

        // A bare name may stand for a file in a sub-folder.
        return parts.Length == 1 ? Only(byLastPart[Ids.Key(path)]) : null;
    }
}
