namespace MarkovGrove.IO;

/// <summary>A kind of file that holds named arrays, and so gives curves with no table to be made sense of.</summary>
internal interface IArrayFormat : IFormat
{
    /// <summary>Whether the arrays have names, for <see cref="ReadOptions.Variable"/> to choose from.</summary>
    bool HasVariables => true;

    /// <summary>Lists the arrays. Their contents can be read for as long as the file is open.</summary>
    List<NamedArray> List(Stream file, ArrayBudget budget);

    RowSource IFormat.OpenRows(PeekedStream bytes, ReadOptions options) =>
        throw new InputException(
            "This file holds arrays, which can be read only as curves. Save a table, such as .csv, to use here."
        );
}
