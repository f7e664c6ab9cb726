namespace MarkovGrove.IO;

/// <summary>A row from the top of a file, kept while the layout is worked out.</summary>
internal sealed record SampleRow(string[] Cells, long Line)
{
    private RowShape? shape;

    /// <summary>The number of cells, less the empty ones at the end.</summary>
    public int Extent { get; } = Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    /// <summary>The number of cells that are not empty.</summary>
    public int Filled => Extent - Cells.AsSpan(0, Extent).Count("");

    /// <summary>The last cell that is not empty.</summary>
    public string Last => Cells[Extent - 1];

    public RowShape Shape => shape ??= RowShape.Of(this);

    public bool IsComment => IO.Cells.IsComment(Cells[0]);

    /// <summary>A cell's text; empty beyond the row's end.</summary>
    public string Cell(int column) => column < Extent ? Cells[column] : "";

    /// <summary>The first cells, with empty ones beyond the row's end.</summary>
    public string[] CellsUpTo(int count) => [.. Enumerable.Range(0, count).Select(Cell)];

    /// <summary>Whether a cell holds a name, the first perhaps after a comment's mark.</summary>
    public bool HasName(string name) =>
        DesignTable.Matches([.. Cells, Cells[0].TrimStart('#', '%', '/', ' ')], name).Length > 0;

    public bool HasCellsOf(SampleRow other) =>
        Cells.AsSpan(0, Extent).SequenceEqual(other.Cells.AsSpan(0, other.Extent));

    /// <summary>Whether a cell is there, and holds words.</summary>
    public bool HasText(int column) => column < Extent && IO.Cells.IsText(Cells[column]);

    /// <summary>A cell's number, or null if the cell is absent or holds none.</summary>
    public double? Number(int column) => column < Extent ? NumberReader.Guess(Cells[column]) : null;

    /// <summary>The numbers from one column on, with NaN for a cell that holds none.</summary>
    public double[] Numbers(int from)
    {
        string[] cells = Cells[Math.Min(from, Extent)..Extent];
        return Array.ConvertAll(cells, cell => NumberReader.Guess(cell) ?? double.NaN);
    }
}
