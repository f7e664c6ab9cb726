using Parquet;
using Parquet.Schema;

namespace MarkovGrove.IO;

/// <summary>The tables of a scan: its rows as CSV and as Parquet, and its stretches.</summary>
internal static class ScanTables
{
    private const string CsvFile = "scan.csv";
    private const string ParquetFile = "scan.parquet";
    private const int RowsInGroup = 100_000;

    private static readonly Column<string>[] Texts =
    [
        new Column<string>("region", row => row.Region),
        new Column<string>("term", row => row.Term),
        new Column<string>("status", row => OptionNames.Of(row.Status) + (row.Reason is null ? "" : $": {row.Reason}")),
    ];

    private static readonly Column<double?>[] Numbers =
    [
        new Column<double?>("log_bayes_factor", row => row.LogBayesFactor),
        new Column<double?>("pjap", row => row.Pjap),
        new Column<double?>("p_value", row => row.PValue),
        new Column<double?>("q_value", row => row.QValue),
    ];

    public static string[] Files { get; } = [CsvFile, ParquetFile, StretchTable.FileName];

    public static void Write(OutputFolder folder, ScanRecord scan)
    {
        string[] names = [.. Texts.Select(column => column.Name), .. Numbers.Select(column => column.Name)];
        folder.AddTable(CsvFile, string.Join(',', names), csv => WriteRows(csv, scan.Rows));
        if (scan.HasStretches)
        {
            folder.AddTable(StretchTable.FileName, $"{StretchTable.Header},region", csv => WriteStretches(csv, scan));
        }

        folder.Add(ParquetFile, stream => WriteParquet(stream, scan.Rows).GetAwaiter().GetResult());
    }

    private static void WriteRows(CsvWriter csv, IReadOnlyList<ScanRow> rows)
    {
        foreach (ScanRow row in rows)
        {
            foreach (Column<string> column in Texts)
            {
                csv.Text(column.Of(row));
            }

            foreach (Column<double?> column in Numbers)
            {
                csv.Number(column.Of(row));
            }

            csv.EndRow();
        }
    }

    private static void WriteStretches(CsvWriter csv, ScanRecord scan)
    {
        foreach (RegionResult region in scan.Regions.Select(record => record.Result))
        {
            foreach (Stretch stretch in region.Stretches)
            {
                StretchTable.WriteCells(csv, stretch);
                csv.Text(region.Name).EndRow();
            }
        }
    }

    private static async Task WriteParquet(Stream stream, IReadOnlyList<ScanRow> rows)
    {
        DataField[] textFields = [.. Texts.Select(column => new DataField<string>(column.Name))];
        DataField[] numberFields = [.. Numbers.Select(column => new DataField<double?>(column.Name))];
        var schema = new ParquetSchema(textFields.Concat(numberFields));
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(schema, stream).ConfigureAwait(false);
        foreach (ScanRow[] part in rows.Chunk(RowsInGroup))
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            for (int c = 0; c < Texts.Length; c++)
            {
                await group.WriteAsync(textFields[c], [.. part.Select(Texts[c].Of)]).ConfigureAwait(false);
            }

            for (int c = 0; c < Numbers.Length; c++)
            {
                double?[] numbers = [.. part.Select(Numbers[c].Of)];
                await group.WriteAsync<double>(numberFields[c], numbers).ConfigureAwait(false);
            }
        }
    }

    private sealed record Column<T>(string Name, Func<ScanRow, T> Of);
}
