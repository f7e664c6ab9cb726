namespace MarkovGrove.IO;

/// <summary>A row from the top of a file, kept while the layout is worked out.</summary>
internal sealed record SampleRow(string[] Cells, long Line)
{
    /// <summary>The number of cells, less the empty ones at the end.</summary>
    public int Extent { get; } = Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public bool IsComment => IO.Cells.IsComment(Cells[0]);

    /// <summary>A cell's text; empty beyond the row's end.</summary>
    public string Cell(int column) => column < Extent ? Cells[column] : "";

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
