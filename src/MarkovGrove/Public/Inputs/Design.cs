namespace MarkovGrove;

/// <summary>
/// A formula applied to a table: which terms may explain the curves, and who was measured repeatedly.
/// </summary>
public sealed class Design
{
    private readonly List<string> warnings = [];

    /// <summary>Reads the formula against the table.</summary>
    /// <param name="formula">
    /// Columns joined by <c>+</c>, <c>:</c> and <c>*</c>; <c>num(x)</c> for a covariate; <c>1</c> for no terms.
    /// </param>
    /// <param name="table">The labels and covariates of the curves.</param>
    /// <param name="subject">For repeated measures, the column that says whose each curve is.</param>
    /// <exception cref="InputException">The formula cannot be read, or does not suit the table.</exception>
    public Design(string formula, DesignTable table, string? subject = null)
    {
        Formula = formula;
        Table = table;
        Formula parsed = MarkovGrove.Formula.Parse(formula, ColumnName);
        Subject = subject is null ? null : ReadSubject(subject);
        parsed = WithoutSubject(parsed);
        Variables = [.. parsed.Variables.Select(ReadVariable)];
        All = Where(_ => true);
        Covariates = Where(variable => variable.IsNumeric);
        Terms = BuildTerms(parsed.Terms);
    }

    /// <summary>The formula as it was written.</summary>
    public string Formula { get; }

    /// <summary>The table that the formula was read against.</summary>
    public DesignTable Table { get; }

    /// <summary>The factors and covariates of the terms.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The subjects of a repeated-measures design.</summary>
    public Variable? Subject { get; }

    internal IReadOnlyList<Term> Terms { get; private set; }

    internal IReadOnlyList<string> Warnings => warnings;

    internal VariableSet All { get; }

    internal VariableSet Covariates { get; }

    internal VariableSet Factors => All.Except(Covariates);

    /// <summary>A copy with one more term, which no formula can write.</summary>
    internal Design With(Term term)
    {
        var copy = (Design)MemberwiseClone();
        copy.Terms = [.. Terms, term];
        return copy;
    }

    internal VariableSet Where(Func<Variable, bool> isChosen) =>
        VariableSet.Of(Enumerable.Range(0, Variables.Count).Where(v => isChosen(Variables[v])));

    internal Variable[] VariablesOf(VariableSet set) => [.. set.Members.Select(v => Variables[v])];

    internal Variable[] VariablesOf(Term term) => VariablesOf(term.Variables);

    /// <summary>Whether a term is a covariate alone.</summary>
    internal bool IsCovariate(int term) => VariablesOf(Terms[term]) is [{ IsNumeric: true }];

    /// <summary>Whether a term consists of just these two variables.</summary>
    internal bool HasInteraction(Variable a, Variable b)
    {
        VariableSet both = Where(variable => variable == a || variable == b);
        return Terms.Any(term => term.Variables == both);
    }

    internal string NameOf(VariableSet set) => string.Join(':', VariablesOf(set).Select(variable => variable.Label));

    /// <summary>The cell of some variables that a curve lies in.</summary>
    internal CellKey Cell(int curve, VariableSet set) =>
        CellKey.Of(set.Members.Select(v => Variables[v].Values[curve]));

    private string ColumnName(string written) => Table.Names[DesignTable.Find(Table.Names, written)];

    private Variable ReadSubject(string subject)
    {
        Variable subjects = Variable.Subjects(Table, ColumnName(subject), warnings);
        InputException.Require(
            subjects.Levels.Count > 1,
            $"Column {Words.Quote(subjects.Name)} names only one subject. "
                + $"Leave out {Spelling.Name(nameof(subject))} to compare that subject's trials."
        );
        return subjects;
    }

    /// <summary>
    /// The formula without the terms that name the subjects, and without variables that no term uses.
    /// </summary>
    private Formula WithoutSubject(Formula parsed)
    {
        IEnumerable<int> all = Enumerable.Range(0, parsed.Variables.Count);
        VariableSet subjects = VariableSet.Of(all.Where(v => parsed.Variables[v].Column == Subject?.Name));
        if (!subjects.IsEmpty)
        {
            warnings.Add(
                $"Terms with {Words.Quote(Subject!.Name)} were left out of the formula, "
                    + $"since {Spelling.Name("subject")} already accounts for them."
            );
        }

        VariableSet[] terms = [.. parsed.Terms.Where(term => !term.Overlaps(subjects))];
        int[] used = VariableSet.UnionOf(terms).Members;
        VariableSet Renumbered(VariableSet term) => VariableSet.Of(term.Members.Select(v => Array.IndexOf(used, v)));
        return new Formula([.. used.Select(v => parsed.Variables[v])], [.. terms.Select(Renumbered)]);
    }

    private Variable ReadVariable(VariableName name)
    {
        InputException.Require(Table.Count > 0, "The design has no rows. Give one for each curve.");
        if (name.IsNumeric)
        {
            return Variable.Covariate(name.Column, Table[name.Column]);
        }

        Variable factor = Variable.Factor(Table, name.Column, warnings);
        InputException.Require(
            factor.Levels.Count > 1,
            $"Factor {Words.Quote(factor.Name)} has the single level {Words.Quote(factor.Levels[0])}, "
                + "so there is nothing to compare. Remove it from the formula."
        );
        return factor;
    }

    /// <summary>
    /// As in R, an interaction takes in the margins that no earlier term covers: a + a:b is b within a.
    /// </summary>
    private Term[] BuildTerms(VariableSet[] written)
    {
        var covered = new HashSet<VariableSet>();
        var terms = new List<Term>();
        foreach (VariableSet variables in written)
        {
            VariableSet covariates = variables.Intersect(Covariates);
            VariableSet[] components = [.. variables.Subsets().Where(covariates.IsSubsetOf).Except(covered)];
            covered.UnionWith(components);
            terms.Add(new Term(NameOf(variables), variables, components));
        }

        return [.. terms];
    }
}
