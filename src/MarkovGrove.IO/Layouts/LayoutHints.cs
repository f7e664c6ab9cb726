namespace MarkovGrove.IO;

/// <summary>What is known about a table's layout from outside it.</summary>
/// <param name="Options">The user's options.</param>
/// <param name="Labels">The columns that the user named as labels.</param>
/// <param name="DesignRows">
/// The rows of the design file, which can settle whether a row or column holds locations.
/// </param>
internal sealed record LayoutHints(ReadOptions Options, IReadOnlyList<string> Labels, int? DesignRows)
{
    public bool IsLabel(string name) => DesignTable.IsAmong(name, Labels);
}
