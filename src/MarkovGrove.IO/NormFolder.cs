namespace MarkovGrove.IO;

/// <summary>The output folder of <c>mgrove compare</c>.</summary>
public static class NormFolder
{
    /// <inheritdoc cref="ResultFolder.Save(AnovaResult, string)"/>
    public static void Save(NormResult result, string folder)
    {
        using OutputFolder output = OutputFolder.Open(folder, NormStore.Files, inputFiles: []);
        NormStore.Commit(output, result, Provenance.None);
    }

    /// <summary>Reopens a comparison, with its numbers as they were stored.</summary>
    /// <inheritdoc cref="ResultFolder.OpenAnova" path="/exception"/>
    public static NormResult Open(string folder) => NormStore.Read(StoredFolder.Open(folder));
}
