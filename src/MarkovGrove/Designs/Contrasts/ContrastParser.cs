namespace MarkovGrove;

/// <summary>Turns a contrast's expression into weights on the columns of the model matrix.</summary>
internal sealed class ContrastParser
{
    private const string Remedy =
        "Write a name, a colon, and a weighted sum of levels, such as \"high: (dose[b] + dose[c]) / 2 - dose[a]\".";

    private readonly Scanner scanner;
    private readonly Layout layout;

    // The variables that the expression has named so far.
    private VariableSet named;

    private ContrastParser(Scanner scanner, Layout layout)
    {
        this.scanner = scanner;
        this.layout = layout;
    }

    public static double[] Weights(string expression, Layout layout) =>
        Parse(new Contrast(Name: "", expression), layout).Weights;

    /// <summary>A custom contrast. A difference joins the smallest term that has every variable it names.</summary>
    public static Estimand Parse(Contrast contrast, Layout layout)
    {
        var parser = new ContrastParser(Scanner.Over(contrast.Expression, "contrast", Remedy), layout);
        double[] weights = parser.Whole(Words.Quote(contrast.Expression));
        VariableSet named = parser.named;
        bool isDifference = weights[ModelMatrix.Intercept] == 0;
        Term? family = layout.Design.Terms.FirstOrDefault(term => isDifference && named.IsSubsetOf(term.Variables));
        return new Estimand(contrast.Name, Term: null, weights)
        {
            Family = family?.Name,
            ComparesGroups = family is not null && !named.Overlaps(layout.Within) && layout.ComparesGroups(named),
        };
    }

    private double[] Whole(string quoted)
    {
        Value value = Sum();
        scanner.ExpectEnd();
        if (value.Weights is null)
        {
            throw scanner.Error("a level is missing");
        }

        InputException.Require(
            value.Size is > 1e-50 and < 1e50,
            $"The contrast {quoted} has weights that are zero or out of range. Use ordinary numbers."
        );
        double[] weights = Estimand.WithoutRounding(value.Weights, value.Size);
        InputException.Require(
            weights.Any(weight => weight != 0),
            $"The contrast {quoted} is zero whatever the data, under this formula. "
                + "Compare different levels, or add the interaction."
        );
        return weights;
    }

    private Value Sum()
    {
        Value sum = Product();
        while (scanner.Next is '+' or '-')
        {
            // The sign is left to the next product.
            Value next = Product();
            if (sum.IsNumber != next.IsNumber)
            {
                throw scanner.Error("a plain number is added to a level");
            }

            sum = sum.Plus(next);
        }

        return sum;
    }

    private Value Product()
    {
        Value product = Signed();
        while (scanner.Next is '*' or '/')
        {
            bool divides = scanner.Next == '/';
            scanner.Take(scanner.Next);
            Value next = Signed();
            if (!next.IsNumber && (divides || !product.IsNumber))
            {
                throw scanner.Error("only multiplying or dividing by a number is allowed");
            }

            if (divides && next.Size == 0)
            {
                throw scanner.Error("there is a division by zero");
            }

            product = next.IsNumber ? product.Times(divides ? 1 / next.Size : next.Size) : next.Times(product.Size);
        }

        return product;
    }

    private Value Signed()
    {
        double sign = 1;
        while (scanner.Next is '+' or '-')
        {
            sign *= scanner.Next == '-' ? -1 : 1;
            scanner.Take(scanner.Next);
        }

        return Atom().Times(sign);
    }

    private Value Atom()
    {
        if (scanner.Take('('))
        {
            return scanner.Nested(Sum);
        }

        return scanner.Number() is { } number ? new Value(Weights: null, number) : Cell();
    }

    private Value Cell()
    {
        var choice = new Dictionary<int, int>();
        do
        {
            VariableName written = scanner.Variable() ?? throw scanner.Error("a level is missing");
            string name = written.IsBetween ? $"between({written.Column})" : written.Column;
            int index = IndexOf(name);
            Variable variable = layout.Design.Variables[index];
            named = named.Union(VariableSet.Of(index));
            if (!choice.TryAdd(index, variable.IsNumeric ? 0 : Level(variable)))
            {
                throw scanner.Error($"{Words.Quote(name)} stands twice in one cell");
            }
        } while (scanner.Take(':'));

        double[] weights = layout.Model.Weights(choice);
        return new Value(weights, weights.Max(Math.Abs));
    }

    private int IndexOf(string name)
    {
        string[] names = [.. layout.Design.Variables.Select(variable => variable.Name)];
        return DesignTable.Matches(names, name) is [int only]
            ? only
            : throw new InputException(
                $"The contrast names {Words.Quote(name)}, which is not in the formula. "
                    + $"Use one of {Words.QuotedList(names)}, with the level in brackets."
            );
    }

    private int Level(Variable factor)
    {
        scanner.Expect('[');
        string level = scanner.Level();
        return DesignTable.Matches(factor.Levels, level) is [int only]
            ? only
            : throw new InputException(
                $"Factor {Words.Quote(factor.Name)} has no level {Words.Quote(level)}. "
                    + $"Use one of {Words.QuotedList(factor.Levels, most: 12)}."
            );
    }

    /// <summary>Weights and a bound on their size, or with no weights, a plain number.</summary>
    private sealed record Value(double[]? Weights, double Size)
    {
        public bool IsNumber => Weights is null;

        public Value Plus(Value other) =>
            new(Weights?.Zip(other.Weights!, (a, b) => a + b).ToArray(), Size + other.Size);

        public Value Times(double factor) =>
            new(Weights?.Select(weight => weight * factor).ToArray(), Size * (IsNumber ? factor : Math.Abs(factor)));
    }
}
