using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>One line of a BED file, cut into its cells.</summary>
internal sealed class BedLine
{
    private const int NeededCells = 3;
    private const string NoName = ".";

    private static readonly string[] StartNames = ["start", "begin", "from", "V2"];

    private readonly string[] cells;
    private readonly long number;

    private BedLine(string[] cells, long number)
    {
        this.cells = cells;
        this.number = number;
    }

    /// <summary>Whether the line is empty, a comment, or a setting for a genome browser.</summary>
    public bool IsRemark => cells is [] or [['#', ..], ..] || (IsSetting && !HasNumbers);

    /// <summary>Whether it names the columns, which the second name shows.</summary>
    public bool IsHeader =>
        cells.Length >= NeededCells
        && StartNames.Any(name => cells[1].Contains(name, StringComparison.OrdinalIgnoreCase));

    private bool IsSetting => cells[0].Split(' ')[0] is "track" or "browser";

    private bool HasNumbers => cells.Length >= NeededCells && Base(cells[1]) is not null && Base(cells[2]) is not null;

    /// <summary>Cuts a line at its tabs, so that a name may hold spaces; or if they are too few, at spaces.</summary>
    public static BedLine Of(string text, long number)
    {
        string trimmed = text.Trim();
        string[] cells =
            trimmed.AsSpan().Count('\t') >= NeededCells - 1
                ? trimmed.Split('\t', StringSplitOptions.TrimEntries)
                : trimmed.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        return new BedLine(Array.ConvertAll(cells, Unquoted), number);
    }

    /// <summary>The region, named by its fourth cell or else by its coordinates.</summary>
    public BedRegion Region(int bin)
    {
        if (cells.Length < NeededCells || cells[0].Length == 0)
        {
            throw new InputException(
                $"Line {number} is {Words.Quote(string.Join(' ', cells))}. "
                    + "Give a BED file: a chromosome, a start and an end on each line, parted by tabs."
            );
        }

        long start = RequireBase(cells[1], "start");
        long end = RequireBase(cells[2], "end");
        if (end < start)
        {
            throw new InputException(
                $"At line {number} the region ends at {end}, before its start at {start}. "
                    + "Put the smaller number first, on either strand."
            );
        }

        var range = new GenomicRange(cells[0], start, end) { Bin = bin };
        bool isNamed = cells.Length > NeededCells && cells[NeededCells] is not ("" or NoName);
        return new BedRegion(isNamed ? UnicodeForm.Composed(cells[NeededCells]) : BedRegion.Coordinates(range), range);
    }

    private static string Unquoted(string cell) =>
        cell switch
        {
            ['"', .. string inner, '"'] => inner,
            ['"', .. string opened] => opened,
            _ => cell,
        };

    /// <summary>
    /// A whole number, also as R writes it (1e+05) or pandas (100000.0). A spreadsheet's 1.02E+07 has lost digits, and
    /// 100.000 may have a thousands mark.
    /// </summary>
    private static long? Base(string cell)
    {
        bool isFromR = cell.Contains("e+", StringComparison.Ordinal);
        NumberStyles style = isFromR ? NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent : NumberStyles.None;
        string digits = cell.EndsWith(".0", StringComparison.Ordinal) ? cell[..^2] : cell;
        bool isWhole = long.TryParse(digits, style, CultureInfo.InvariantCulture, out long value);
        return isWhole && value <= Limits.Position ? value : null;
    }

    private long RequireBase(string cell, string what) =>
        Base(cell)
        ?? throw new InputException(
            $"At line {number} the {what} is {Words.Quote(cell)}. "
                + $"Give a whole number from 0 to {Limits.Position}, in plain digits."
        );
}
