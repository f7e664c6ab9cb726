namespace MarkovGrove.IO;

/// <summary>The ways in which motion capture names a marker or a device, and its X, Y and Z.</summary>
internal static class MarkerHeaders
{
    // Frame and time come before the markers.
    private const int MostLeadingColumns = 2;

    private static readonly char[] Digits = [.. "0123456789"];

    public static SignalHeader? Of(TableBlock table)
    {
        List<SampleRow> head = table.Head;
        for (int at = 0; at < head.Count; at++)
        {
            if (head[at].Extent < table.Body.Width - 1)
            {
                continue;
            }

            if ((Joined(head, at) ?? Spanned(head, at, table.Body) ?? Repeated(head, at)) is { } header)
            {
                return header;
            }
        }

        return null;
    }

    /// <summary>One row, with names such as <c>knee X</c> after the frame and the time.</summary>
    private static SignalHeader? Joined(List<SampleRow> head, int at)
    {
        string[] names = head[at].CellsUpTo(head[at].Extent);
        static bool IsJoined(string name) => name is [_, .., ' ', 'X' or 'Y' or 'Z'];
        if (!BeginsWithFrameAndTime(head[at]) || !names.Skip(MostLeadingColumns).All(IsJoined))
        {
            return null;
        }

        return From(names[..MostLeadingColumns], names.Length, c => names[c][..^2], c => names[c][^1..], at);
    }

    /// <summary>A row that names each marker once, over a row of components.</summary>
    private static SignalHeader? Spanned(List<SampleRow> head, int at, TableBody body)
    {
        SampleRow lower = head[at];
        if (at == 0 || lower.Extent < body.Width || FirstSpanned(head[at - 1], lower) is not { } first)
        {
            return null;
        }

        string[] markers = head[at - 1].CellsUpTo(lower.Extent);
        string[] leading = [.. markers[..first].Select((upper, c) => lower.Cell(c).Length > 0 ? lower.Cell(c) : upper)];
        for (int c = first + 1; c < markers.Length; c++)
        {
            markers[c] = markers[c].Length > 0 ? markers[c] : markers[c - 1];
        }

        return From(leading, lower.Extent, c => markers[c], c => WithoutNumber(lower.Cell(c)), at);
    }

    /// <summary>A row of names and a row of quantities, both written out in full, over a row of components.</summary>
    private static SignalHeader? Repeated(List<SampleRow> head, int at)
    {
        SampleRow lower = head[at];
        SampleRow? names = head[..at].Find(row => row.Cell(1) == "Name");
        if (names is null || !BeginsWithFrameAndTime(lower) || !BeginsComponents(lower, MostLeadingColumns))
        {
            return null;
        }

        SampleRow quantities = head[at - 1];
        string SignalOf(int c) => quantities == names ? names.Cell(c) : $"{names.Cell(c)} {quantities.Cell(c)}".Trim();
        return From(lower.Cells[..MostLeadingColumns], Math.Max(names.Extent, lower.Extent), SignalOf, lower.Cell, at);
    }

    private static SignalHeader From(
        string[] leading,
        int width,
        Func<int, string> signal,
        Func<int, string> component,
        int lastRow
    )
    {
        string[] ForEach(Func<int, string> cell) =>
            [.. Enumerable.Range(0, width).Select(c => c < leading.Length ? "" : cell(c))];
        string[] columns = ForEach(c => $"{signal(c)} {component(c)}".Trim());
        leading.CopyTo(columns, 0);
        HeaderRow[] labels =
        [
            new HeaderRow(SignalHeader.Signal, ForEach(signal)),
            new HeaderRow(SignalHeader.Component, ForEach(component)),
        ];
        return new SignalHeader(columns, leading.Length, labels, RowCount: lastRow + 1);
    }

    private static bool BeginsWithFrameAndTime(SampleRow row) =>
        row.Cell(0) == "Frame"
        && row.Cell(1).StartsWith("Time", StringComparison.Ordinal)
        && row.Extent > MostLeadingColumns;

    private static int? FirstSpanned(SampleRow upper, SampleRow lower)
    {
        for (int c = 1; c <= MostLeadingColumns; c++)
        {
            bool spansComponents = upper.Cell(c + 1).Length == 0 && BeginsComponents(lower, c);
            if (upper.HasText(c) && (spansComponents || lower.Cell(c - 1) == SignalHeader.SubFrame))
            {
                return c;
            }
        }

        return null;
    }

    /// <summary>Whether a column and the next are named like X and Y, Fx and Fy, or X1 and Y1.</summary>
    private static bool BeginsComponents(SampleRow row, int column)
    {
        char? LetterOf(int c) => row.Cell(c).TrimEnd(Digits) is { Length: 1 or 2 } name ? name[^1] : null;
        return LetterOf(column) is 'X' or 'x' && LetterOf(column + 1) is 'Y' or 'y';
    }

    // The TRC format numbers the markers: X1, Y1, Z1, X2.
    private static string WithoutNumber(string name) => name.TrimEnd(Digits) is "X" or "Y" or "Z" ? name[..1] : name;
}
