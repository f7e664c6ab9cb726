namespace MarkovGrove;

/// <summary>A variable as a formula or contrast writes it.</summary>
/// <param name="Column">Its column.</param>
/// <param name="IsNumeric">Whether it is a covariate.</param>
/// <param name="IsBetween">Whether it is each subject's mean of the column.</param>
internal sealed record VariableName(string Column, bool IsNumeric, bool IsBetween = false)
{
    public string Written =>
        IsBetween ? $"between({Scanner.Written(Column)})"
        : IsNumeric ? $"num({Scanner.Written(Column)})"
        : Scanner.Written(Column);
}

/// <summary>A factor whose levels are a sample, as lme4 writes it right of a bar.</summary>
/// <param name="Columns">The columns whose combinations are its levels.</param>
/// <param name="IsNested">Whether it was written a/b, which says that b's labels start afresh in each a.</param>
internal sealed record RandomFactor(string[] Columns, bool IsNested = false)
{
    /// <summary>The column that gives it its name.</summary>
    public string Column => Columns[^1];

    public string Written => $"(1 | {string.Join(IsNested ? '/' : ':', Columns.Select(Scanner.Written))})";
}

/// <summary>A parsed formula.</summary>
/// <param name="Variables">Its variables, in the order in which they first appear.</param>
/// <param name="Terms">Its terms: main effects first, then interactions by order.</param>
internal sealed record Formula(IReadOnlyList<VariableName> Variables, VariableSet[] Terms)
{
    /// <summary>Every term doubles the joint states, and so the time and memory.</summary>
    public const int MostTerms = 12;

    public RandomFactor[] Random { get; init; } = [];

    /// <summary>What is allowed for and not tested. A name that ends in a star may stand for several columns.</summary>
    public VariableName[] Adjusted { get; init; } = [];

    /// <summary>Every column that it names.</summary>
    public IEnumerable<string> Columns =>
        Variables.Concat(Adjusted).Select(variable => variable.Column).Concat(Random.SelectMany(own => own.Columns));

    /// <summary>Parses the text, with <paramref name="resolve"/> turning a written name into its column's.</summary>
    public static Formula Parse(string text, Func<string, string> resolve)
    {
        string remedy =
            "Write columns joined by +, : or *, such as group * sex + num(age), with backticks around awkward names; "
            + $"give repeated measures with {Spelling.Name("subject")}.";
        return new Parser(Scanner.Over(text, "formula", remedy), resolve).Whole();
    }

    /// <summary>A formula with an item and some adjustments, if there are any, written into it.</summary>
    public static string Extended(string text, string? item, string? adjusted)
    {
        string ofItem = item is null ? "" : $" + {new RandomFactor([item]).Written}";
        return adjusted is null ? text + ofItem : $"{text}{ofItem} + adjust({adjusted})";
    }

    /// <summary>The distinct random factors, named by their last columns. The likeliest subjects are first.</summary>
    /// <remarks>
    /// A pairing such as subject:condition or subject:item is none, since the error of every test has it already.
    /// </remarks>
    /// <param name="subject">The column that was given beside the formula, if any.</param>
    public RandomFactor[] RandomFactors(string? subject)
    {
        var found = new OrderedDictionary<string, RandomFactor>();
        bool IsFixed(string column) => Variables.Concat(Adjusted).Any(variable => variable.Column == column);
        IEnumerable<RandomFactor> all = subject is null ? Random : Random.Prepend(new RandomFactor([subject]));
        foreach (RandomFactor factor in all.OrderBy(own => own.Columns.Length))
        {
            IEnumerable<string> names = factor.IsNested ? [factor.Column] : factor.Columns.Except(found.Keys);
            string? name = names.LastOrDefault(column => !IsFixed(column));
            name ??= factor.Columns.Any(found.ContainsKey) ? null : factor.Column;
            if (name is not null)
            {
                found[name] = new RandomFactor([.. factor.Columns.Except([name]), name]);
            }
        }

        return
        [
            .. found.Values.OrderBy(own => own.Column != subject).ThenBy(own => !ColumnWords.NamePeople(own.Column)),
        ];
    }

    /// <summary>The formula of other terms, with these random factors and adjustments.</summary>
    public string WithTerms(IEnumerable<string> terms)
    {
        string written = string.Join(" + ", terms.DefaultIfEmpty("1").Concat(Random.Select(own => own.Written)));
        string? adjusted = Adjusted.Length > 0 ? string.Join(" + ", Adjusted.Select(own => own.Written)) : null;
        return Extended(written, item: null, adjusted);
    }

    /// <summary>Recursive descent, in which each rule gives a list of terms. The empty set is the intercept.</summary>
    private sealed class Parser(Scanner scanner, Func<string, string> resolve)
    {
        private readonly List<VariableName> variables = [];
        private readonly List<RandomFactor> random = [];
        private readonly List<VariableName> adjusted = [];

        public Formula Whole()
        {
            scanner.Take('~');
            List<VariableSet> terms = Sum();
            scanner.ExpectEnd();
            return new Formula(variables, [.. terms.Where(term => !term.IsEmpty).OrderBy(term => term.Count)])
            {
                Random = [.. random],
                Adjusted = [.. adjusted],
            };
        }

        private static List<VariableSet> Limited(IEnumerable<VariableSet> terms)
        {
            List<VariableSet> distinct = [.. terms.Distinct()];
            InputException.Require(
                distinct.Count(term => !term.IsEmpty) <= MostTerms,
                $"The formula has more than the limit of {MostTerms} terms. "
                    + $"Leave out high-order interactions, or move covariates to {Spelling.Name("Adjust")}."
            );
            return distinct;
        }

        private static IEnumerable<VariableSet> Crossed(List<VariableSet> left, List<VariableSet> right) =>
            right.SelectMany(b => left.Select(a => a.Union(b)));

        private List<VariableSet> Sum()
        {
            List<VariableSet> terms = Product();
            while (scanner.Take('+'))
            {
                terms = Limited([.. terms, .. Product()]);
            }

            return terms;
        }

        private List<VariableSet> Product()
        {
            List<VariableSet> terms = Interaction();
            while (scanner.Take('*'))
            {
                List<VariableSet> right = Interaction();
                terms = Limited([.. terms, .. right, .. Crossed(terms, right)]);
            }

            return terms;
        }

        private List<VariableSet> Interaction()
        {
            List<VariableSet> terms = Atom();
            while (scanner.Take(':'))
            {
                terms = Limited(Crossed(terms, Atom()));
            }

            return terms;
        }

        private List<VariableSet> Atom()
        {
            if (scanner.Take('('))
            {
                return scanner.TakeUpToBar() ? scanner.Nested(RandomFactors) : scanner.Nested(Sum);
            }

            if (scanner.TakeCall("adjust"))
            {
                return scanner.Nested(Adjustments);
            }

            if (scanner.Variable() is not { } written)
            {
                return [VariableSet.Empty];
            }

            if (scanner.Next is '~' or '(')
            {
                throw scanner.Error($"'{scanner.Next}' is not expected");
            }

            return [VariableSet.Of(IndexOf(written with { Column = resolve(written.Column) }))];
        }

        /// <summary>What stands right of a bar: a, the combinations a:b, or a/b for both. It is no term.</summary>
        private List<VariableSet> RandomFactors()
        {
            List<string> columns = [];
            do
            {
                bool isNested = columns.Count > 0;
                do
                {
                    columns.Add(resolve(scanner.Name()));
                } while (scanner.Take(':'));

                random.Add(new RandomFactor([.. columns], isNested));
            } while (scanner.Take('/'));

            return [VariableSet.Empty];
        }

        private List<VariableSet> Adjustments()
        {
            do
            {
                adjusted.Add(scanner.Variable(takesStar: true) ?? throw scanner.Error("a column name is missing"));
            } while (scanner.Take('+') || scanner.Take(','));

            InputException.Require(
                scanner.Next is not (':' or '*') && !char.IsLetter(scanner.Next),
                $"{Spelling.Name("Adjust")} takes single columns joined by +, such as sex + num(PC*). "
                    + "Put interactions in the formula."
            );
            return [VariableSet.Empty];
        }

        /// <summary>The index of a variable, which is added if it is new.</summary>
        private int IndexOf(VariableName variable)
        {
            if (!variables.Contains(variable))
            {
                InputException.Require(
                    variables.Count < MostTerms,
                    $"The formula has more than the limit of {MostTerms} variables. "
                        + $"Give those that you only allow for with {Spelling.Name("Adjust")}."
                );
                InputException.Require(
                    variables.All(known => known.Column != variable.Column || known.IsNumeric == variable.IsNumeric),
                    $"The formula uses {Words.Quote(variable.Column)} both as a factor and as a number. Choose one."
                );
                variables.Add(variable);
            }

            return variables.IndexOf(variable);
        }
    }
}
