namespace MarkovGrove;

/// <summary>Notices a factor that varies within some subjects, but has levels that no subject connects.</summary>
/// <remarks>
/// Patients who give two limbs, beside controls who give one, are the usual case. It needs a nested formula.
/// </remarks>
internal static class PartlyBetweenCheck
{
    /// <summary>The refusal that names the nested formula; null if no factor is of that kind.</summary>
    public static InputException? Refusal(Design design, Variable subject, VariableSet within)
    {
        foreach (Variable factor in design.VariablesOf(within))
        {
            int[] sets = factor.IsNumeric ? [] : ConnectedLevels(factor, subject);
            if (sets.Distinct().Count() < 2)
            {
                continue;
            }

            int apart = Array.FindIndex(sets, set => set != sets[0]);
            string? column = design.Table.Names.FirstOrDefault(name => NamesTheSets(design.Table[name], factor, sets));
            string group = Scanner.Written(column ?? "group");
            string formula = $"{group} + {group}:{Scanner.Written(factor.Name)}";
            return new InputException(
                $"Factor {Words.Quote(factor.Name)} is partly between subjects: no subject has both "
                    + $"{Words.Quote(factor.Levels[0])} and {Words.Quote(factor.Levels[apart])}. "
                    + (column is null ? "Add a column, say group, for the kinds of subject, and nest" : "Nest")
                    + $" it with {Spelling.Setting("formula", new QuotedText(formula, $"\"{formula}\""))}."
            );
        }

        return null;
    }

    /// <summary>
    /// For each level, a number that it shares with every level that a chain of subjects links it to.
    /// </summary>
    private static int[] ConnectedLevels(Variable factor, Variable subject)
    {
        int[] sets = Vectors.Range(0, factor.Levels.Count);
        foreach (
            IGrouping<int, int> levels in Enumerable
                .Range(0, subject.Values.Length)
                .GroupBy(subject.Level, factor.Level)
        )
        {
            int kept = sets[levels.First()];
            foreach (int level in levels)
            {
                sets.AsSpan().Replace(sets[level], kept);
            }
        }

        return sets;
    }

    private static bool NamesTheSets(IReadOnlyList<string> labels, Variable factor, int[] sets)
    {
        int count = sets.Distinct().Count();
        int pairs = labels.Select((label, curve) => (label, sets[factor.Level(curve)])).Distinct().Count();
        return pairs == count && labels.Distinct().Count() == count;
    }
}
