namespace MarkovGrove;

/// <summary>Turns a contrast's expression into weights on the columns of the model matrix.</summary>
internal sealed class ContrastParser
{
    private readonly Scanner scanner;
    private readonly Layout layout;

    // The variables that the expression names, as a mask.
    private int named;

    private ContrastParser(string expression, Layout layout)
    {
        scanner = new(
            expression,
            "contrast",
            "Write a name, a colon, and a weighted sum of levels, such as \"high: (dose[b] + dose[c]) / 2 - dose[a]\"."
        );
        this.layout = layout;
    }

    public static double[] Weights(string expression, Layout layout) =>
        Parse(new Contrast("", expression), layout).Weights;

    /// <summary>A custom contrast. If it is a difference, it joins the smallest term that has every variable it names.</summary>
    public static Estimand Parse(Contrast contrast, Layout layout)
    {
        string expression = contrast.Expression;
        var parser = new ContrastParser(expression, layout);
        Value value = parser.Sum();
        parser.scanner.ExpectEnd();
        if (value.Weights is null)
            throw parser.scanner.Error("a level is missing");
        InputException.Require(
            value.Size is > 1e-50 and < 1e50,
            $"The contrast {Words.Quote(expression)} has weights that are zero or out of range. Use ordinary numbers."
        );
        double[] weights = [.. value.Weights.Select(weight => Math.Abs(weight) < 1e-12 * value.Size ? 0 : weight)];
        InputException.Require(
            weights.Any(weight => weight != 0),
            $"The contrast {Words.Quote(expression)} is zero whatever the data, under this formula. Compare different levels, or add the interaction."
        );
        Term? family =
            weights[0] == 0 ? layout.Design.Terms.FirstOrDefault(term => (parser.named & ~term.Mask) == 0) : null;
        return new Estimand(contrast.Name, Term: null, weights)
        {
            Family = family?.Name,
            ComparesGroups =
                family is not null && (parser.named & layout.WithinMask) == 0 && layout.ComparesGroups(parser.named),
        };
    }

    private static Value Scaled(Value value, double factor) =>
        new(
            value.Weights?.Select(weight => weight * factor).ToArray(),
            value.Size * (value.Weights is null ? factor : Math.Abs(factor))
        );

    private Value Sum()
    {
        Value sum = Product();
        while (scanner.Next is '+' or '-')
        {
            Value next = Product();
            if (sum.Weights is null != next.Weights is null)
                throw scanner.Error("a plain number is added to a level");
            sum = new(sum.Weights?.Zip(next.Weights!, (a, b) => a + b).ToArray(), sum.Size + next.Size);
        }

        return sum;
    }

    private Value Product()
    {
        Value product = Signed();
        while (scanner.Next is '*' or '/')
        {
            bool divide = scanner.Take('/') || !scanner.Take('*');
            Value next = Signed();
            if (next.Weights is not null && (divide || product.Weights is not null))
                throw scanner.Error("only multiplying or dividing by a number is allowed");
            if (divide && next.Size == 0)
                throw scanner.Error("there is a division by zero");
            product = next.Weights is null
                ? Scaled(product, divide ? 1 / next.Size : next.Size)
                : Scaled(next, product.Size);
        }

        return product;
    }

    private Value Signed()
    {
        double sign = 1;
        while (scanner.Next is '+' or '-')
            sign *= scanner.Take('+') || !scanner.Take('-') ? 1 : -1;
        return Scaled(
            scanner.Take('(') ? scanner.Nested(Sum)
                : scanner.Number() is { } number ? new(null, number)
                : Cell(),
            sign
        );
    }

    private Value Cell()
    {
        var choice = new Dictionary<int, int>();
        IReadOnlyList<Variable> variables = layout.Design.Variables;
        do
        {
            string name = (scanner.Variable() ?? throw scanner.Error("a level is missing")).Column;
            if (DesignTable.Matches([.. variables.Select(variable => variable.Name)], name) is not [int v])
                throw new InputException(
                    $"The contrast names {Words.Quote(name)}, which is not in the formula. Use one of {Words.QuotedList(variables.Select(variable => variable.Name))}, with the level in brackets."
                );
            named |= 1 << v;
            if (!choice.TryAdd(v, variables[v].IsNumeric ? 0 : Level(variables[v])))
                throw scanner.Error($"{Words.Quote(name)} stands twice in one cell");
        } while (scanner.Take(':'));
        double[] weights = layout.Model.Weights(choice);
        return new(weights, weights.Max(Math.Abs));
    }

    private int Level(Variable factor)
    {
        scanner.Expect('[');
        string level = scanner.Level();
        return DesignTable.Matches(factor.Levels, level) is [int only]
            ? only
            : throw new InputException(
                $"Factor {Words.Quote(factor.Name)} has no level {Words.Quote(level)}. Use one of {Words.QuotedList(factor.Levels, 12)}."
            );
    }

    /// <summary>Weights and a bound on their size, or with no weights, a plain number.</summary>
    private sealed record Value(double[]? Weights, double Size);
}
