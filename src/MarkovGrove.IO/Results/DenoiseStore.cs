using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Writes and reopens the folder of denoised curves.</summary>
internal static class DenoiseStore
{
    public const string Kind = "denoise";

    private const string TableFile = "denoised.csv";
    private const string TableHeader = "curve,location,observed,mean,lower,upper";

    // In the state, a curve's rows are its mean, and then the lower and upper edge of its band.
    private const string Estimates = "estimates";
    private const int RowsWithBand = 3;

    public static string[] Files { get; } = [TableFile, StateArchive.FileName];

    /// <summary>Adds the result's files, commits the folder, and returns summary.json.</summary>
    public static byte[] Commit(OutputFolder folder, DenoiseResult result, Provenance provenance, Work work)
    {
        folder.AddTable(TableFile, TableHeader, csv => WriteTable(csv, result, work));
        folder.Add(StateArchive.FileName, stream => WriteState(stream, result));
        work.ThrowIfCancelled();
        return folder.Commit(Kind, json => WriteSummary(json, result, provenance), provenance.Version);
    }

    public static DenoiseResult Read(StoredFolder stored) => stored.Read(Kind, Read);

    private static DenoiseResult Read(JsonElement summary, StateArchive state)
    {
        CurveSet curves = state.ReadCurves(summary, state.ReadLabels());
        JsonElement stored = summary.Field(OptionsJson.FieldName);
        Hyperparameters hyper = HyperparameterJson.Read(summary.Field(HyperparameterJson.FieldName));
        DenoiseOptions options = OptionsJson.ReadModel<DenoiseOptions>(stored, hyper);

        bool hasBands = options.Draws > 0;
        int rowsEach = hasBands ? RowsWithBand : 1;
        Matrix rows = state.Read(Estimates, rowsEach * curves.Count, curves.Length);
        DenoisedCurve Estimate(JsonElement fit, int index)
        {
            double[] Row(int offset) => rows.Row((rowsEach * index) + offset).ToArray();
            return ReadFit(fit, mean: Row(0), band: hasBands ? new Band(Row(1), Row(2)) : null);
        }

        DenoisedCurve[] estimates = [.. summary.Items("fits").Select(Estimate)];
        if (estimates.Length != curves.Count)
        {
            throw new InvalidDataException("summary.json does not list every curve");
        }

        return new DenoiseResult(curves, options, estimates, summary.Strings("warnings"));
    }

    private static DenoisedCurve ReadFit(JsonElement fit, double[] mean, Band? band) =>
        new DenoisedCurve(mean, band, HyperparameterJson.Read(fit.Field(HyperparameterJson.FieldName)))
        {
            LogMarginalLikelihood = fit.Number("logMarginalLikelihood"),
            Converged = fit.Field("converged").GetBoolean(),
            WaveletWeights = ReadWeights(fit.Field("wavelets")),
        };

    private static Dictionary<Wavelet, double> ReadWeights(JsonElement weights) =>
        weights
            .EnumerateObject()
            .ToDictionary(field => OptionNames.Parse<Wavelet>(field.Name, "wavelet"), field => field.Value.GetDouble());

    private static void WriteTable(CsvWriter csv, DenoiseResult result, Work work)
    {
        CurveSet curves = result.Curves;
        for (int i = 0; i < curves.Count; i++)
        {
            work.ThrowIfCancelled();
            DenoisedCurve estimate = result.Estimates[i];
            for (int t = 0; t < curves.Length; t++)
            {
                csv.Text(curves.Names[i]).Number(curves.Locations[t]).Number(curves[i][t]);
                csv.Number(estimate.Mean[t]).Edges(estimate.Pointwise, t);
                csv.EndRow();
            }
        }
    }

    private static void WriteState(Stream stream, DenoiseResult result)
    {
        using StateArchive state = StateArchive.ForWriting(stream);
        state.WriteCurves(result.Curves);
        state.Write(Estimates, result.Estimates.SelectMany(RowsOf), result.Curves.Length);
    }

    private static IReadOnlyList<double>[] RowsOf(DenoisedCurve estimate) =>
        estimate.Pointwise is { } band ? [estimate.Mean, band.Lower, band.Upper] : [estimate.Mean];

    private static void WriteSummary(Utf8JsonWriter json, DenoiseResult result, Provenance provenance)
    {
        json.WriteNumber("curves", result.Curves.Count);
        json.WriteNumber("locations", result.Curves.Length);
        json.WriteNumber("logMarginalLikelihood", result.Estimates.Sum(curve => curve.LogMarginalLikelihood));
        json.WriteBoolean("converged", result.Estimates.All(curve => curve.Converged));
        json.Strings("terms", []);
        json.Strings("warnings", result.Warnings);
        HyperparameterJson.Write(json, result.Estimates[0].Hyperparameters);
        json.Objects("fits", result.Estimates.Index(), fit => WriteFit(json, result.Curves.Names[fit.Index], fit.Item));
        OptionsJson.Write(json, result.Options);
        provenance.Write(json);
    }

    private static void WriteFit(Utf8JsonWriter json, string name, DenoisedCurve fit)
    {
        void WriteWeight(Wavelet wavelet, double weight) => json.WriteNumber(OptionNames.Of(wavelet), weight);
        json.WriteString("curve", name);
        json.WriteNumber("logMarginalLikelihood", fit.LogMarginalLikelihood);
        json.WriteBoolean("converged", fit.Converged);
        json.Named("wavelets", fit.WaveletWeights, WriteWeight);
        HyperparameterJson.Write(json, fit.Hyperparameters);
    }
}
