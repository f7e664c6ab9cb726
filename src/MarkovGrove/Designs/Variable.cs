namespace MarkovGrove;

/// <summary>A column of the design as the formula uses it: a factor, or a numeric covariate.</summary>
public sealed class Variable
{
    private Variable(string name, string[] levels, double[] values)
    {
        (Name, Levels, Values) = (name, levels, values);
        int[] counts = new int[levels.Length];
        for (int i = 0; i < values.Length && levels.Length > 0; i++)
            counts[Level(i)]++;
        Counts = counts;
    }

    /// <summary>The column's name.</summary>
    public string Name { get; }

    /// <summary>Whether this is a covariate, written <c>num(name)</c>.</summary>
    public bool IsNumeric => Levels.Count == 0;

    /// <summary>A factor's levels, in natural order; empty for a covariate.</summary>
    public IReadOnlyList<string> Levels { get; }

    /// <summary>The number of curves at each level.</summary>
    public IReadOnlyList<int> Counts { get; }

    /// <summary>For each curve, the covariate or the index of the level.</summary>
    internal double[] Values { get; }

    /// <summary>The name within a term's name, where it must not be taken for an interaction or for the baseline.</summary>
    internal string Label =>
        IsNumeric ? $"num({Name})"
        : Name == "baseline" || Name.AsSpan().ContainsAny(":(") ? $"`{Name}`"
        : Name;

    internal static Variable Covariate(string name, IReadOnlyList<string> entries)
    {
        double[] values =
        [
            .. entries.Select(
                (entry, i) =>
                    NaturalOrder.Number(entry) is { } value && Math.Abs(value) <= CurveSet.LargestValue
                        ? value
                        : throw new InputException(
                            $"Column {Words.Quote(name)} holds {Words.Quote(entry)} for curve {i + 1}, which is not a number. Correct it, or leave out num() to use the column as a factor."
                        )
            ),
        ];
        InputException.Require(
            values.Max() - values.Min() > 1 / CurveSet.LargestValue,
            $"Column {Words.Quote(name)} is the same for every curve, so it has no slope. Remove it from the formula."
        );
        return new(name, [], values);
    }

    internal static Variable Factor(
        string name,
        IReadOnlyList<string> entries,
        LabelCase labelCase,
        List<string> warnings
    )
    {
        string[] labels = [.. entries.Select(DesignTable.Tidy)];
        int blank = Array.IndexOf(labels, "");
        InputException.Require(
            blank < 0,
            $"Column {Words.Quote(name)} has no label for curve {blank + 1}. Fill it in, or leave the curve out with --drop-incomplete."
        );
        var spelling = new Dictionary<string, string>();
        foreach (IGrouping<string, string> alike in labels.GroupBy(label => LookAlikeKey(label, labelCase)))
        {
            string[] forms =
            [
                .. alike
                    .CountBy(label => label)
                    .OrderByDescending(form => form.Value)
                    .ThenBy(form => form.Key, StringComparer.Ordinal)
                    .Select(form => form.Key),
            ];
            if (forms.Length > 1)
            {
                InputException.Require(
                    labelCase != LabelCase.Ask || NaturalOrder.Number(forms[0]) is not null,
                    $"In column {Words.Quote(name)}, the labels {Words.QuotedList(forms)} differ only in letter case. Add --label-case same if they are one group, or --label-case distinct if they are not."
                );
                warnings.Add(
                    $"In column {Words.Quote(name)}, the labels {Words.QuotedList(forms)} were read as one group."
                );
            }

            foreach (string form in forms)
                spelling[form] = forms[0];
        }

        string[] levels = [.. spelling.Values.Distinct().Order(NaturalOrder.Instance)];
        var index = new Dictionary<string, int>();
        foreach (string level in levels)
            index[level] = index.Count;
        return new(name, levels, [.. labels.Select(label => (double)index[spelling[label]])]);
    }

    /// <summary>Equal for labels that may mean the same: 1 and 1.0, and unless they are distinct, Control and control.</summary>
    internal static string LookAlikeKey(string label, LabelCase labelCase)
    {
        int point = label.IndexOf('.', StringComparison.Ordinal);
        if (point > 0 && NaturalOrder.Number(label) is not null && !label.AsSpan(point + 1).ContainsAnyExcept('0'))
            return label[..point];
        return labelCase == LabelCase.Distinct ? label : label.ToUpperInvariant();
    }

    internal int Level(int curve) => (int)Values[curve];
}
