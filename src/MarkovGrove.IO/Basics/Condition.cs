namespace MarkovGrove.IO;

/// <summary>One entry of <see cref="ReadOptions.Where"/>.</summary>
/// <param name="Label">The label that it goes by.</param>
/// <param name="Keeps">Whether the curves with these values are kept, or else left out.</param>
/// <param name="Values">The values as they were typed. Only the label's own can say which commas part them.</param>
internal sealed record Condition(string Label, bool Keeps, string Values)
{
    public string Text => $"{Label}{(Keeps ? "=" : "!=")}{Values}";

    /// <summary>The option with this condition, ready to be typed.</summary>
    public string AsOption => Spelling.Setting(nameof(ReadOptions.Where), Words.Printable(Shell.Quote(Text)));

    public static Condition[] AllOf(ReadOptions options) => [.. options.Where.Select(Parse)];

    public bool IsOnAnyOf(IReadOnlyList<string> labels) => DesignTable.Matches(labels, Label).Length > 0;

    private static Condition Parse(string text)
    {
        int sign = text.IndexOf('=', StringComparison.Ordinal);
        string before = sign < 0 ? "" : text[..sign];
        bool keeps = !before.EndsWith('!');
        string label = (keeps ? before : before[..^1]).Trim();
        if (label.Length == 0)
        {
            throw new InputException(
                $"{Spelled.Where} is {Words.Quote(text)}. "
                    + "Give LABEL=A,B to keep those curves, or LABEL!=A,B to leave them out."
            );
        }

        return new Condition(label, keeps, text[(sign + 1)..]);
    }
}
