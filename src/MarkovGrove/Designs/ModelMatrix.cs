namespace MarkovGrove;

/// <summary>How a factor's levels become columns.</summary>
public enum Coding
{
    /// <summary>Orthonormal and summing to zero, so that no level is special.</summary>
    Sum,

    /// <summary>Each level against the first, as in the paper.</summary>
    Treatment,
}

/// <summary>The paper's X: the intercept, then a block of columns for each term.</summary>
internal sealed class ModelMatrix
{
    public const int MostColumns = 500;

    private readonly Design design;

    // For a factor, the columns of each level; for a covariate, its mean and standard deviation.
    private readonly Matrix[] codes;

    // For an interaction with empty cells, the combinations of its columns that can be estimated.
    private readonly Matrix?[] reductions;

    /// <summary>Builds a row for each of the given curves.</summary>
    public ModelMatrix(Design design, Coding coding, int[] curves)
    {
        this.design = design;
        double width =
            1
            + design.Terms.Sum(term =>
                term.Components.Sum(part =>
                    design
                        .Members(part)
                        .Aggregate(1.0, (size, v) => size * Math.Max(1, design.Variables[v].Levels.Count - 1))
                )
            );
        InputException.Require(
            width <= MostColumns,
            $"The formula needs {Words.Number(width)} columns, and the limit is {MostColumns}. Write num(x) for a numeric column, and give people with --subject."
        );
        codes =
        [
            .. design.Variables.Select(variable =>
                variable.IsNumeric ? Moments(variable, curves) : Codes(variable.Levels.Count, coding)
            ),
        ];
        reductions = new Matrix[design.Terms.Count];
        List<Matrix> blocks = [Matrix.RowVector([.. curves.Select(_ => 1.0)])];
        OrthonormalBasis basis = new OrthonormalBasis(curves.Length).AddColumns(blocks[0].Transposed());
        for (int t = 0; t < design.Terms.Count; t++)
        {
            Matrix block = Columns(design.Terms[t].Components, curves);
            Matrix outside = Matrix.FromRows(
                [.. Enumerable.Range(0, block.Columns).Select(j => basis.Outside(block.Column(j)))],
                curves.Length
            );
            int before = basis.Count,
                gained = basis.AddColumns(block).Count - before;
            if (gained < block.Columns)
                block = block.Times(reductions[t] = Reduce(t, basis.Rows(before).Times(outside.Transposed()), curves));
            blocks.Add(block.Transposed());
        }

        Rows = Matrix.Stack(blocks).Transposed();
        BlockStarts = [.. Enumerable.Range(0, blocks.Count + 1).Select(b => blocks.Take(b).Sum(block => block.Rows))];
    }

    public Matrix Rows { get; }

    /// <summary>The first column of the intercept and of each term, then the number of columns.</summary>
    public int[] BlockStarts { get; }

    public List<string> Warnings { get; } = [];

    public int[] ColumnsOf(int term) =>
        Vectors.Range(BlockStarts[term + 1], BlockStarts[term + 2] - BlockStarts[term + 1]);

    /// <summary>The product of the standard deviations of a term's covariates; 1 if it has none.</summary>
    public double CovariateSpread(int term) =>
        design
            .Members(design.Terms[term].Mask)
            .Where(v => design.Variables[v].IsNumeric)
            .Aggregate(1.0, (product, v) => product * codes[v][0, 1]);

    /// <summary>The columns of some sets of variables, for some curves.</summary>
    public Matrix Columns(int[] components, int[] curves)
    {
        int[][] members = [.. components.Select(design.Members)];
        double[][] rows =
        [
            .. curves.Select(curve =>
                members.SelectMany(part => Product(part, v => Code(v, design.Variables[v].Values[curve]))).ToArray()
            ),
        ];
        return Matrix.FromRows(rows, rows[0].Length);
    }

    /// <summary>The weights on the columns that give a marginal mean or slope.</summary>
    /// <param name="choice">For some factors a level, and for some covariates any number, which asks for the slope. Other factors are averaged with equal weights, and other covariates held at their means.</param>
    public double[] Weights(IReadOnlyDictionary<int, int> choice)
    {
        int slopes = choice.Keys.Where(v => design.Variables[v].IsNumeric).Sum(v => 1 << v);
        double[] Part(int v) =>
            (design.Variables[v].IsNumeric, choice.TryGetValue(v, out int level)) switch
            {
                (true, bool chosen) => [chosen ? 1 / codes[v][0, 1] : 0],
                (false, true) => Code(v, level),
                _ =>
                [
                    .. Enumerable
                        .Range(0, codes[v].Columns)
                        .Select(j => Math.Round(codes[v].Column(j).Sum(), 9) / codes[v].Rows),
                ],
            };

        List<double> weights = [slopes == 0 ? 1 : 0];
        for (int t = 0; t < design.Terms.Count; t++)
        {
            double[] block =
            [
                .. design
                    .Terms[t]
                    .Components.SelectMany(part =>
                        Product(design.Members(part), Part).Select(weight => (slopes & ~part) == 0 ? weight : 0)
                    ),
            ];
            weights.AddRange(reductions[t] is { } reduction ? Matrix.RowVector(block).Times(reduction).Data : block);
        }

        return [.. weights];
    }

    private static double[] Product(int[] members, Func<int, double[]> code) =>
        members.Aggregate((double[])[1], (product, v) => [.. code(v).SelectMany(b => product.Select(a => a * b))]);

    private static Matrix Moments(Variable covariate, int[] curves)
    {
        double mean = curves.Average(curve => covariate.Values[curve]);
        return Matrix.RowVector([
            mean,
            Math.Sqrt(curves.Average(curve => Math.Pow(covariate.Values[curve] - mean, 2))),
        ]);
    }

    // Sum coding is Helmert's, scaled to a mean square of 1 over the levels, as covariates are over the curves.
    private static Matrix Codes(int levels, Coding coding)
    {
        var codes = new Matrix(levels, levels - 1);
        for (int j = 1; j < levels; j++)
        {
            double unit = Math.Sqrt(levels / (j * (j + 1.0)));
            for (int i = 0; i < j && coding == Coding.Sum; i++)
                codes[i, j - 1] = -unit;
            codes[j, j - 1] = coding == Coding.Sum ? j * unit : 1;
        }

        return codes;
    }

    private double[] Code(int v, double value) =>
        design.Variables[v].IsNumeric
            ? [(value - codes[v][0, 0]) / codes[v][0, 1]]
            : codes[v].Row((int)value).ToArray();

    /// <summary>Keeps the part of an interaction that the data can see. It is the smallest interaction that fits, so no order of levels matters.</summary>
    private Matrix Reduce(int t, Matrix estimable, int[] curves)
    {
        Term term = design.Terms[t];
        if (estimable.Rows == 0 || design.Members(term.Mask).Length == 1)
            throw Confounded(t, curves);
        Warnings.Add(
            $"Some cells of {term.Name} are empty. It is tested on the rest, and means assume the smallest interaction that fits."
        );
        return new OrthonormalBasis(estimable.Columns).AddColumns(estimable.Transposed()).Rows().Transposed();
    }

    private InputException Confounded(int t, int[] curves)
    {
        int Rank(params Term[] terms) =>
            terms
                .Aggregate(new OrthonormalBasis(curves.Length).AddColumns(Columns([0], curves)), (basis, term) =>
                    basis.AddColumns(Columns(term.Components, curves))
                )
                .Count - 1;
        Term own = design.Terms[t];
        string[] rivals =
        [
            .. design
                .Terms.Take(t)
                .Where(other => Rank(other, own) < Rank(other) + Rank(own))
                .Select(other => other.Name),
        ];
        return new(
            $"Term {Words.Quote(own.Name)} is confounded with {(rivals.Length > 0 ? Words.QuotedList(rivals) : "the terms before it")}: the curves cannot tell their effects apart. "
                + "Remove one of them from the formula, or give it with --subject if it names the people measured."
        );
    }
}
