using Parquet;
using Parquet.Schema;

namespace MarkovGrove.IO;

/// <summary>A row of a scan, with its region's range if that is on a genome.</summary>
internal readonly record struct PlacedRow(ScanRow Row, GenomicRange? Range);

/// <summary>A column of a scan's rows, which can write itself in both formats. Null is a missing value.</summary>
internal abstract record ScanColumn(string Name)
{
    public abstract DataField NewField();

    public abstract void Write(CsvWriter csv, PlacedRow row);

    public abstract Task Write(ParquetRowGroupWriter group, DataField field, IEnumerable<PlacedRow> rows);

    public sealed record Text(string Name, Func<PlacedRow, string?> Of) : ScanColumn(Name)
    {
        public override DataField NewField() => new DataField<string>(Name);

        public override void Write(CsvWriter csv, PlacedRow row) => csv.Text(Of(row));

        public override Task Write(ParquetRowGroupWriter group, DataField field, IEnumerable<PlacedRow> rows) =>
            group.WriteAsync(field, rows.Select(Of).ToArray());
    }

    public sealed record Number(string Name, Func<PlacedRow, double?> Of) : ScanColumn(Name)
    {
        public override DataField NewField() => new DataField<double?>(Name);

        public override void Write(CsvWriter csv, PlacedRow row) => csv.Number(Of(row));

        public override Task Write(ParquetRowGroupWriter group, DataField field, IEnumerable<PlacedRow> rows) =>
            group.WriteAsync<double>(field, rows.Select(Of).ToArray());
    }

    public sealed record Whole(string Name, Func<PlacedRow, long?> Of) : ScanColumn(Name)
    {
        public override DataField NewField() => new DataField<long?>(Name);

        public override void Write(CsvWriter csv, PlacedRow row) => csv.Whole(Of(row));

        public override Task Write(ParquetRowGroupWriter group, DataField field, IEnumerable<PlacedRow> rows) =>
            group.WriteAsync<long>(field, rows.Select(Of).ToArray());
    }
}
