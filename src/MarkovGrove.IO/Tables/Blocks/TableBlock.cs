namespace MarkovGrove.IO;

/// <summary>The beginning of one table among the rows of a file.</summary>
/// <param name="Preamble">The rows above it that are surely no part of it.</param>
/// <param name="Head">The rows from there to its first numbers.</param>
/// <param name="Body">Its first numbers.</param>
/// <param name="Seen">The rows, from the first of the head, that are known to belong to it.</param>
internal sealed record TableBlock(List<SampleRow> Preamble, List<SampleRow> Head, TableBody Body, int Seen)
{
    private const int MostRowsUpToTitle = 3;

    public long Line => Head.Count > 0 ? Head[0].Line : Body.Rows[0].Line;

    /// <summary>The nearest cell above that stands alone, unless it is a rate under a word.</summary>
    public string? Title
    {
        get
        {
            SampleRow[] lone = [.. Preamble.TakeLast(MostRowsUpToTitle).Where(row => row.Filled == 1)];
            return lone switch
            {
                [.., var word, var last] when last.Shape.Numbers == 1 && last.Line == word.Line + 1 => word.Last,
                [.., var last] => last.Last,
                _ => null,
            };
        }
    }

    /// <summary>The header, if it holds locations and so would pass for a curve where it is repeated.</summary>
    public SampleRow? NumberedHeader { get; } = NumberedHeaderOf(Head.Find(Body.IsSpannedBy) ?? Body.Rows[0], Body);

    /// <summary>The table whose numbers begin at an index of the queue.</summary>
    public static TableBlock At(RowQueue queue, int at, IReadOnlyList<string> wanted)
    {
        TableBody body = TableBody.At(queue, at);
        List<SampleRow> above = queue.Range(0, at);
        int preamble = Preambles.Count(above, body, wanted);
        return new TableBlock(above[..preamble], above[preamble..], body, Seen: at - preamble + body.Rows.Count);
    }

    /// <summary>Whether a cell of the header has a name.</summary>
    public bool Names(string name) => Head.Append(Body.Rows[0]).Any(row => row.HasName(name));

    public bool IsRepeatedHeader(SampleRow row) => NumberedHeader is { } header && header.HasCellsOf(row);

    private static SampleRow? NumberedHeaderOf(SampleRow row, TableBody body)
    {
        int to = Math.Min(row.Extent, RowShape.CellsJudged);
        double[] numbers = [.. Enumerable.Range(0, to).Select(row.Number).OfType<double>()];
        bool isGrid = numbers.Length >= CurveSet.FewestPoints && Spacing.IsMonotone(numbers);
        return isGrid && row.Shape.First > 0 && !body.Rows[^1].HasCellsOf(row) ? row : null;
    }
}
