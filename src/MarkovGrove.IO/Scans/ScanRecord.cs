using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>What makes two runs parts of the same scan.</summary>
/// <param name="Options">The digest of the release, the formula and every option that can change a result.</param>
/// <param name="Inputs">The digest of the input files.</param>
/// <param name="Shard">The part of the scan, from 1.</param>
/// <param name="Shards">The number of parts.</param>
internal sealed record ScanIdentity(string Options, string Inputs, int Shard, int Shards)
{
    public static ScanIdentity From(JsonElement json) =>
        new(
            json.Text("optionsDigest"),
            json.Text("inputsDigest"),
            json.Field("shard").GetInt32(),
            json.Field("shards").GetInt32()
        );

    /// <summary>How another scan differs, shard apart; null if it does not.</summary>
    public string? Difference(ScanIdentity other) =>
        Options != other.Options ? "other options, or another release"
        : Inputs != other.Inputs ? "other inputs"
        : Shards != other.Shards ? "another number of shards"
        : null;

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("optionsDigest", Options);
        json.WriteString("inputsDigest", Inputs);
        json.WriteNumber("shard", Shard);
        json.WriteNumber("shards", Shards);
    }
}

/// <summary>A finished region, as one line of JSON.</summary>
/// <param name="Result">Its result.</param>
/// <param name="File">The name of its file; empty for a part of a table.</param>
/// <param name="Digest">The digest of that file.</param>
internal sealed record RegionRecord(RegionResult Result, string File, string Digest)
{
    public static RegionRecord From(JsonElement json) =>
        new(
            new(
                json.Text("region"),
                json.Field("hasCandidates").GetBoolean(),
                [
                    .. json.Items("rows")
                        .Select(row => new ScanRow
                        {
                            Region = json.Text("region"),
                            Term = row.Text("term"),
                            Status = OptionNames.Parse<ScanStatus>(row.Text("status"), "status"),
                            Reason = row.Optional("reason")?.GetString(),
                            LogBayesFactor = row.Optional("logBayesFactor")?.GetDouble(),
                            Pjap = row.Optional("pjap")?.GetDouble(),
                            PValue = row.Optional("pValue")?.GetDouble(),
                        }),
                ],
                json.Strings("warnings"),
                StretchJson.Read(json)
            ),
            json.Text("file"),
            json.Text("digest")
        );

    public byte[] ToLine() =>
        Json.Line(json =>
        {
            json.WriteString("region", Result.Name);
            json.WriteString("file", File);
            json.WriteString("digest", Digest);
            json.WriteBoolean("hasCandidates", Result.HasCandidates);
            json.Strings("warnings", Result.Warnings);
            json.Objects("rows", Result.Rows, row =>
            {
                json.WriteString("term", row.Term);
                json.WriteString("status", OptionNames.Of(row.Status));
                json.WriteString("reason", row.Reason);
                json.Number("logBayesFactor", row.LogBayesFactor);
                json.Number("pjap", row.Pjap);
                json.Number("pValue", row.PValue);
            });
            StretchJson.Write(json, Result.Stretches);
        });
}

/// <summary>A finished scan, or one shard of it.</summary>
/// <param name="Identity">Which scan, and which part.</param>
/// <param name="Formula">The formula.</param>
/// <param name="Subject">The column of subjects, if there is one.</param>
/// <param name="Options">The model.</param>
/// <param name="Regions">Its regions, in natural order.</param>
/// <param name="InputWarnings">Warnings about the input as a whole.</param>
internal sealed record ScanRecord(
    ScanIdentity Identity,
    string Formula,
    string? Subject,
    AnovaOptions Options,
    IReadOnlyList<RegionRecord> Regions,
    IReadOnlyList<string> InputWarnings
)
{
    public const double HitRate = 0.05;

    /// <summary>The rows. A shard's have no q-values, which need the whole scan.</summary>
    public IReadOnlyList<ScanRow> Rows { get; } =
        Identity.Shards == 1
            ? RegionScan.WithQValues(Regions.Select(region => region.Result))
            : [.. Regions.SelectMany(region => region.Result.Rows)];

    public int Failed => Rows.Count(row => row.Status == ScanStatus.Failed);

    /// <summary>The regions with a q-value of at most <see cref="HitRate"/>.</summary>
    public int Hits => Rows.Where(row => row.QValue <= HitRate).DistinctBy(row => row.Region).Count();

    /// <summary>Whether every significant row says where. Those of a scan in format 1 do not.</summary>
    public bool HasStretches =>
        Regions.All(region =>
            region.Result.Stretches.Count > 0 || !region.Result.Rows.Any(row => row.PValue <= TermTest.Level)
        );

    /// <summary>The tests that were made, the strongest first.</summary>
    public IEnumerable<ScanRow> Ranked =>
        Rows.Where(row => row.Status == ScanStatus.Ok)
            .OrderBy(row => row.PValue)
            .ThenByDescending(row => row.LogBayesFactor);

    public IEnumerable<string> Warnings()
    {
        foreach (string warning in InputWarnings)
            yield return warning;
        if (Rows.Where(row => row.Status == ScanStatus.Failed).ElementAtOrDefault(Failed / 2) is { } failed)
            yield return $"{Failed} of {Words.Count(Regions.Count, "region")} failed; scan.csv has the reasons. For example {Words.Quote(failed.Region)}: {failed.Reason}";
        if (Rows.Any(row => row.PValue <= 1.0 / (Options.ChosenPermutations + 1) && row.QValue > HitRate))
            yield return "Some regions have the smallest p-value that the permutations allow, and still no q-value under 0.05. Raise --permutations.";
        IGrouping<string, string>[] kinds =
        [
            .. Regions
                .SelectMany(region => region.Result.Warnings.Select(warning => (warning, region.Result.Name)))
                .GroupBy(pair => pair.warning, pair => pair.Name)
                .OrderByDescending(kind => kind.Count()),
        ];
        foreach (IGrouping<string, string> kind in kinds.Take(5))
            yield return $"In {Words.QuotedList(kind, 3)}: {kind.Key}";
        if (kinds.Length > 5)
            yield return $"{Words.Count(kinds.Length - 5, "more warning")} about single regions stand in {ScanStore.State}.";
    }
}
