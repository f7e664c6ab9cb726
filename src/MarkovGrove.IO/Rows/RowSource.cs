using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>The rows of a file of any format, one at a time.</summary>
internal abstract class RowSource : IDisposable
{
    /// <summary>The cells in the current row.</summary>
    public abstract int Count { get; }

    /// <summary>The number of the current line or row, from 1.</summary>
    public abstract long Line { get; }

    /// <summary>What <see cref="Line"/> counts.</summary>
    public virtual string LineWord => "line";

    /// <summary>Whether the first row is a header, where the format itself says.</summary>
    public virtual bool? HasHeader => null;

    /// <summary>Whether rows are laid out at will, and so may hold a preamble, a footer or several tables.</summary>
    public virtual bool IsFreeForm => false;

    /// <summary>Whether the format itself puts locations in the first column, and a curve in each other.</summary>
    public virtual bool HasCurvesInColumns => false;

    /// <summary>What the values measure, where the format itself says.</summary>
    public virtual string? ValueLabel => null;

    /// <summary>The separator of a text file.</summary>
    public virtual char? Separator => null;

    /// <summary>What was assumed in order to read the file. Complete once the last row has been read.</summary>
    public virtual IEnumerable<string> Warnings => [];

    /// <summary>
    /// Whether the format leaves nothing to guess: every row is data, no cell is padded, and a column that has no
    /// <see cref="ExactOf"/> holds numbers.
    /// </summary>
    public virtual bool IsLiteral => false;

    /// <summary>The labels that the format declares for a column; null if it declares none.</summary>
    public virtual ExactLabels? ExactOf(int column) => null;

    public abstract bool MoveNext();

    /// <summary>A cell of the current row, valid until the next move.</summary>
    public abstract ReadOnlySpan<char> Text(int cell);

    /// <summary>A cell of the current row without the spaces that pad it.</summary>
    public ReadOnlySpan<char> Trimmed(int cell) => IsLiteral ? Text(cell) : Text(cell).Trim();

    /// <summary>The cell's value if the format stores it as a number.</summary>
    public virtual bool TryStoredNumber(int cell, out double value)
    {
        value = 0;
        return false;
    }

    /// <summary>A line or row as a message names it.</summary>
    public string PlaceOf(long line) => $"{LineWord} {line}";

    public abstract void Dispose();

    /// <summary>A stored number as text that reads back exactly.</summary>
    protected static string ExactText(double number) => number.ToString("R", CultureInfo.InvariantCulture);
}
