using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Writes and reopens the folder of a comparison to a norm. The members' own curves are not in it.</summary>
internal static class NormStore
{
    public const string Kind = "compare";

    // In the state, a signal's norm has four rows: mean, standard deviation, and the band's two edges.
    private const string NormRows = "norm";

    public static string[] Files { get; } = [.. NormTables.Files, StateArchive.FileName];

    /// <summary>Adds the result's files, commits the folder, and returns summary.json.</summary>
    public static byte[] Commit(OutputFolder folder, NormResult result, Provenance provenance)
    {
        NormTables.Add(folder, result);
        folder.Add(StateArchive.FileName, stream => WriteState(stream, result));
        return folder.Commit(Kind, json => WriteSummary(json, result, provenance), provenance.Version);
    }

    public static NormResult Read(StoredFolder stored) => stored.Read(Kind, Read);

    private static NormResult Read(JsonElement summary, StateArchive state)
    {
        string[] signals = summary.Strings("signals");
        StateArchive[] parts = [.. Enumerable.Range(0, Math.Max(1, signals.Length)).Select(at => PartOf(state, at))];
        CurveSet[] curves = [.. parts.Select(part => part.ReadCurves(summary, part.ReadLabels()))];
        NormCurve[] norm = [.. parts.Select(part => ReadNorm(part, curves[0].Length))];
        ComparedCurve[] compared = [.. summary.Items("compared").Select(ReadCompared)];
        bool IsWhole(ComparedCurve one) =>
            one.Departures.Count == norm.Length && (uint)one.ClearestSignal < norm.Length;
        if (compared.Length != curves[0].Count || !compared.All(IsWhole))
        {
            throw new InvalidDataException("summary.json does not list every curve");
        }

        int[] trials = [.. summary.Items("compared").Select(one => one.Field("trials").GetInt32())];
        var individuals = new Cohort(signals, curves, trials);
        int normSize = summary.Field("normSize").GetInt32();
        return new NormResult(individuals, normSize, norm, summary.Number("bandLevel"), compared)
        {
            Warnings = summary.Strings("warnings"),
            TestVersion = TestVersionJson.Read(summary),
        };
    }

    private static StateArchive PartOf(StateArchive state, int signal) => state.Folder($"signal-{signal + 1}");

    private static NormCurve ReadNorm(StateArchive part, int length)
    {
        Matrix rows = part.Read(NormRows, rows: 4, length);
        double[] Row(int row) => rows.Row(row).ToArray();
        return new NormCurve(Row(0), Row(1), new Band(Row(2), Row(3)));
    }

    private static ComparedCurve ReadCompared(JsonElement json) =>
        new ComparedCurve(
            json.Text("curve"),
            [.. json.Items("departures").Select(ReadDeparture)],
            json.Field("clearestSignal").GetInt32(),
            StretchJson.Read(json)
        );

    private static Departure ReadDeparture(JsonElement json) =>
        new Departure(
            json.Number("pValue"),
            json.Number("largestDeviation"),
            json.Number("largestAt"),
            json.Field("pointsOutsideBand").GetInt32()
        );

    private static void WriteState(Stream stream, NormResult result)
    {
        using StateArchive state = StateArchive.ForWriting(stream);
        foreach ((int signal, NormCurve norm) in result.Norm.Index())
        {
            using StateArchive part = PartOf(state, signal);
            part.WriteCurves(result.Individuals.Curves[signal]);
            Band band = norm.Prediction;
            part.Write(NormRows, [norm.Mean, norm.Deviation, band.Lower, band.Upper], norm.Mean.Count);
        }
    }

    private static void WriteSummary(Utf8JsonWriter json, NormResult result, Provenance provenance)
    {
        TestVersionJson.Write(json, result.TestVersion);
        json.WriteNumber("curves", result.Individuals.Count);
        json.WriteNumber("locations", result.Individuals.Curves[0].Length);
        json.WriteNumber("normSize", result.NormSize);
        json.WriteNumber("smallestPValue", result.SmallestPValue);
        json.WriteNumber("bandLevel", result.BandLevel);
        json.Strings("signals", result.Individuals.Signals);
        json.Strings("warnings", result.Warnings);
        json.Objects("compared", result.Compared.Zip(result.Individuals.Trials), one =>
            WriteCompared(json, one.First, trials: one.Second)
        );
        provenance.Write(json);
    }

    private static void WriteCompared(Utf8JsonWriter json, ComparedCurve compared, int trials)
    {
        json.WriteString("curve", compared.Name);
        json.WriteNumber("pValue", compared.PValue);
        json.WriteNumber("trials", trials);
        json.WriteNumber("clearestSignal", compared.ClearestSignal);
        json.Objects("departures", compared.Departures, departure =>
        {
            json.WriteNumber("pValue", departure.PValue);
            json.WriteNumber("largestDeviation", departure.LargestDeviation);
            json.WriteNumber("largestAt", departure.LargestAt);
            json.WriteNumber("pointsOutsideBand", departure.PointsOutsideBand);
        });
        StretchJson.Write(json, compared.Stretches);
    }
}
