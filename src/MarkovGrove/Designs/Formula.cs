using System.Numerics;

namespace MarkovGrove;

/// <summary>A parsed formula. A term is a set of variables, as a mask with a bit for each.</summary>
internal sealed class Formula
{
    /// <summary>Every term doubles the joint states, and so the time and memory.</summary>
    public const int MostTerms = 12;

    private readonly Scanner scanner;
    private readonly Func<string, string> resolve;
    private readonly List<VariableName> variables = [];

    /// <summary>Parses the text, using <paramref name="resolve"/> to turn a written name into its column's own.</summary>
    public Formula(string text, Func<string, string> resolve)
    {
        scanner = new(
            text,
            "formula",
            "Write columns joined by +, : or *, such as group * sex + num(age), with backticks around awkward names; give repeated measures with --subject."
        );
        this.resolve = resolve;
        scanner.Take('~');
        List<int> terms = Sum();
        scanner.ExpectEnd();
        Terms = [.. terms.Where(term => term != 0).OrderBy(term => BitOperations.PopCount((uint)term))];
    }

    public IReadOnlyList<VariableName> Variables => variables;

    /// <summary>Main effects first, then interactions by order.</summary>
    public int[] Terms { get; }

    private static List<int> Limited(IEnumerable<int> terms)
    {
        List<int> distinct = [.. terms.Distinct()];
        InputException.Require(
            distinct.Count(term => term != 0) <= MostTerms,
            $"The formula has more than the limit of {MostTerms} terms. Leave out high-order interactions, or split the analysis."
        );
        return distinct;
    }

    private static IEnumerable<int> Crossed(List<int> left, List<int> right) =>
        right.SelectMany(b => left.Select(a => a | b));

    private List<int> Sum()
    {
        List<int> terms = Product();
        while (scanner.Take('+'))
            terms = Limited([.. terms, .. Product()]);
        return terms;
    }

    private List<int> Product()
    {
        List<int> terms = Interaction();
        while (scanner.Take('*'))
        {
            List<int> right = Interaction();
            terms = Limited([.. terms, .. right, .. Crossed(terms, right)]);
        }

        return terms;
    }

    private List<int> Interaction()
    {
        List<int> terms = Atom();
        while (scanner.Take(':'))
            terms = Limited(Crossed(terms, Atom()));
        return terms;
    }

    private List<int> Atom()
    {
        if (scanner.Take('('))
            return scanner.Nested(Sum);
        if (scanner.Variable() is not { } written)
            return [0];
        if (scanner.Next is '~' or '(')
            throw scanner.Error($"'{scanner.Next}' is not expected");
        VariableName variable = written with { Column = resolve(written.Column) };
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

        return [1 << variables.IndexOf(variable)];
    }
}
