namespace MarkovGrove.IO;

/// <summary>Rows whose first ones can be looked over and changed before a table is made of them.</summary>
internal sealed class PreviewedRows : RowSource
{
    private readonly RowSource source;
    private int next;

    // Null while the current row is the source's own.
    private SampleRow? current;

    private PreviewedRows(RowSource source) => this.source = source;

    /// <summary>The rows that were read ahead, less empty ones.</summary>
    public List<SampleRow> Preview { get; } = [];

    /// <summary>Set where the preview shows that the first row is data.</summary>
    public bool LacksHeader { get; set; }

    /// <summary>Cuts each row into cells anew.</summary>
    public Func<string[], string[]>? Recut { get; set; }

    public override int Count => current?.Cells.Length ?? source.Count;

    public override long Line => current?.Line ?? source.Line;

    public override string LineWord => source.LineWord;

    public override bool? HasHeader => source.HasHeader ?? (LacksHeader ? false : null);

    public override char? Separator => source.Separator;

    public override IEnumerable<string> Warnings => source.Warnings;

    public override bool IsLiteral => source.IsLiteral;

    public static PreviewedRows Open(string path, string? encoding) =>
        new PreviewedRows(KnownFormats.OpenRows(InputBytes.Open(path), new ReadOptions { Encoding = encoding }));

    /// <summary>Adds a row to the preview, unless the file has ended.</summary>
    public bool ReadAhead()
    {
        if (!source.MoveToFilled())
        {
            return false;
        }

        Preview.Add(source.KeepRow());
        return true;
    }

    public override ExactLabels? ExactOf(int column) => source.ExactOf(column);

    public override bool MoveNext()
    {
        current = next < Preview.Count ? Preview[next++] : null;
        if (current is null && !source.MoveNext())
        {
            return false;
        }

        if (Recut is not null)
        {
            SampleRow row = current ?? source.KeepRow();
            current = new SampleRow(Recut(row.Cells), row.Line);
        }

        return true;
    }

    public override ReadOnlySpan<char> Text(int cell) => current is null ? source.Text(cell) : current.Cells[cell];

    public override bool TryStoredNumber(int cell, out double value)
    {
        value = 0;
        return current is null && source.TryStoredNumber(cell, out value);
    }

    public override void Dispose() => source.Dispose();
}
