namespace MarkovGrove.IO;

/// <summary>A file of curves in a folder.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="Name">Its path within the folder, with / between the parts and one spelling of each accent.</param>
internal sealed record FolderFile(string Path, string Name)
{
    /// <summary>The label that says which file a curve came from.</summary>
    public const string SourceLabel = "source";

    private const string Gzip = ".gz";

    public string Source { get; } = WithoutEnding(Name);

    /// <summary>Its extension, as .mot or .csv.gz.</summary>
    public string Ending => Name[Source.Length..];

    /// <summary>A name without its extension. Digits alone, as in speed1.5 or scan.001, are part of the name.</summary>
    public static string WithoutEnding(string name)
    {
        string unpacked = name.EndsWith(Gzip, StringComparison.OrdinalIgnoreCase) ? name[..^Gzip.Length] : name;
        string extension = System.IO.Path.GetExtension(unpacked);
        bool isEnding = extension.Any(char.IsLetter) && extension.Skip(1).All(char.IsLetterOrDigit);
        return isEnding ? unpacked[..^extension.Length] : unpacked;
    }
}
