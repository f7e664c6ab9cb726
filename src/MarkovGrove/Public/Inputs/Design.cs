namespace MarkovGrove;

/// <summary>
/// A formula applied to a table: which terms may explain the curves, and who was measured repeatedly.
/// </summary>
public sealed class Design
{
    private readonly List<string> warnings = [];
    private readonly Grouping grouping;

    /// <summary>Reads the formula against the table.</summary>
    /// <param name="formula">
    /// Columns joined by <c>+</c>, <c>:</c> and <c>*</c>; <c>num(x)</c> for a covariate; <c>1</c> for no terms.
    /// <c>(1 | word)</c> adds a random factor, and <c>adjust(sex + num(PC*))</c> what is allowed for but not tested.
    /// </param>
    /// <param name="table">The labels and covariates of the curves.</param>
    /// <param name="subject">For repeated measures, the column that says whose each curve is.</param>
    /// <exception cref="InputException">The formula cannot be read, or does not suit the table.</exception>
    public Design(string formula, DesignTable table, string? subject = null)
        : this(formula, table, subject, averagesCells: false) { }

    internal Design(string formula, DesignTable table, string? subject, bool averagesCells)
    {
        Formula = formula;
        Table = table;
        AveragesCells = averagesCells;
        Formula parsed = MarkovGrove.Formula.Parse(formula, ColumnName);
        GivenSubject = subject is null ? null : ColumnName(subject);
        grouping = Grouping.Of(table, parsed.RandomFactors(GivenSubject), warnings);
        parsed = WithoutRandomFactors(parsed);

        Variable[] measured = [.. parsed.Variables.Select(name => ReadVariable(name, listedIn: "the formula"))];
        Variable[] adjusted = [.. AdjustedNames(parsed).Select(name => ReadVariable(name, Spelling.Name("Adjust")))];
        (Variables, Adjusted) =
            Subject is null || averagesCells ? (measured, adjusted) : Split(measured, adjusted, parsed);
        All = Where(_ => true);
        Covariates = Where(variable => variable.IsNumeric);

        // The slopes between subjects come last, so that the written terms keep their places.
        IEnumerable<int> added = Enumerable.Range(measured.Length, Variables.Count - measured.Length);
        Terms = BuildTerms([.. parsed.Terms, .. added.Select(VariableSet.Of)]);
    }

    /// <summary>The formula as it was written.</summary>
    public string Formula { get; }

    /// <summary>The table that the formula was read against.</summary>
    public DesignTable Table { get; }

    /// <summary>The factors and covariates of the terms.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The subjects of a repeated-measures design.</summary>
    public Variable? Subject => grouping.Subject;

    /// <summary>
    /// A second random factor, such as words or sessions: crossed with the subjects, or nested in them.
    /// </summary>
    public Variable? Item => grouping.Item;

    /// <summary>The factors and covariates that are allowed for and not tested.</summary>
    public IReadOnlyList<Variable> Adjusted { get; }

    /// <summary>The column that was given beside the formula. With the formula, it makes this design again.</summary>
    internal string? GivenSubject { get; }

    internal bool HasCrossedItems => grouping.IsCrossed;

    /// <summary>
    /// Whether trials are averaged for each value of a covariate, which is not split, and subjects count equally.
    /// Results of formats 1 and 2 were made so.
    /// </summary>
    internal bool AveragesCells { get; }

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

    /// <summary>
    /// The formula without the terms that name a random factor, and without variables that no term uses.
    /// </summary>
    private Formula WithoutRandomFactors(Formula parsed)
    {
        bool IsRandom(int v) => RandomColumns(parsed).Contains(parsed.Variables[v].Column);
        VariableSet subjects = VariableSet.Of(Enumerable.Range(0, parsed.Variables.Count).Where(IsRandom));
        foreach (string column in subjects.Members.Select(v => parsed.Variables[v].Column))
        {
            warnings.Add(
                $"Terms with {Words.Quote(column)} were left out of the formula, "
                    + $"since {Spelling.Name(column == Item?.Name ? "Item" : "subject")} already accounts for them."
            );
        }

        VariableSet[] terms = [.. parsed.Terms.Where(term => !term.Overlaps(subjects))];
        int[] used = VariableSet.UnionOf(terms).Members;
        VariableSet Renumbered(VariableSet term) => VariableSet.Of(term.Members.Select(v => Array.IndexOf(used, v)));
        return parsed with
        {
            Variables = [.. used.Select(v => parsed.Variables[v])],
            Terms = [.. terms.Select(Renumbered)],
        };
    }

    private IEnumerable<string> RandomColumns(Formula parsed) =>
        parsed.RandomFactors(GivenSubject).Select(factor => factor.Column);

    /// <summary>Each column to adjust for, unless the model has it already.</summary>
    private IEnumerable<VariableName> AdjustedNames(Formula parsed)
    {
        IEnumerable<VariableName> Expanded(VariableName name) =>
            DesignTable.FindAll(Table.Names, name.Column).Select(column => name with { Column = Table.Names[column] });
        bool IsNew(VariableName name) =>
            !parsed.Variables.Any(known => known.Column == name.Column && known.IsBetween == name.IsBetween)
            && !RandomColumns(parsed).Contains(name.Column);
        return parsed.Adjusted.SelectMany(Expanded).Distinct().Where(IsNew);
    }

    /// <summary>
    /// The variables with each covariate's part within subjects in its place, and the parts between last.
    /// </summary>
    private (Variable[] Tested, Variable[] Adjusted) Split(Variable[] tested, Variable[] adjusted, Formula parsed)
    {
        IEnumerable<Variable[]> terms = parsed.Terms.Select(term => Array.ConvertAll(term.Members, v => tested[v]));
        var split = new CovariateSplit(Subject!, terms.Concat(adjusted.Chunk(1)));
        bool IsWritten(Variable variable) => tested.Concat(adjusted).Any(other => other.MeanOf == variable.Name);
        Variable[] PartsOf(Variable[] variables)
        {
            (Variable Within, Variable? Between)[] parts =
            [
                .. variables.Select(own => split.PartsOf(own, IsWritten(own))),
            ];
            return [.. parts.Select(part => part.Within), .. parts.Select(part => part.Between).OfType<Variable>()];
        }

        (Variable[], Variable[]) both = (PartsOf(tested), PartsOf(adjusted));
        if (split.Unadjusted.Count > 0)
        {
            warnings.Add(
                $"The subjects differ in their means of {Words.QuotedList(split.Unadjusted)}, but they are too few, or "
                    + "those means follow their groups. So the differences between subjects are not adjusted for it."
            );
        }

        return both;
    }

    private Variable ReadVariable(VariableName name, string listedIn)
    {
        InputException.Require(Table.Count > 0, "The design has no rows. Give one for each curve.");
        if (name.IsNumeric)
        {
            Variable covariate = Variable.Covariate(name.Column, Table[name.Column]);
            return name.IsBetween ? MeansOf(covariate) : covariate;
        }

        Variable factor = Variable.Factor(Table, name.Column, warnings);
        InputException.Require(
            factor.Levels.Count > 1,
            $"Factor {Words.Quote(factor.Name)} has the single level {Words.Quote(factor.Levels[0])}, "
                + $"so there is nothing to compare. Remove it from {listedIn}."
        );
        return factor;
    }

    private Variable MeansOf(Variable covariate)
    {
        string term = $"between({Scanner.Written(covariate.Name)})";
        InputException.Require(
            Subject is not null,
            $"{term} is the slope on each subject's mean. Name the subjects with {Spelling.Name("subject")}."
        );
        InputException.Require(
            CovariateSplit.DiffersBetween(covariate, Subject!),
            $"All subjects have the same mean of {Words.Quote(covariate.Name)}, so {term} has no slope. Remove it."
        );
        return covariate.Between(Subject!);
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
