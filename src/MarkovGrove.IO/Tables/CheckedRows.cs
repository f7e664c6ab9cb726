using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>Takes rows and cells from a source of any format, within the limits.</summary>
internal static class CheckedRows
{
    /// <summary>Moves to the next row that is not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool MoveToFilled(this RowSource source)
    {
        while (source.MoveNext())
        {
            if (source.Count > Limits.Columns)
            {
                throw TooManyColumns(source);
            }

            for (int c = 0; c < source.Count; c++)
            {
                if (source.IsLiteral || !source.Text(c).IsWhiteSpace())
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>A cell of the source as a string, which outlives its row.</summary>
    public static string Keep(this RowSource source, ReadOnlySpan<char> cell) =>
        cell.Length <= Limits.CellLength ? cell.ToString() : throw CellTooLong(source);

    /// <summary>The source's current row, with its cells trimmed.</summary>
    public static SampleRow KeepRow(this RowSource source)
    {
        string[] cells = new string[source.Count];
        for (int c = 0; c < cells.Length; c++)
        {
            cells[c] = source.Keep(source.Trimmed(c));
        }

        return new SampleRow(cells, source.Line);
    }

    private static InputException TooManyColumns(RowSource source) =>
        new InputException(
            $"At {source.PlaceOf(source.Line)} there are more than the limit of "
                + $"{Words.Count(Limits.Columns, "column")}. Save the curves as columns, and add {Spelled.Transpose}."
        );

    private static InputException CellTooLong(RowSource source) =>
        new InputException(
            $"At {source.PlaceOf(source.Line)}, a cell is longer than the limit of "
                + $"{Words.Count(Limits.CellLength, "character")}. Check the separator and the quotation marks."
        );
}
