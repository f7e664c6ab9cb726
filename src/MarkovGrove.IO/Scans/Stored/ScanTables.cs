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

    private static readonly Column<string> Signal = new("signal", row => row.Signal ?? "");

    public static string[] Files { get; } = [CsvFile, ParquetFile, StretchTable.FileName];

    public static void Write(OutputFolder folder, ScanRecord scan)
    {
        Column<string>[] last = scan.Signals is null ? [] : [Signal];
        string lastNames = string.Concat(last.Select(column => $",{column.Name}"));
        string[] names = [.. Texts.Select(column => column.Name), .. Numbers.Select(column => column.Name)];
        folder.AddTable(CsvFile, string.Join(',', names) + lastNames, csv => WriteRows(csv, scan.Rows, last));
        if (scan.HasStretches)
        {
            string header = $"{StretchTable.Header},region{lastNames}";
            folder.AddTable(StretchTable.FileName, header, csv => WriteStretches(csv, scan));
        }

        folder.Add(ParquetFile, stream => WriteParquet(stream, scan.Rows, last).GetAwaiter().GetResult());
    }

    private static void WriteRows(CsvWriter csv, IReadOnlyList<ScanRow> rows, Column<string>[] last)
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

            Array.ForEach(last, column => csv.Text(column.Of(row)));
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
                csv.Text(region.Name);
                if (stretch.Signal is not null)
                {
                    csv.Text(stretch.Signal);
                }

                csv.EndRow();
            }
        }
    }

    private static async Task WriteParquet(Stream stream, IReadOnlyList<ScanRow> rows, Column<string>[] last)
    {
        DataField[] textFields = [.. Texts.Select(column => new DataField<string>(column.Name))];
        DataField[] numberFields = [.. Numbers.Select(column => new DataField<double?>(column.Name))];
        DataField[] lastFields = [.. last.Select(column => new DataField<string>(column.Name))];
        var schema = new ParquetSchema(textFields.Concat(numberFields).Concat(lastFields));
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(schema, stream).ConfigureAwait(false);
        foreach (ScanRow[] part in rows.Chunk(RowsInGroup))
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            await WriteTexts(group, textFields, Texts, part).ConfigureAwait(false);
            for (int c = 0; c < Numbers.Length; c++)
            {
                double?[] numbers = [.. part.Select(Numbers[c].Of)];
                await group.WriteAsync<double>(numberFields[c], numbers).ConfigureAwait(false);
            }

            await WriteTexts(group, lastFields, last, part).ConfigureAwait(false);
        }
    }

    private static async Task WriteTexts(
        ParquetRowGroupWriter group,
        DataField[] fields,
        Column<string>[] columns,
        ScanRow[] rows
    )
    {
        foreach ((DataField field, Column<string> column) in fields.Zip(columns))
        {
            await group.WriteAsync(field, [.. rows.Select(column.Of)]).ConfigureAwait(false);
        }
    }

    private sealed record Column<T>(string Name, Func<ScanRow, T> Of);
}
