namespace MarkovGrove.Reporting;

/// <summary>The labels of a study in words, before any formula says what they are for.</summary>
internal static class LabelText
{
    private const int MostLevels = 12;
    private const int MostExamples = 4;

    /// <summary>A line for each label: its levels with their counts, or if it has many, their range or a few.</summary>
    public static IEnumerable<string> Lines(DesignTable labels) =>
        labels.Names.Select(name => $"{name}: {Describe(labels[name], labels.ExactOf(name))}");

    private static string Describe(IReadOnlyList<string> entries, ExactLabels? exact)
    {
        Dictionary<string, int> counts = entries.CountBy(entry => entry).ToDictionary();
        KeyValuePair<string, int>[] levels =
        [
            .. ExactLabels.InOrder(counts.Keys, exact).Select(level => KeyValuePair.Create(level, counts[level])),
        ];
        static string Shown(string level) => level.Length > 0 ? level : "(empty)";
        bool areAllDifferent = levels.Length == entries.Count;
        if (levels.Length <= MostLevels && !areAllDifferent)
        {
            return Words.List(levels.Select(level => $"{Shown(level.Key)} (n = {level.Value})"), MostLevels);
        }

        if (levels.Length > MostLevels && levels.All(level => NaturalOrder.Number(level.Key) is not null))
        {
            return $"{Words.Count(levels.Length, "number")} from {levels[0].Key} to {levels[^1].Key}";
        }

        int shown = levels.Length <= MostLevels ? MostLevels : MostExamples;
        return Words.List(levels.Select(level => Shown(level.Key)), shown);
    }
}
