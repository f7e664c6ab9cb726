namespace MarkovGrove;

/// <summary>A formula in which <c>candidate</c> stands for each of many numeric predictors in turn.</summary>
internal sealed class CandidateDesign
{
    public const string Column = "candidate";

    public CandidateDesign(string formula)
    {
        var parsed = new Formula(formula, name => IsPlaceholder(name) ? Column : name);
        int bit = parsed.Variables.Select((variable, v) => variable.Column == Column ? 1 << v : 0).Sum();
        InputException.Require(
            bit != 0 && parsed.Terms.Where(term => (term & bit) != 0).SequenceEqual([bit]),
            "With --candidates, the formula needs candidate as a term of its own, and in no interaction. Write, say, \"candidate + num(age)\"."
        );
        string Written(VariableName variable) =>
            variable.IsNumeric || variable.Column == Column
                ? $"num({Scanner.Written(variable.Column)})"
                : Scanner.Written(variable.Column);
        Formula = string.Join(
            " + ",
            parsed.Terms.Select(term =>
                string.Join(':', parsed.Variables.Where((_, v) => (term >> v & 1) == 1).Select(Written))
            )
        );
    }

    /// <summary>The formula with the candidate as a covariate.</summary>
    public string Formula { get; }

    /// <summary>The candidate's term in a design that was made by <see cref="With"/>.</summary>
    public static int TermIn(Design design) =>
        design.Terms.Index().First(pair => pair.Item.Name == $"num({Column})").Index;

    public static bool IsPlaceholder(string name) => name.Equals(Column, StringComparison.OrdinalIgnoreCase);

    /// <summary>The values with missing ones replaced by the mean; null if those present are all the same.</summary>
    public static double[]? Imputed(Candidate candidate)
    {
        double[] present = [.. candidate.Values.Where(value => !double.IsNaN(value))];
        double mean = present.DefaultIfEmpty().Average();
        return present.All(value => value == present[0])
            ? null
            : [.. candidate.Values.Select(value => double.IsNaN(value) ? mean : value)];
    }

    public Design With(DesignTable table, IEnumerable<double> values, string? subject)
    {
        var extended = new DesignTable { LabelCase = table.LabelCase };
        foreach (string name in table.Names.Where(name => !IsPlaceholder(name)))
            extended.Add(name, table[name]);
        return new(Formula, extended.Add(Column, values), subject);
    }
}
