using System.IO.Compression;
using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Writes and reopens the folder of denoised curves.</summary>
internal static class DenoiseStore
{
    public const string Kind = "denoise";

    public static string[] Files { get; } = ["denoised.csv", StateArchive.FileName];

    /// <summary>Adds the result's files, commits the folder, and returns summary.json.</summary>
    public static byte[] Commit(OutputFolder folder, DenoiseResult result, Provenance provenance, Work work)
    {
        ResultTables.Write(folder, result, work);
        folder.Add(StateArchive.FileName, stream =>
        {
            using var state = new StateArchive(stream, ZipArchiveMode.Create);
            state.Write(result.Curves, _ => { });
            state.Write(
                "estimates",
                result.Estimates.SelectMany(curve =>
                    curve.Pointwise is { } band ? [curve.Mean, band.Lower, band.Upper] : new[] { curve.Mean }
                ),
                result.Curves.Length
            );
        });
        work.ThrowIfCancelled();
        return folder.Commit(Kind, json => WriteSummary(json, result, provenance), provenance.Version);
    }

    public static DenoiseResult Read(JsonElement summary, StateArchive state)
    {
        CurveSet curves = state.ReadCurves(summary, out _);
        DenoiseOptions options = OptionsJson.Read<DenoiseOptions>(
            summary.Field("options"),
            HyperparameterFile.From(summary.Field("hyperparameters"))
        );
        int each = options.Draws > 0 ? 3 : 1;
        Matrix rows = state.Read("estimates", each * curves.Count, curves.Length);
        DenoisedCurve[] estimates =
        [
            .. summary
                .Items("fits")
                .Select(
                    (fit, i) =>
                        new DenoisedCurve(
                            rows.Row(each * i).ToArray(),
                            each == 1 ? null : new(rows.Row((3 * i) + 1).ToArray(), rows.Row((3 * i) + 2).ToArray()),
                            HyperparameterFile.From(fit.Field("hyperparameters"))
                        )
                        {
                            LogMarginalLikelihood = fit.Number("logMarginalLikelihood"),
                            Converged = fit.Field("converged").GetBoolean(),
                            WaveletWeights = fit.Field("wavelets")
                                .EnumerateObject()
                                .ToDictionary(
                                    field => OptionNames.Parse<Wavelet>(field.Name, "wavelet"),
                                    field => field.Value.GetDouble()
                                ),
                        }
                ),
        ];
        return estimates.Length == curves.Count
            ? new(curves, options, estimates, summary.Strings("warnings"))
            : throw new InvalidDataException("summary.json does not list every curve");
    }

    private static void WriteSummary(Utf8JsonWriter json, DenoiseResult result, Provenance provenance)
    {
        json.WriteNumber("curves", result.Curves.Count);
        json.WriteNumber("locations", result.Curves.Length);
        json.WriteNumber("logMarginalLikelihood", result.Estimates.Sum(curve => curve.LogMarginalLikelihood));
        json.WriteBoolean("converged", result.Estimates.All(curve => curve.Converged));
        json.Strings("terms", []);
        json.Strings("warnings", result.Warnings);
        HyperparameterFile.Write(json, "hyperparameters", result.Estimates[0].Hyperparameters);
        json.Objects("fits", result.Estimates.Zip(result.Curves.Names), fit =>
        {
            json.WriteString("curve", fit.Second);
            json.WriteNumber("logMarginalLikelihood", fit.First.LogMarginalLikelihood);
            json.WriteBoolean("converged", fit.First.Converged);
            json.Object("wavelets", () =>
            {
                foreach ((Wavelet wavelet, double weight) in fit.First.WaveletWeights)
                    json.WriteNumber(OptionNames.Of(wavelet), weight);
            });
            HyperparameterFile.Write(json, "hyperparameters", fit.First.Hyperparameters);
        });
        json.Object("options", () => OptionsJson.Write(json, result.Options));
        provenance.Write(json);
    }
}
