namespace MarkovGrove.IO;

// A scan's digest of its options includes this record's ToString, and so the names and order of its properties.

/// <summary>
/// How a file is laid out. What is left null is worked out from the file, or asked for if the file is ambiguous.
/// </summary>
public sealed record ReadOptions
{
    /// <summary>
    /// For a long file, the column that says where each point lies; with <see cref="Transpose"/>, the column of
    /// locations.
    /// </summary>
    public string? Time { get; init; }

    /// <summary>
    /// For a long file, the column of measurements; or several, parted by commas, whose names become the label
    /// <c>signal</c>.
    /// </summary>
    public string? Value { get; init; }

    /// <summary>The columns that identify a curve in a long file, or that match curves to the design file.</summary>
    public IReadOnlyList<string> Id { get; init; } = [];

    /// <summary>For a wide file, the curve's columns as <c>FIRST:LAST</c>, by name or by number from 1.</summary>
    public string? Curve { get; init; }

    /// <summary>A second file, with the labels of the curves.</summary>
    public string? DesignFile { get; init; }

    /// <summary>Whether each column is a curve.</summary>
    public bool Transpose { get; init; }

    /// <summary>The sheet of a workbook, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>One of several tables in a file or sheet, by title or by number from 1.</summary>
    public string? Table { get; init; }

    /// <summary>The array in a MATLAB or .npz file; <c>a.b</c> for a field of a struct.</summary>
    public string? Variable { get; init; }

    /// <summary>
    /// For a folder, the names of the files to read: <c>*</c> stands for any text, and <c>{label}</c> for text that
    /// becomes a label, as in <c>{subject}_{speed}_*.mot</c>.
    /// </summary>
    public string? Files { get; init; }

    /// <summary>
    /// The curves to keep, as <c>LABEL=A,B</c> or <c>LABEL!=A,B</c>. Every condition must hold.
    /// </summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>Whether the table's first row names its columns.</summary>
    public bool? Header { get; init; }

    /// <summary>The text encoding, such as windows-1250 or shift_jis.</summary>
    public string? Encoding { get; init; }

    /// <summary>The decimal mark.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The order of day and month in dates.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>How to read labels that differ only in letter case.</summary>
    public LabelCase LabelCase { get; init; }

    /// <summary>For counts: a column of library sizes, by which each curve is scaled to the mean size.</summary>
    public string? LibrarySize { get; init; }

    /// <summary>For counts: a transform of every value, applied after any scaling.</summary>
    public CountTransform? Transform { get; init; }

    /// <summary>Leaves out curves with a long gap or a missing label, in place of refusing the file.</summary>
    public bool DropIncomplete { get; init; }

    /// <summary>
    /// Interpolates every curve to this many evenly spaced points, from its own start to its own end.
    /// </summary>
    public int? Resample { get; init; }

    /// <summary>
    /// What separates the cells in a text file of curves, in place of detection. A space stands for any run of spaces.
    /// It does not apply to the design file.
    /// </summary>
    public char? Separator { get; init; }

    /// <summary>
    /// The part of the axis to keep, as <c>FROM:TO</c> in its units or as clock times. Both ends are included, and
    /// either may be left out. It applies after <see cref="Resample"/>.
    /// </summary>
    public string? Range { get; init; }
}
