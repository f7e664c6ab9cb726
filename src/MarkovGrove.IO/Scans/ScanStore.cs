using System.Text.Json;
using Parquet;
using Parquet.Schema;

namespace MarkovGrove.IO;

/// <summary>Writes, reopens and merges the folders of scans.</summary>
internal static class ScanStore
{
    public const string Kind = "scan",
        State = "scan-regions.jsonl";

    private static readonly (string Name, Func<ScanRow, string> Of)[] Texts =
    [
        ("region", row => row.Region),
        ("term", row => row.Term),
        ("status", row => OptionNames.Of(row.Status) + (row.Reason is null ? "" : $": {row.Reason}")),
    ];

    private static readonly (string Name, Func<ScanRow, double?> Of)[] Numbers =
    [
        ("log_bayes_factor", row => row.LogBayesFactor),
        ("pjap", row => row.Pjap),
        ("p_value", row => row.PValue),
        ("q_value", row => row.QValue),
    ];

    public static string[] Files { get; } = ["scan.csv", "scan.parquet", StretchJson.FileName, State];

    public static bool IsIn(string folder) =>
        File.Exists(Path.Combine(folder, OutputFolder.Summary)) && File.Exists(Path.Combine(folder, State));

    public static IReadOnlyList<RegionRecord> Sorted(IEnumerable<RegionRecord> regions) =>
        [.. regions.OrderBy(region => region.Result.Name, NaturalOrder.Instance)];

    /// <summary>Adds the scan's files, commits the folder, and returns summary.json.</summary>
    public static byte[] Commit(OutputFolder folder, ScanRecord scan, Provenance provenance)
    {
        folder.AddTable(
            "scan.csv",
            string.Join(',', [.. Texts.Select(column => column.Name), .. Numbers.Select(column => column.Name)]),
            csv =>
            {
                foreach (ScanRow row in scan.Rows)
                {
                    foreach ((_, Func<ScanRow, string> of) in Texts)
                        csv.Text(of(row));
                    foreach ((_, Func<ScanRow, double?> of) in Numbers)
                        csv.Number(of(row));
                    csv.EndRow();
                }
            }
        );
        if (scan.HasStretches)
            folder.AddTable(StretchJson.FileName, $"{StretchJson.Columns},region", csv => WriteStretches(csv, scan));
        folder.Add("scan.parquet", stream => WriteParquet(stream, scan.Rows).GetAwaiter().GetResult());
        folder.Add(State, stream =>
        {
            foreach (RegionRecord region in scan.Regions)
                stream.Write(region.ToLine());
        });
        return folder.Commit(Kind, json => WriteSummary(json, scan, provenance), provenance.Version);
    }

    public static ScanRecord Read(string folder) => ResultFolder.ReadSummary(folder, summary =>
        {
            InputException.Require(
                summary.Text("kind") == Kind,
                "The folder holds no scan. Give one that mgrove scan wrote."
            );
            using FileStream stream = File.OpenRead(Path.Combine(folder, State));
            RegionRecord[] regions = [.. ScanJournal.ReadLines(stream, out _).Select(RegionRecord.From)];
            InputException.Require(
                regions.Length == summary.Number("regions"),
                $"{State} lacks some of the regions. Restore it, or scan again with --restart."
            );
            JsonElement options = summary.Field("options");
            return new ScanRecord(
                ScanIdentity.From(summary),
                options.Text("formula"),
                options.Optional("subject")?.GetString(),
                OptionsJson.ReadAnova(
                    options,
                    summary.Optional("hyperparameters") is { } given ? HyperparameterFile.From(given) : null
                ),
                regions,
                summary.Strings("inputWarnings")
            );
        });

    /// <summary>Joins the shards of one scan, and refuses any set but the whole one.</summary>
    public static ScanRecord Merge(IReadOnlyList<string> folders)
    {
        if (folders.FirstOrDefault(folder => File.Exists(Path.Combine(folder, ScanJournal.FileName))) is { } running)
            throw InputFile.Named(running, "This shard is not finished. Run its scan again, which resumes it.");
        (string Folder, ScanRecord Scan)[] shards = [.. folders.Select(folder => (folder, Read(folder)))];
        (string firstFolder, ScanRecord first) = shards[0];
        foreach ((string folder, ScanRecord scan) in shards)
        {
            if (first.Identity.Difference(scan.Identity) is { } how)
                throw InputFile.Named(
                    folder,
                    $"This shard does not match {firstFolder}: it was made with {how}. Scan it again like the rest."
                );
        }

        if (shards.GroupBy(shard => shard.Scan.Identity.Shard).FirstOrDefault(same => same.Count() > 1) is { } repeated)
            throw new InputException(
                $"Shard {repeated.Key}/{first.Identity.Shards} is given more than once, by {Words.List(repeated.Select(shard => shard.Folder))}. Give each once."
            );
        string[] missing =
        [
            .. Enumerable
                .Range(1, first.Identity.Shards)
                .Except(shards.Select(shard => shard.Scan.Identity.Shard))
                .Select(shard => $"{shard}/{first.Identity.Shards}"),
        ];
        InputException.Require(
            missing.Length == 0,
            $"These shards are missing: {Words.List(missing)}. Scan them, and give their folders too."
        );
        return new(
            first.Identity with
            {
                Shard = 1,
                Shards = 1,
            },
            first.Formula,
            first.Subject,
            first.Options,
            Sorted(shards.SelectMany(shard => shard.Scan.Regions)),
            first.InputWarnings
        );
    }

    private static void WriteStretches(CsvWriter csv, ScanRecord scan)
    {
        foreach (RegionResult region in scan.Regions.Select(record => record.Result))
        {
            foreach (Stretch stretch in region.Stretches)
                csv.Cells(stretch).Text(region.Name).EndRow();
        }
    }

    private static void WriteSummary(Utf8JsonWriter json, ScanRecord scan, Provenance provenance)
    {
        json.WriteNumber("regions", scan.Regions.Count);
        json.WriteNumber("failed", scan.Failed);
        json.Number("hits", scan.Identity.Shards == 1 ? scan.Hits : null);
        json.Strings("warnings", scan.Warnings());
        json.Strings("inputWarnings", scan.InputWarnings);
        scan.Identity.Write(json);
        if (scan.Options.Hyperparameters is { } given)
            HyperparameterFile.Write(json, "hyperparameters", given);
        OptionsJson.Write(json, scan.Formula, scan.Subject, scan.Options);
        provenance.Write(json);
    }

    private static async Task WriteParquet(Stream stream, IReadOnlyList<ScanRow> rows)
    {
        DataField[] fields =
        [
            .. Texts.Select(column => new DataField<string>(column.Name)),
            .. Numbers.Select(column => new DataField<double?>(column.Name)),
        ];
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(new(fields), stream).ConfigureAwait(false);
        foreach (ScanRow[] part in rows.Chunk(100_000))
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            for (int c = 0; c < Texts.Length; c++)
                await group.WriteAsync(fields[c], [.. part.Select(Texts[c].Of)]).ConfigureAwait(false);
            for (int c = 0; c < Numbers.Length; c++)
                await group
                    .WriteAsync<double>(fields[Texts.Length + c], part.Select(Numbers[c].Of).ToArray())
                    .ConfigureAwait(false);
        }
    }
}
