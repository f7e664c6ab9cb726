namespace MarkovGrove.IO;

/// <summary>Notices when two files spell one chromosome differently. Such names are never taken as the same.</summary>
internal static class ChromosomeNames
{
    private const string Prefix = "CHR";

    /// <summary>Equal for chr17, Chr17 and 17, and for chrM and MT.</summary>
    public static string Key(string name)
    {
        string upper = name.ToUpperInvariant();
        string bare = upper.StartsWith(Prefix, StringComparison.Ordinal) ? upper[Prefix.Length..] : upper;
        return bare == "MT" ? "M" : bare;
    }

    /// <summary>Refuses a file that has one of the regions' chromosomes only under another spelling.</summary>
    public static void RequireSameSpelling(IEnumerable<string> ofRegions, IEnumerable<string> inFile, string bedFile)
    {
        ILookup<string, string> spellings = inFile.ToLookup(Key);
        foreach (string name in ofRegions)
        {
            IEnumerable<string> alike = spellings[Key(name)];
            if (alike.Any() && !alike.Contains(name))
            {
                throw new InputException(
                    $"The chromosome {Words.Quote(name)} of {InputFile.DisplayName(bedFile)} is called "
                        + $"{Words.Quote(alike.First())} here. Rename the chromosomes in one file to match the other."
                );
            }
        }
    }
}
