namespace MarkovGrove;

/// <summary>A column of the design as the formula uses it: a factor, or a numeric covariate.</summary>
public sealed class Variable
{
    private Variable(string name, string[] levels, int[] counts, double[] values)
    {
        Name = name;
        Levels = levels;
        Counts = counts;
        Values = values;
        Measured = values;
    }

    /// <summary>The column's name; for subjects' means of a covariate x, <c>between(x)</c>.</summary>
    public string Name { get; }

    /// <summary>Whether this is a covariate, written <c>num(name)</c>.</summary>
    public bool IsNumeric => Levels.Count == 0;

    /// <summary>A factor's levels, in their given order or else in natural order; empty for a covariate.</summary>
    public IReadOnlyList<string> Levels { get; }

    /// <summary>The number of curves at each level.</summary>
    public IReadOnlyList<int> Counts { get; }

    /// <summary>For each curve, the covariate or the index of the level.</summary>
    internal double[] Values { get; }

    /// <summary>A covariate's values before it was split into its parts within and between subjects.</summary>
    internal double[] Measured { get; private init; }

    /// <summary>For subjects' means of a covariate, that covariate's column.</summary>
    internal string? MeanOf { get; private init; }

    /// <summary>What it is called in a sentence.</summary>
    internal string InWords => MeanOf is null ? Name : $"a subject's mean {MeanOf}";

    /// <summary>The name within a term's name, where it must not be taken for an interaction or the baseline.</summary>
    internal string Label =>
        MeanOf is not null ? Name
        : IsNumeric ? $"num({Name})"
        : Name == "baseline" || Name.AsSpan().ContainsAny(":(") ? $"`{Name}`"
        : Name;

    internal static Variable Covariate(string name, IReadOnlyList<string> entries)
    {
        double Number(string entry, int curve) =>
            NaturalOrder.Number(entry) is { } value && Math.Abs(value) <= CurveSet.LargestValue
                ? value
                : throw new InputException(
                    $"Column {Words.Quote(name)} holds {Words.Quote(entry)} for curve {curve + 1}, "
                        + "which is not a number. Correct it, or leave out num() to use the column as a factor."
                );

        double[] values = [.. entries.Select(Number)];
        InputException.Require(
            values.Max() - values.Min() > 1 / CurveSet.LargestValue,
            $"Column {Words.Quote(name)} is the same for every curve, so it has no slope. Remove it from the formula."
        );
        return new Variable(name, levels: [], counts: [], values);
    }

    /// <summary>Reads a column of a table as a factor.</summary>
    internal static Variable Factor(DesignTable table, string column, List<string> warnings) =>
        Factor(column, table[column], table.LabelCase, warnings, table.ExactOf(column));

    /// <summary>Reads a column of subjects. Their order means nothing, and must not change the resamples.</summary>
    internal static Variable Subjects(DesignTable table, string column, List<string> warnings) =>
        Factor(column, table[column], table.LabelCase, warnings, table.ExactOf(column)?.Unordered());

    /// <summary>Reads a factor, and adds a warning for labels that are spelled in several ways.</summary>
    internal static Variable Factor(
        string name,
        IReadOnlyList<string> entries,
        LabelCase labelCase,
        List<string> warnings,
        ExactLabels? exact = null
    )
    {
        string[] labels = [.. entries.Select(entry => ExactLabels.Taken(entry, exact))];
        int blank = Array.IndexOf(labels, exact?.Missing ?? "");
        InputException.Require(
            blank < 0,
            $"Column {Words.Quote(name)} has no label for curve {blank + 1}. "
                + $"Fill it in, or leave the curve out with {Spelling.Name("DropIncomplete")}."
        );

        Dictionary<string, string> usualForms = exact is null
            ? UsualForms(name, labels, labelCase, warnings)
            : labels.Distinct().ToDictionary(label => label);
        string[] levels = [.. ExactLabels.InOrder(usualForms.Values.Distinct(), exact)];
        Dictionary<string, int> indices = levels.Index().ToDictionary(level => level.Item, level => level.Index);
        int[] counts = new int[levels.Length];
        double[] values = new double[labels.Length];
        for (int curve = 0; curve < labels.Length; curve++)
        {
            int level = indices[usualForms[labels[curve]]];
            values[curve] = level;
            counts[level]++;
        }

        return new Variable(name, levels, counts, values);
    }

    /// <summary>Equal for labels that may mean the same: 1 and 1.0; unless distinct, Control and control.</summary>
    internal static string LookAlikeKey(string label, LabelCase labelCase)
    {
        int point = label.IndexOf('.', StringComparison.Ordinal);
        bool endsInZeros = point > 0 && !label.AsSpan(point + 1).ContainsAnyExcept('0');
        if (endsInZeros && NaturalOrder.Number(label) is not null)
        {
            return label[..point];
        }

        return labelCase == LabelCase.Distinct ? label : label.ToUpperInvariant();
    }

    internal int Level(int curve) => (int)Values[curve];

    /// <summary>Whether it changes among the curves of some level of a factor.</summary>
    internal bool VariesWithin(Variable factor) =>
        Values.Index().DistinctBy(curve => (factor.Level(curve.Index), curve.Item)).Count() > factor.Levels.Count;

    /// <summary>The covariate that gives each curve its subject's mean of this one.</summary>
    internal Variable Between(Variable subject)
    {
        double[] means = new double[subject.Levels.Count];
        for (int curve = 0; curve < Values.Length; curve++)
        {
            means[subject.Level(curve)] += Values[curve] / subject.Counts[subject.Level(curve)];
        }

        double[] values = [.. Values.Select((_, curve) => means[subject.Level(curve)])];
        return new Variable($"between({Name})", levels: [], counts: [], values) { MeanOf = Name };
    }

    /// <summary>What is left of this covariate without another, which is a part of it.</summary>
    internal Variable Less(Variable part) =>
        new(Name, levels: [], counts: [], [.. Values.Zip(part.Values, (whole, own) => whole - own)])
        {
            Measured = Measured,
        };

    /// <summary>This factor with levels of its own in each level of another, as session 1 of each subject is.</summary>
    internal Variable NestedIn(Variable outer)
    {
        string[] pairs = [.. Values.Select((_, curve) => $"{outer.Level(curve)}/{Level(curve)}")];
        return Factor(Name, pairs, LabelCase.Distinct, warnings: []);
    }

    /// <summary>For each label, the commonest of the labels that look like it.</summary>
    private static Dictionary<string, string> UsualForms(
        string column,
        string[] labels,
        LabelCase labelCase,
        List<string> warnings
    )
    {
        var usualForms = new Dictionary<string, string>();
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
                string theLabels = $"In column {Words.Quote(column)}, the labels {Words.QuotedList(forms)}";
                InputException.Require(
                    labelCase != LabelCase.Ask || NaturalOrder.Number(forms[0]) is not null,
                    $"{theLabels} differ only in letter case. "
                        + $"Add {Spelling.Setting(nameof(LabelCase), LabelCase.Same)} if they are one group, "
                        + $"or {Spelling.Setting(nameof(LabelCase), LabelCase.Distinct)} if they are not."
                );
                warnings.Add($"{theLabels} were read as one group.");
            }

            foreach (string form in forms)
            {
                usualForms[form] = forms[0];
            }
        }

        return usualForms;
    }
}
