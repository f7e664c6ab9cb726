namespace MarkovGrove;

/// <summary>A variable as a formula or contrast writes it.</summary>
internal sealed record VariableName(string Column, bool IsNumeric);

/// <summary>A parsed formula.</summary>
/// <param name="Variables">Its variables, in the order in which they first appear.</param>
/// <param name="Terms">Its terms: main effects first, then interactions by order.</param>
internal sealed record Formula(IReadOnlyList<VariableName> Variables, VariableSet[] Terms)
{
    /// <summary>Every term doubles the joint states, and so the time and memory.</summary>
    public const int MostTerms = 12;

    /// <summary>Parses the text, with <paramref name="resolve"/> turning a written name into its column's.</summary>
    public static Formula Parse(string text, Func<string, string> resolve)
    {
        string remedy =
            "Write columns joined by +, : or *, such as group * sex + num(age), with backticks around awkward names; "
            + $"give repeated measures with {Spelling.Name("subject")}.";
        return new Parser(Scanner.Over(text, "formula", remedy), resolve).Whole();
    }

    /// <summary>Recursive descent, in which each rule gives a list of terms. The empty set is the intercept.</summary>
    private sealed class Parser(Scanner scanner, Func<string, string> resolve)
    {
        private readonly List<VariableName> variables = [];

        public Formula Whole()
        {
            scanner.Take('~');
            List<VariableSet> terms = Sum();
            scanner.ExpectEnd();
            return new Formula(variables, [.. terms.Where(term => !term.IsEmpty).OrderBy(term => term.Count)]);
        }

        private static List<VariableSet> Limited(IEnumerable<VariableSet> terms)
        {
            List<VariableSet> distinct = [.. terms.Distinct()];
            InputException.Require(
                distinct.Count(term => !term.IsEmpty) <= MostTerms,
                $"The formula has more than the limit of {MostTerms} terms. "
                    + "Leave out high-order interactions, or split the analysis."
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
                return scanner.Nested(Sum);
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

        /// <summary>The index of a variable, which is added if it is new.</summary>
        private int IndexOf(VariableName variable)
        {
            if (!variables.Contains(variable))
            {
                InputException.Require(
                    variables.Count < MostTerms,
                    $"The formula has more than the limit of {MostTerms} variables. Split the analysis."
                );
                InputException.Require(
                    variables.All(known => known.Column != variable.Column),
                    $"The formula uses {Words.Quote(variable.Column)} both as a factor and as a number. Choose one."
                );
                variables.Add(variable);
            }

            return variables.IndexOf(variable);
        }
    }
}
