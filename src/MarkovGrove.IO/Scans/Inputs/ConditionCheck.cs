namespace MarkovGrove.IO;

/// <summary>
/// Checks the values in the conditions against all the regions of a scan. Any one region may lack a value, but a value
/// that all lack is a slip.
/// </summary>
internal sealed class ConditionCheck(ReadOptions options)
{
    private readonly Dictionary<Condition, HashSet<string>> entries = Condition
        .AllOf(options)
        .Distinct()
        .ToDictionary(condition => condition, _ => new HashSet<string>());

    private readonly Dictionary<Condition, ExactLabels?> exact = [];

    public bool IsSatisfied => Filters().All(filter => filter.IsMatched);

    /// <summary>A step to run at each row of a table, which notes the entries that the conditions go by.</summary>
    public Action WatcherOf(Table table)
    {
        (int Column, HashSet<string> Seen)[] watched =
        [
            .. entries
                .Where(pair => pair.Key.IsOnAnyOf(table.Columns))
                .Select(pair => (DesignTable.Find(table.Columns, pair.Key.Label), pair.Value)),
        ];
        foreach (Condition condition in entries.Keys.Where(condition => condition.IsOnAnyOf(table.Columns)))
        {
            exact[condition] = table.ExactOf(DesignTable.Find(table.Columns, condition.Label));
        }

        return () =>
        {
            foreach ((int column, HashSet<string> seen) in watched)
            {
                seen.GetAlternateLookup<ReadOnlySpan<char>>().Add(table.Text(column));
            }
        };
    }

    public void Add(RawStudy region, DesignFile? design)
    {
        foreach ((Condition condition, HashSet<string> seen) in entries)
        {
            if (condition.IsOnAnyOf([.. region.Columns, .. design?.Columns ?? []]))
            {
                seen.UnionWith(CurveChoice.EntriesOf(condition.Label, region, design));
                exact[condition] = CurveChoice.ExactOf(condition.Label, region, design);
            }
        }
    }

    /// <summary>Refuses a value that was not seen. A label that was not seen is refused by each region.</summary>
    public void Require()
    {
        foreach (LabelFilter filter in Filters().Where(filter => entries[filter.Condition].Count > 0))
        {
            filter.RequireMatched();
        }
    }

    private IEnumerable<LabelFilter> Filters() =>
        entries.Select(pair => LabelFilter.Of(pair.Key, pair.Value, options, exact.GetValueOrDefault(pair.Key)));
}
