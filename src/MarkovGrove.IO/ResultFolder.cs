namespace MarkovGrove.IO;

/// <summary>The output folder of <c>mgrove fit</c>, <c>denoise</c>, <c>scan</c> and <c>merge</c>.</summary>
public static class ResultFolder
{
    /// <summary>Writes the summary, the tables and the state. Only an earlier result's files are replaced.</summary>
    /// <exception cref="InputException">
    /// The folder cannot be written, another run is writing to it, or another file has one of the names.
    /// </exception>
    public static void Save(AnovaResult result, string folder) => Save(result.Alone, folder);

    /// <inheritdoc cref="Save(AnovaResult, string)"/>
    public static void Save(SignalsResult result, string folder)
    {
        using OutputFolder output = OutputFolder.Open(folder, AnovaStore.FilesFor(result.Options), inputFiles: []);
        AnovaStore.Commit(output, result, Provenance.None, new Work(result.Options.Threads));
    }

    /// <inheritdoc cref="Save(AnovaResult, string)"/>
    public static void Save(DenoiseResult result, string folder)
    {
        using OutputFolder output = OutputFolder.Open(folder, DenoiseStore.Files, inputFiles: []);
        DenoiseStore.Commit(output, result, Provenance.None, Work.Serial);
    }

    /// <summary>Reopens a fit, with its numbers as they were stored.</summary>
    /// <exception cref="InputException">
    /// The folder holds no such result, comes from a later release, or has a state or a table that does not match
    /// its summary.
    /// </exception>
    public static AnovaResult OpenAnova(string folder) => OpenFit(folder, areNamed: false).View(signal: 0);

    /// <summary>Reopens a fit of several signals.</summary>
    /// <inheritdoc cref="OpenAnova" path="/exception"/>
    public static SignalsResult OpenSignals(string folder) => OpenFit(folder, areNamed: true);

    /// <summary>Reopens denoised curves.</summary>
    /// <inheritdoc cref="OpenAnova" path="/exception"/>
    public static DenoiseResult OpenDenoised(string folder) => DenoiseStore.Read(StoredFolder.Open(folder));

    /// <summary>Reopens a study of reliability.</summary>
    /// <inheritdoc cref="OpenAnova" path="/exception"/>
    public static ReliabilityResult OpenReliability(string folder) => ReliabilityStore.Read(StoredFolder.Open(folder));

    /// <summary>Reopens a scan, a shard or a merge.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="cancellation">Stops this, and any later reading of the rows.</param>
    /// <inheritdoc cref="OpenAnova" path="/exception"/>
    public static StoredScan OpenScan(string folder, CancellationToken cancellation = default) =>
        StoredScan.Open(StoredFolder.Open(folder), new Work(threads: 1, progress: null, cancellation));

    private static SignalsResult OpenFit(string folder, bool areNamed)
    {
        SignalsResult result = AnovaStore.Read(StoredFolder.Open(folder));
        string refusal = areNamed
            ? "The folder holds a fit of one signal. Open it with ResultFolder.OpenAnova."
            : "The folder holds a fit of several signals. Open it with ResultFolder.OpenSignals.";
        return result.Signals.AreNamed == areNamed ? result : throw InputFile.Named(folder, refusal);
    }
}
