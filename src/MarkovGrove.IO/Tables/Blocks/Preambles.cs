namespace MarkovGrove.IO;

/// <summary>Finds the rows above a table's numbers that are surely neither its header nor its data.</summary>
internal static class Preambles
{
    // Over two columns, a setting and its value look like a row of the header. More rows than this are settings.
    private const int MostRowsOverPair = 3;

    /// <summary>How many of the rows, from the first. What remains in doubt is left to the header's finder.</summary>
    public static int Count(List<SampleRow> above, TableBody body, IReadOnlyList<string> wanted)
    {
        int count = (body.HasAxis ? AboveHeader(above[..FirstOfData(above, body)], body, wanted) : null)
            ?? CountNarrow(above, body);
        bool IsAskedFor(SampleRow row) => row.Extent >= body.Width - 1 && wanted.All(row.HasName);
        int asked = wanted.Count > 0 ? above.FindLastIndex(IsAskedFor) : -1;
        return asked >= 0 ? Math.Min(count, asked) : count;
    }

    /// <summary>Whether a row names groups of columns, each once over its first.</summary>
    public static bool NamesGroups(SampleRow row, TableBody body)
    {
        int corner = row.Cell(body.Key).Length > 0 ? 1 : 0;
        bool hasGap = row.Extent - body.Key > row.Filled;
        bool beginsAtTable = row.Cells.Take(body.Key).All(cell => cell.Length == 0);
        return hasGap && beginsAtTable && row.Filled > corner && row.Extent <= body.CellCount && !row.IsComment;
    }

    // A faulty row among the first ones puts off the proof of a table, but the rows before it are data all the same.
    private static int FirstOfData(List<SampleRow> above, TableBody body)
    {
        bool FollowsHeader(int at) => at > 0 && body.IsSpannedBy(above[at - 1]) && above[at - 1].Shape.Numbers == 0;
        bool IsData(int at) =>
            RowShape.IsNumber(above[at].Cell(body.Key)) && (above[at].Cells.Length > 1 || FollowsHeader(at));
        int matching = above.FindIndex(body.Matches);
        int first = matching >= 0 ? matching : above.Count;
        while (first > 0 && IsData(first - 1))
        {
            first--;
        }

        return first;
    }

    /// <summary>With a point in each row: the rows above the header, found from below; null in doubt.</summary>
    private static int? AboveHeader(List<SampleRow> rows, TableBody body, IReadOnlyList<string> wanted)
    {
        int lowest = rows.FindLastIndex(row => !row.IsComment);
        if (lowest < 0 || rows[^1].IsComment && body.IsSpannedBy(rows[^1]))
        {
            return null;
        }

        bool isPair = body.Width - body.Key == 2;
        bool mayBeMarker = isPair && (lowest != 1 || rows[lowest].Cells.Length == 1 || rows[0].Shape.Numbers > 0);
        if (rows[lowest].Filled == 1 && !mayBeMarker && lowest > 0 && body.IsSpannedBy(rows[lowest - 1]))
        {
            // pandas gives the name of the locations a row of its own.
            lowest--;
        }

        if (!body.IsSpannedBy(rows[lowest]) && !NamesGroups(rows[lowest], body))
        {
            // R writes the name of a lone column over its row names.
            bool mayNameColumn = isPair && rows.Count == 1 && wanted.Count == 0;
            bool isDivider = isPair || (rows[lowest].Filled == 1 && !rows.Exists(body.IsSpannedBy));
            return isDivider && !mayNameColumn ? rows.Count : null;
        }

        int top = TopOfHeader(rows, lowest, body);
        return isPair && lowest - top >= MostRowsOverPair && rows[top].Cell(body.Key).Length > 0
            ? AboveNamesOfPair(rows, lowest)
            : top;
    }

    private static int TopOfHeader(List<SampleRow> rows, int lowest, TableBody body)
    {
        int widest = rows[lowest].Extent;
        int top = lowest;
        for (int at = lowest - 1; at >= 0; at--)
        {
            SampleRow row = rows[at];
            bool isAdjacent = rows[at + 1].Line - row.Line <= body.LineStep;
            bool isAsWide = body.IsSpannedBy(row) && (row.Extent >= widest - 1 || row.Extent == body.Width);
            bool isSetting = !isAdjacent && (MixesWordsAndNumbers(row) || (body.Width - body.Key == 2 && at > 0));
            bool isNumbersAboveNames = RowShape.IsNumber(row.Cell(body.Key));
            if (row.IsComment && !isAsWide)
            {
                continue;
            }

            if (isNumbersAboveNames || isSetting || !(isAsWide || (isAdjacent && NamesGroups(row, body))))
            {
                break;
            }

            top = at;
        }

        return top;
    }

    private static bool MixesWordsAndNumbers(SampleRow row) =>
        row.Shape.Numbers > 0 && row.Cells.Skip(row.Shape.First).Count(Cells.IsText) >= row.Shape.Numbers;

    private static int AboveNamesOfPair(List<SampleRow> rows, int lowest)
    {
        if (rows[lowest].Shape.Numbers > 0)
        {
            return rows.Count;
        }

        return Units.Fill(rows[lowest]) ? lowest - 1 : lowest;
    }

    /// <summary>The first rows that are too narrow for a header, and have too few numbers for a curve.</summary>
    private static int CountNarrow(List<SampleRow> rows, TableBody body)
    {
        int narrowest = body.Rows.Min(row => row.Extent);
        bool IsNarrow(SampleRow row) => row.Extent < narrowest - 1 && (row.IsComment || row.Shape.Numbers <= 1);
        return rows.TakeWhile(IsNarrow).Count();
    }
}
