namespace MarkovGrove.IO;

/// <summary>A condition, with its values looked up among the entries that its label has.</summary>
internal sealed class LabelFilter
{
    private readonly HashSet<string> matched = [];
    private readonly List<string> unmatched = [];
    private readonly string[] entries;

    private LabelFilter(Condition condition, string[] entries)
    {
        Condition = condition;
        this.entries = entries;
    }

    public Condition Condition { get; }

    /// <summary>Whether each of the condition's values is some entry.</summary>
    public bool IsMatched => unmatched.Count == 0;

    /// <summary>
    /// A value matches the entries that a formula would take for the same level; and failing any, those that are the
    /// same number. Among declared labels it matches itself and, if it is none of them, the only one like it.
    /// </summary>
    public static LabelFilter Of(
        Condition condition,
        IEnumerable<string> entries,
        ReadOptions options,
        ExactLabels? exact
    )
    {
        string[] distinct = [.. entries.Distinct()];
        string[] known = exact is null ? distinct : [.. exact.Levels];
        string KeyOf(string text) => ExactLabels.Key(text, exact: null, options.LabelCase);
        ILookup<string, string> byKey = known.ToLookup(KeyOf);
        ILookup<double?, string> byNumber = ByNumber(known, options.DecimalMark);

        string[] Resembling(string value) =>
            byKey.Contains(KeyOf(value)) ? [.. byKey[KeyOf(value)]]
            : NaturalOrder.Number(value) is { } number ? [.. byNumber[number]]
            : [];

        string[] Meant(string value)
        {
            if (exact is null)
            {
                RequireOneCase(condition.Label, [.. byKey[KeyOf(value)]], options.LabelCase);
                return Resembling(value);
            }

            bool isLiteral = exact.Has(value) || value.Length == 0;
            string label = !isLiteral && Resembling(value) is [string only] ? only : value;
            return distinct.Contains(label) ? [label] : [];
        }

        var filter = new LabelFilter(condition, distinct);
        bool IsKnown(string text) => byKey.Contains(KeyOf(text));
        foreach (string value in condition.Listed ?? [.. CommaList.Split(condition.Values, known, IsKnown)])
        {
            string[] found = Meant(value);
            filter.matched.UnionWith(found);
            if (found.Length == 0)
            {
                filter.unmatched.Add(value);
            }
        }

        return filter;
    }

    public bool Keeps(string entry) => matched.Contains(entry) == Condition.Keeps;

    public void RequireMatched()
    {
        if (!IsMatched)
        {
            string choices = Words.QuotedList(entries.Order(NaturalOrder.Instance), most: 12);
            throw new InputException(
                $"No curve has {Words.QuotedList(unmatched)} for {Words.Quote(Condition.Label)}. "
                    + $"In {Spelled.Where}, use one of {choices}."
            );
        }
    }

    private static ILookup<double?, string> ByNumber(string[] entries, DecimalMark? mark) =>
        entries
            .Zip(CurveLabels.WithDecimalPoints(entries, mark))
            .ToLookup(pair => NaturalOrder.Number(pair.Second), pair => pair.First);

    // Making a factor of entries that differ only in case gives the error that asks which is meant.
    private static void RequireOneCase(string label, string[] alike, LabelCase labelCase)
    {
        if (alike.Length > 1 && !alike.Any(string.IsNullOrWhiteSpace))
        {
            _ = Variable.Factor(label, alike, labelCase, warnings: []);
        }
    }
}
