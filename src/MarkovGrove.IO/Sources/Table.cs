using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>The rows of data in a file, below its header, with empty rows and comments left out.</summary>
internal sealed class Table : IDisposable
{
    /// <summary>The name given to an unnamed first column, which is where R and pandas put row names.</summary>
    public const string RowNames = "(row name)";

    private const int SampleRows = 60,
        SampleCells = 6000,
        FewestSampleRows = 6;

    private readonly RowSource source;
    private readonly List<SampleRow> sample = [];
    private readonly List<string> notes = [];
    private SampleRow? replayed;
    private int nextReplayed;

    private Table(RowSource source, ReadOptions options, IReadOnlyList<string> wanted)
    {
        (this.source, Numbers) = (source, new(options.DecimalMark, source.Separator));
        for (
            int cells = 0, wide = 0;
            sample.Count < SampleRows && (cells < SampleCells || wide < FewestSampleRows) && NextFilled();
            cells += source.Count
        )
        {
            string[] row = new string[source.Count];
            for (int c = 0; c < row.Length; c++)
                row[c] = Limited(source.Text(c).Trim());
            sample.Add(new(row, source.Line));
            wide += row.Length > 1000 ? 1 : 0;
        }

        InputException.Require(sample.Count > 0, "The file has no rows. Give one that holds curves.");
        TableStart start = source.HasHeader is { } known
            ? new(known ? sample[0].Cells : null, known ? 1 : 0)
            : HeaderFinder.Find(sample, wanted, options.Header);
        (HasHeader, FirstRowMayBeLocations, nextReplayed) = (
            start.Header is not null,
            start.FirstRowMayBeLocations,
            start.FirstData
        );
        Sample =
        [
            .. sample[start.FirstData..].Where(row => !row.IsComment || row.Extent > row.Cells.Count(Cells.IsText) + 1),
        ];
        InputException.Require(
            Sample.Count > 0,
            "The file has a header but no data below it. If that row is a curve, add --header no."
        );
        int skipped = start.FirstData - (HasHeader ? 1 : 0);
        if (skipped > 0)
            notes.Add($"Passed over {Words.Count(skipped, source.LineWord)} of title or comments.");
        Columns = Names(start.Header);
    }

    public string[] Columns { get; }

    public bool HasHeader { get; }

    public bool FirstRowMayBeLocations { get; }

    /// <summary>The first rows of data.</summary>
    public IReadOnlyList<SampleRow> Sample { get; }

    public NumberReader Numbers { get; }

    /// <summary>Whether a row may run past the last column, as curves of different lengths with no header do.</summary>
    public bool AllowsLongRows { get; set; }

    public IReadOnlyList<string> Notes => notes;

    public IEnumerable<string> Warnings => source.Warnings;

    /// <summary>The cells in the current row, which may be fewer than the columns.</summary>
    public int Count => replayed?.Cells.Length ?? source.Count;

    public long Line => replayed?.Line ?? source.Line;

    public string Place => PlaceOf(Line);

    public RowSource Source => source;

    public static Table Open(string path, ReadOptions options, IReadOnlyList<string> wanted) =>
        Open(InputFile.Open(path, options), options, wanted);

    /// <summary>Reads the top of the rows, and takes over their source.</summary>
    public static Table Open(RowSource source, ReadOptions options, IReadOnlyList<string> wanted)
    {
        try
        {
            return new(source, options, wanted);
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    public string PlaceOf(long line) => $"{source.LineWord} {line}";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        do
        {
            replayed = nextReplayed < sample.Count ? sample[nextReplayed++] : null;
            if (replayed is null && !NextFilled())
                return false;
        } while (Text(0) is ['#' or '%' or '/', ..] && IsCommentRow());
        for (int c = Columns.Length; c < Count && !AllowsLongRows; c++)
        {
            if (!Text(c).IsEmpty)
                throw Ragged();
        }

        return true;
    }

    /// <summary>A cell of the current row, trimmed; empty beyond the row's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<char> Text(int column) =>
        column >= Count ? []
        : replayed is not null ? replayed.Cells[column]
        : source.Text(column).Trim();

    public string Label(int column) => Limited(Text(column));

    /// <summary>A cell's number, or NaN if it is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Number(int column)
    {
        if (TryStoredNumber(column, out double stored) && !double.IsInfinity(stored))
            return stored;
        ReadOnlySpan<char> text = Text(column);
        return text is "0" ? 0
            : Numbers.TryRead(text, out double value) ? value
            : Cells.IsMissingNumber(text) ? double.NaN
            : throw NotANumber(column);
    }

    public bool TryStoredNumber(int column, out double value)
    {
        value = 0;
        return replayed is null && column < source.Count && source.TryStoredNumber(column, out value);
    }

    public InputException Ragged() =>
        new(
            $"At {Place} the row has {Words.Count(Count, "cell")}, and the table has {Words.Count(Columns.Length, "column")}. "
                + (
                    Count > Columns.Length
                        ? "Put quotes around cells that hold the separator, and give every column a name; "
                        : "Complete the row, writing NA for missing values; "
                )
                + "if the curves really differ in length, add --resample N."
        );

    public void Dispose() => source.Dispose();

    private InputException NotANumber(int column) =>
        new(
            $"At {Place}, column {Words.Quote(column < Columns.Length ? Columns[column] : $"{column + 1}")} holds {Words.Quote(Text(column).ToString())}, which is not a finite number. "
                + "Correct it or write NA; remove rows of units or totals; or if the column is no part of the curve, give --curve FIRST:LAST."
        );

    private bool IsCommentRow() =>
        Separators.IsComment(Text(0))
        && (
            Count != Columns.Length
            || Text(Count - 1).IsEmpty
            || Cells.IsText(Label(Count - 1)) != Cells.IsText(Sample[^1].Cells[^1])
            || Columns.Length == 1
        );

    private string Limited(ReadOnlySpan<char> cell) =>
        cell.Length <= Limits.CellLength
            ? cell.ToString()
            : throw new InputException(
                $"At {PlaceOf(source.Line)}, a cell is longer than the limit of {Words.Count(Limits.CellLength, "character")}. Check the separator and the quotation marks."
            );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool NextFilled()
    {
        while (source.MoveNext())
        {
            if (source.Count > Limits.Columns)
                throw new InputException(
                    $"At {PlaceOf(source.Line)} there are more than the limit of {Words.Count(Limits.Columns, "column")}. Save the curves as columns, and add --transpose."
                );
            for (int c = 0; c < source.Count; c++)
            {
                if (!source.Text(c).IsWhiteSpace())
                    return true;
            }
        }

        return false;
    }

    private string[] Names(string[]? header)
    {
        int[] extents = [.. Sample.Select(row => row.Extent).Order()];
        if (header is null)
            return [.. Enumerable.Range(1, extents[extents.Length * 3 / 4]).Select(c => $"V{c}")];
        string[] names = header[..(Array.FindLastIndex(header, name => name.Length > 0) + 1)];

        // R's write.table gives the column of row names no cell in the header.
        bool lacksOne =
            extents[extents.Length / 2] == names.Length + 1
            && header.Length == names.Length
            && Sample.DistinctBy(row => row.Cells[0]).Count() == Sample.Count
            && Sample.All(row => Cells.IsText(row.Cells[0]) || int.TryParse(row.Cells[0], out _));
        if (lacksOne)
            names = ["", .. names];
        int blank = names
            .TakeWhile((name, c) => name.Length == 0 && Sample.All(row => c >= row.Extent || row.Cells[c].Length == 0))
            .Count();
        return
        [
            .. names.Select(
                (name, c) => c == blank && name is "" or "Unnamed: 0" or "...1" or "__index_level_0__" ? RowNames : name
            ),
        ];
    }
}
