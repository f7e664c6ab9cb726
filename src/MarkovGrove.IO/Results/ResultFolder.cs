using System.IO.Compression;
using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The output folder of <c>mgrove fit</c> and <c>mgrove denoise</c>.</summary>
public static class ResultFolder
{
    /// <summary>Writes the summary, the tables and the state. Only the files of an earlier result are replaced.</summary>
    /// <exception cref="InputException">The folder cannot be written, or another file has one of the names.</exception>
    public static void Save(AnovaResult result, string folder)
    {
        using var output = new OutputFolder(folder, AnovaStore.Files, []);
        AnovaStore.Commit(output, result, Provenance.None, new(result.Options.Threads));
    }

    /// <inheritdoc cref="Save(AnovaResult, string)"/>
    public static void Save(DenoiseResult result, string folder)
    {
        using var output = new OutputFolder(folder, DenoiseStore.Files, []);
        DenoiseStore.Commit(output, result, Provenance.None, Work.Serial);
    }

    /// <summary>Reopens a fit, with its numbers as they were stored.</summary>
    /// <exception cref="InputException">The folder holds no such result, is damaged, or comes from a later release.</exception>
    public static AnovaResult OpenAnova(string folder) => Open(folder, AnovaStore.Kind, AnovaStore.Read);

    /// <summary>Reopens denoised curves.</summary>
    /// <inheritdoc cref="OpenAnova" path="/exception"/>
    public static DenoiseResult OpenDenoised(string folder) => Open(folder, DenoiseStore.Kind, DenoiseStore.Read);

    /// <summary>Reads from a folder's summary.json, once its format is known to be one that this release understands.</summary>
    internal static T ReadSummary<T>(string folder, Func<JsonElement, T> read) =>
        InputFile.Reading(folder, () => Json.Reading("Restore the folder, or run the analysis again.", () =>
            {
                string path = Path.Combine(folder, OutputFolder.Summary);
                InputException.Require(
                    File.Exists(path),
                    $"There is no {OutputFolder.Summary} here. Give the folder that an earlier run wrote with --out."
                );
                JsonElement summary = Json.Parse(File.ReadAllBytes(path));
                double version = summary.Number("formatVersion");
                InputException.Require(
                    version <= OutputFolder.FormatVersion,
                    $"The folder has format version {Words.Number(version)}, and this release reads up to {OutputFolder.FormatVersion}. Update mgrove."
                );
                return read(summary);
            }));

    private static T Open<T>(string folder, string kind, Func<JsonElement, StateArchive, T> read) =>
        ReadSummary(folder, summary =>
        {
            string path = Path.Combine(folder, StateArchive.FileName);
            InputException.Require(
                summary.Text("kind") == kind,
                $"The folder holds the result of {summary.Text("kind")}, not of {kind}. Give another."
            );
            InputException.Require(
                File.Exists(path),
                $"{StateArchive.FileName} is missing. Restore it, or run the analysis again."
            );
            using FileStream stream = File.OpenRead(path);
            using var state = new StateArchive(stream, ZipArchiveMode.Read);
            return read(summary, state);
        });
}
