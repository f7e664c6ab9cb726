using Parquet;
using Parquet.Schema;

namespace MarkovGrove.IO;

/// <summary>The tables of a scan: its rows as CSV and as Parquet, and its stretches.</summary>
internal static class ScanTables
{
    private const string CsvFile = "scan.csv";
    private const string ParquetFile = "scan.parquet";

    // A group's rows are in memory together.
    private const int RowsInGroup = 50_000;

    public static string[] Files { get; } = [CsvFile, ParquetFile, StretchTable.FileName];

    public static void Write(OutputFolder folder, ScanRecord scan)
    {
        ScanColumn[] columns = ScanColumns.Of(scan);
        string header = string.Join(',', columns.Select(column => column.Name));
        folder.AddTable(CsvFile, header, csv => WriteRows(csv, RowsFor(CsvFile, scan), columns));
        if (scan.Survey.HasStretches)
        {
            folder.AddTable(StretchTable.FileName, StretchHeader(scan), csv => WriteStretches(csv, scan));
        }

        IEnumerable<PlacedRow> rows = RowsFor(ParquetFile, scan);
        folder.Add(ParquetFile, stream => WriteParquet(stream, rows, columns).GetAwaiter().GetResult());
    }

    private static IEnumerable<PlacedRow> RowsFor(string file, ScanRecord scan) =>
        from region in scan.Regions.ReadAll(stage: $"Writing {file}")
        from row in scan.RowsOf(region.Result)
        select new PlacedRow(row, region.Result.Range);

    private static void WriteRows(CsvWriter csv, IEnumerable<PlacedRow> rows, ScanColumn[] columns)
    {
        foreach (PlacedRow row in rows)
        {
            foreach (ScanColumn column in columns)
            {
                column.Write(csv, row);
            }

            csv.EndRow();
        }
    }

    private static string StretchHeader(ScanRecord scan)
    {
        string signal = scan.Signals is null ? "" : ",signal";
        string coordinates = scan.Survey.IsOnGenome ? ",chromosome,last_base" : "";
        return $"{StretchTable.Header},region{signal}{coordinates}";
    }

    private static void WriteStretches(CsvWriter csv, ScanRecord scan)
    {
        foreach (RegionRecord record in scan.Regions.Read(scan.Survey.RegionsWithStretches))
        {
            RegionResult region = record.Result;
            foreach (Stretch stretch in region.Stretches)
            {
                StretchTable.WriteCells(csv, stretch);
                csv.Text(region.Name);
                if (scan.Signals is not null)
                {
                    csv.Text(stretch.Signal);
                }

                if (scan.Survey.IsOnGenome)
                {
                    csv.Text(region.Range?.Chromosome).Whole(region.Range?.BasesOf(stretch).End);
                }

                csv.EndRow();
            }
        }
    }

    private static async Task WriteParquet(Stream stream, IEnumerable<PlacedRow> rows, ScanColumn[] columns)
    {
        DataField[] fields = Array.ConvertAll(columns, column => column.NewField());
        var schema = new ParquetSchema(fields);
        await using ParquetWriter writer = await ParquetWriter.CreateAsync(schema, stream).ConfigureAwait(false);
        foreach (PlacedRow[] part in rows.Chunk(RowsInGroup))
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            foreach ((ScanColumn column, DataField field) in columns.Zip(fields))
            {
                await column.Write(group, field, part).ConfigureAwait(false);
            }
        }
    }
}
