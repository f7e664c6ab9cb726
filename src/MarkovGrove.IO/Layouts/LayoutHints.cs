namespace MarkovGrove.IO;

/// <summary>What is known about a table's layout from outside it.</summary>
/// <param name="Options">The user's options.</param>
/// <param name="Labels">The columns that the user named as labels.</param>
/// <param name="DesignRows">
/// The rows of the design file, which can settle whether a row or column holds locations.
/// </param>
internal sealed record LayoutHints(ReadOptions Options, IReadOnlyList<string> Labels, int? DesignRows)
{
    /// <summary>The columns that the user named as labels, or chooses curves by.</summary>
    public IReadOnlyList<string> Labels { get; init; } =
    [.. Labels, .. Condition.AllOf(Options).Select(condition => condition.Label)];

    /// <summary>Null where curves are chosen, since the design may then list only some of them.</summary>
    public int? DesignRows { get; init; } = Options.Where.Count == 0 ? DesignRows : null;

    public bool IsLabel(string name) => DesignTable.IsAmong(name, Labels);
}
