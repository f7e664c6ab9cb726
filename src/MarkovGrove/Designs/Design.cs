namespace MarkovGrove;

/// <summary>A formula applied to a table: which terms may explain the curves, and who was measured more than once.</summary>
public sealed class Design
{
    /// <summary>Reads the formula against the table.</summary>
    /// <param name="formula">Columns joined by <c>+</c>, <c>:</c> and <c>*</c>; <c>num(x)</c> for a covariate; <c>1</c> for no terms.</param>
    /// <param name="table">The labels and covariates of the curves.</param>
    /// <param name="subject">For repeated measures, the column that says whose each curve is.</param>
    /// <exception cref="InputException">The formula cannot be read, or does not suit the table.</exception>
    public Design(string formula, DesignTable table, string? subject = null)
    {
        (Formula, Table) = (formula, table);
        string Resolve(string name) => table.Names[DesignTable.Find(table.Names, name)];
        var parsed = new Formula(formula, Resolve);
        if (subject is not null)
        {
            Subject = Variable.Factor(Resolve(subject), table[subject], table.LabelCase, Warnings);
            InputException.Require(
                Subject.Levels.Count > 1,
                $"Column {Words.Quote(Subject.Name)} names only one subject. Leave out --subject to compare that subject's trials."
            );
        }

        int subjectBit = Enumerable
            .Range(0, parsed.Variables.Count)
            .Where(v => parsed.Variables[v].Column == Subject?.Name)
            .Sum(v => 1 << v);
        if (subjectBit != 0)
            Warnings.Add(
                $"Terms with {Words.Quote(Subject!.Name)} were left out of the formula, since --subject already accounts for them."
            );
        int[] masks = [.. parsed.Terms.Where(mask => (mask & subjectBit) == 0)];
        int[] used =
        [
            .. Enumerable.Range(0, parsed.Variables.Count).Where(v => masks.Any(mask => (mask >> v & 1) == 1)),
        ];
        Variables = [.. used.Select(v => Read(parsed.Variables[v]))];
        Terms = BuildTerms(masks.Select(mask => Enumerable.Range(0, used.Length).Sum(i => (mask >> used[i] & 1) << i)));
    }

    /// <summary>The formula as it was written.</summary>
    public string Formula { get; }

    /// <summary>The table that the formula was read against.</summary>
    public DesignTable Table { get; }

    /// <summary>The factors and covariates of the terms.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The subjects of a repeated-measures design.</summary>
    public Variable? Subject { get; }

    internal IReadOnlyList<Term> Terms { get; }

    internal List<string> Warnings { get; } = [];

    /// <summary>The indices of the variables in a mask.</summary>
    internal int[] Members(int mask) => [.. Enumerable.Range(0, Variables.Count).Where(v => (mask >> v & 1) == 1)];

    /// <summary>Whether a term is a covariate alone.</summary>
    internal bool IsCovariate(int term) => Members(Terms[term].Mask) is [int only] && Variables[only].IsNumeric;

    internal Variable[] VariablesOf(Term term) => [.. Members(term.Mask).Select(v => Variables[v])];

    /// <summary>Whether a term consists of just these two variables.</summary>
    internal bool HasInteraction(Variable a, Variable b) =>
        Terms.Any(term => term.Mask == Mask(variable => variable == a || variable == b));

    internal string NameOf(int mask) => string.Join(':', Members(mask).Select(v => Variables[v].Label));

    /// <summary>Equal for curves that agree on the variables in a mask.</summary>
    internal string Key(int curve, int mask) =>
        string.Join(' ', Members(mask).Select(v => BitConverter.DoubleToInt64Bits(Variables[v].Values[curve] + 0.0)));

    internal int Mask(Func<Variable, bool> chosen) =>
        Enumerable.Range(0, Variables.Count).Where(v => chosen(Variables[v])).Sum(v => 1 << v);

    private Variable Read(VariableName name)
    {
        InputException.Require(Table.Count > 0, "The design has no rows. Give one for each curve.");
        if (name.IsNumeric)
            return Variable.Covariate(name.Column, Table[name.Column]);
        var factor = Variable.Factor(name.Column, Table[name.Column], Table.LabelCase, Warnings);
        InputException.Require(
            factor.Levels.Count > 1,
            $"Factor {Words.Quote(factor.Name)} has the single level {Words.Quote(factor.Levels[0])}, so there is nothing to compare. Remove it from the formula."
        );
        return factor;
    }

    // As in R, an interaction takes in those of its margins that no earlier term covers, so a + a:b means b within a.
    private Term[] BuildTerms(IEnumerable<int> masks)
    {
        int covariates = Mask(variable => variable.IsNumeric);
        var covered = new HashSet<int> { 0 };
        var terms = new List<Term>();
        foreach (int mask in masks)
        {
            int[] margins =
            [
                .. Enumerable
                    .Range(1, mask)
                    .Where(part =>
                        (part & ~mask) == 0 && (part & covariates) == (mask & covariates) && covered.Add(part)
                    ),
            ];
            terms.Add(new(NameOf(mask), mask, margins));
        }

        return [.. terms];
    }
}

/// <summary>A term: its variables as a mask, and the sets of them whose products make its columns.</summary>
internal sealed record Term(string Name, int Mask, int[] Components);
