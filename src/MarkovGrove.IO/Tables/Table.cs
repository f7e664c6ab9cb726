using System.Globalization;
using System.Runtime.CompilerServices;

namespace MarkovGrove.IO;

/// <summary>
/// The third stage of reading: the rows of data below a file's header, with empty rows and comments left out.
/// </summary>
internal sealed class Table : IDisposable
{
    private readonly RowSource source;
    private readonly TableCursor cursor;
    private readonly TableChoice? choice;
    private readonly TableTop top;

    // The source has already moved past the top, so those rows are replayed from memory before it goes on.
    private SampleRow? replayed;
    private int nextReplayed;
    private bool hasEnded;

    private Table(RowSource source, TableCursor cursor, TableChoice? choice, TableTop top, NumberReader numbers)
    {
        this.cursor = cursor;
        this.choice = choice;
        this.source = source;
        this.top = top;
        nextReplayed = top.Start.FirstData;
        hasEnded = choice is { IsComplete: true };
        Columns = top.Columns;
        Numbers = numbers;
    }

    public string[] Columns { get; }

    public bool HasHeader => top.Start.Header is not null;

    public bool FirstRowMayBeLocations => top.Start.FirstRowMayBeLocations;

    /// <summary>The first rows of data.</summary>
    public IReadOnlyList<SampleRow> Sample => top.Data;

    public NumberReader Numbers { get; }

    /// <summary>Whether a row may run past the last column, as curves of different lengths with no header do.</summary>
    public bool AllowsLongRows { get; set; }

    /// <summary>Whether the layout lets the user choose the curve's columns, so that an error may advise it.</summary>
    public bool CanChooseColumns { get; set; }

    /// <inheritdoc cref="RowSource.HasCurvesInColumns"/>
    public bool HasCurvesInColumns => source.HasCurvesInColumns;

    /// <inheritdoc cref="RowSource.ValueLabel"/>
    public string? ValueLabel => source.ValueLabel;

    /// <inheritdoc cref="TableTop.Signals"/>
    public SignalHeader? Signals => top.Signals;

    /// <inheritdoc cref="TableTop.UpperHeader"/>
    public IReadOnlyList<SampleRow> UpperHeader => top.UpperHeader;

    /// <inheritdoc cref="TableTop.UnitRow"/>
    public SampleRow? UnitRow => top.UnitRow;

    /// <summary>Whether titles or settings stand above the table.</summary>
    public bool HasPreamble => top.PreambleRows > 0;

    /// <summary>What was passed over. Complete once the last row has been read.</summary>
    public IReadOnlyList<string> Notes => [.. NotesOnTop(), .. choice?.Notes ?? []];

    public IEnumerable<string> Warnings => source.Warnings;

    /// <inheritdoc cref="RowSource.IsLiteral"/>
    public bool IsLiteral => source.IsLiteral;

    public char? Separator => source.Separator;

    public string LineWord => source.LineWord;

    /// <summary>The cells in the current row, which may be fewer than the columns.</summary>
    public int Count => replayed?.Cells.Length ?? source.Count;

    /// <summary>Whether the current row ends before the last column.</summary>
    public bool IsShortRow => Count < Columns.Length;

    public long Line => replayed?.Line ?? source.Line;

    public string Place => PlaceOf(Line);

    /// <summary>The table of a file of any format.</summary>
    public static Table Open(string path, ReadOptions options, IReadOnlyList<string> wanted)
    {
        PeekedStream bytes = InputBytes.Open(path);
        RowSource rows = KnownFormats.OpenRows(bytes, options);
        return Open(rows, options, wanted);
    }

    /// <summary>Reads the top of the rows, and takes them over.</summary>
    /// <param name="rows">The rows. They are closed with the table, or at once if they hold none.</param>
    /// <param name="options">The options.</param>
    /// <param name="wanted">Columns that the user named, which show the header.</param>
    public static Table Open(RowSource rows, ReadOptions options, IReadOnlyList<string> wanted)
    {
        try
        {
            var cursor = new TableCursor(rows, wanted);
            TableChoice? choice = rows.IsFreeForm ? new TableChoice(rows, cursor, options) : null;
            choice?.Begin();
            TableTop top = TableTop.Read(rows, cursor, wanted, options);
            if (cursor.LineBelow is not null)
            {
                choice?.Complete();
            }

            return new Table(rows, cursor, choice, top, new NumberReader(options.DecimalMark, rows.Separator));
        }
        catch
        {
            rows.Dispose();
            throw;
        }
    }

    public string PlaceOf(long line) => source.PlaceOf(line);

    /// <inheritdoc cref="RowSource.ExactOf"/>
    public ExactLabels? ExactOf(int column) => source.ExactOf(column);

    /// <summary>The declared labels of the columns that have them, by name.</summary>
    public Dictionary<string, ExactLabels> ExactByName()
    {
        var byName = new Dictionary<string, ExactLabels>();
        foreach (int column in ColumnsWhere(column => ExactOf(column) is not null))
        {
            byName.TryAdd(Columns[column], ExactOf(column)!);
        }

        return byName;
    }

    /// <summary>Whether the first rows of a column hold numbers, and no fewer of them than words.</summary>
    public bool IsNumeric(int column)
    {
        if (IsLiteral)
        {
            return ExactOf(column) is null;
        }

        int numbers = Sample.Count(row => row.Number(column) is not null);
        return numbers > 0 && numbers >= Sample.Count(row => row.HasText(column));
    }

    /// <summary>The indices of the columns that meet a condition.</summary>
    public int[] ColumnsWhere(Func<int, bool> condition) => [.. Enumerable.Range(0, Columns.Length).Where(condition)];

    public string[] NamesOf(IEnumerable<int> columns) => [.. columns.Select(column => Columns[column])];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        do
        {
            if (nextReplayed < top.Rows.Count)
            {
                replayed = top.Rows[nextReplayed++];
            }
            else if (!hasEnded && cursor.MoveNext())
            {
                replayed = cursor.Held;
            }
            else
            {
                hasEnded = true;
                choice?.Complete();
                return false;
            }
        } while (Text(0) is ['#' or '%' or '/', ..] && IsCommentRow());

        for (int extra = Columns.Length; extra < Count && !AllowsLongRows; extra++)
        {
            if (!Text(extra).IsEmpty)
            {
                throw Ragged();
            }
        }

        return true;
    }

    /// <summary>A cell of the current row, trimmed; empty beyond the row's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<char> Text(int column)
    {
        if (column >= Count)
        {
            return [];
        }

        return replayed is not null ? replayed.Cells[column] : source.Trimmed(column);
    }

    public string Label(int column) => source.Keep(Text(column));

    /// <summary>A cell's number, or NaN if it is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Number(int column)
    {
        if (TryStoredNumber(column, out double stored) && !double.IsInfinity(stored))
        {
            return stored;
        }

        ReadOnlySpan<char> text = Text(column);
        if (text is "0")
        {
            return 0;
        }

        if (Numbers.TryRead(text, out double value))
        {
            return value;
        }

        return Cells.IsMissingNumber(text) || text.SequenceEqual(ExactOf(column)?.Missing)
            ? double.NaN
            : throw NotANumber(column);
    }

    public bool TryStoredNumber(int column, out double value)
    {
        value = 0;
        if (replayed is null)
        {
            return column < source.Count && source.TryStoredNumber(column, out value);
        }

        // The text of a stored number is this program's own, so no decimal mark is in question.
        return IsLiteral
            && ExactOf(column) is null
            && double.TryParse(Text(column), CultureInfo.InvariantCulture, out value);
    }

    /// <summary>The error for a current row that is too long or too short.</summary>
    public InputException Ragged()
    {
        string remedy =
            Count > Columns.Length
                ? "Put quotes around cells that hold the separator, and give every column a name"
                : "Complete the row, writing NA for missing values";
        return new InputException(
            $"At {Place} the row has {Words.Count(Count, "cell")}, "
                + $"and the table has {Words.Count(Columns.Length, "column")}. "
                + $"{remedy}; if the curves really differ in length, add {Spelled.ResampleN}."
        );
    }

    public void Dispose() => source.Dispose();

    private IEnumerable<string> NotesOnTop()
    {
        if (HasPreamble)
        {
            yield return $"Passed over {Words.Count(top.PreambleRows, LineWord)} of title or comments.";
        }

        if (UnitRow is { } units)
        {
            yield return $"Took {PlaceOf(units.Line)} for units, not data.";
        }
    }

    private InputException NotANumber(int column)
    {
        string name = column < Columns.Length ? Columns[column] : $"{column + 1}";
        string otherRemedy = CanChooseColumns
            ? $"; or if the column is no part of the curve, give {Spelled.CurveFirstLast}"
            : "";
        return new InputException(
            $"At {Place}, column {Words.Quote(name)} holds {Words.Quote(Text(column).ToString())}, "
                + $"which is not a finite number. Correct it or write NA; remove rows of units or totals{otherRemedy}."
        );
    }

    // A label may begin as a comment does, so a row is a comment only if it is not shaped like the data.
    private bool IsCommentRow() =>
        !IsLiteral && Cells.IsComment(Text(0)) && (!IsShapedLikeData() || Columns.Length == 1);

    private bool IsShapedLikeData()
    {
        if (Count != Columns.Length || Text(Count - 1).IsEmpty)
        {
            return false;
        }

        return Cells.IsText(Label(Count - 1)) == Cells.IsText(Sample[^1].Cells[^1]);
    }
}
