namespace MarkovGrove;

/// <summary>
/// The paper's X: the intercept, a block of columns for each term, then those that are only adjusted for.
/// </summary>
/// <param name="Codes">How the variables become columns.</param>
/// <param name="Rows">The matrix.</param>
/// <param name="BlockStarts">The first column of the intercept and of each term, then the end of the terms.</param>
/// <param name="Reductions">
/// For each interaction with empty cells, the combinations of its columns that can be estimated; otherwise null.
/// </param>
internal sealed record ModelMatrix(DesignCodes Codes, Matrix Rows, int[] BlockStarts, Matrix?[] Reductions)
{
    public const int MostColumns = 500;

    /// <summary>The intercept's column.</summary>
    public const int Intercept = 0;

    public IEnumerable<string> Warnings =>
        Design
            .Terms.Where((_, term) => Reductions[term] is not null)
            .Select(term =>
                $"Some cells of {term.Name} are empty. "
                + "It is tested on the rest, and means assume the smallest interaction that fits."
            );

    public int[] AdjustedColumns => Vectors.Range(BlockStarts[^1], Rows.Columns - BlockStarts[^1]);

    private Design Design => Codes.Design;

    /// <summary>Builds a row for each of the given curves.</summary>
    public static ModelMatrix Of(Design design, Coding coding, int[] curves)
    {
        RequireFewColumns(design);
        DesignCodes codes = DesignCodes.Of(design, coding, curves);
        List<Matrix> blocks = [codes.Columns([VariableSet.Empty], curves)];
        OrthonormalBasis spanned = new OrthonormalBasis(curves.Length).AddColumns(blocks[0]);
        Matrix adjusted = Adjustments(design, curves, spanned);
        var reductions = new Matrix?[design.Terms.Count];
        foreach ((int t, Term term) in design.Terms.Index())
        {
            Matrix block = codes.Columns(term.Components, curves);
            Matrix estimable = AddAndProject(spanned, block);
            if (estimable.Rows < block.Columns)
            {
                bool hasEmptyCells = estimable.Rows > 0 && term.Variables.Count > 1;
                Matrix reduction = hasEmptyCells ? SmallestInteraction(estimable) : throw Confounded(codes, t, curves);
                reductions[t] = reduction;
                block = block.Times(reduction);
            }

            blocks.Add(block);
        }

        Matrix rows = Matrix.Stack([.. blocks.Append(adjusted).Select(block => block.Transposed())]).Transposed();
        return new ModelMatrix(codes, rows, StartsOf(blocks.Select(block => block.Columns)), reductions);
    }

    /// <summary>Where each of some blocks starts, given their sizes, and then where the last one ends.</summary>
    public static int[] StartsOf(IEnumerable<int> sizes)
    {
        List<int> starts = [0];
        foreach (int size in sizes)
        {
            starts.Add(starts[^1] + size);
        }

        return [.. starts];
    }

    /// <summary>A term's columns. The <see cref="MeanTerm"/>, which follows the formula's, has the intercept.</summary>
    public int[] ColumnsOf(int term)
    {
        int block = term < Design.Terms.Count ? term + 1 : Intercept;
        return Vectors.Range(BlockStarts[block], BlockStarts[block + 1] - BlockStarts[block]);
    }

    /// <summary>The weights on the columns that give a marginal mean or slope.</summary>
    /// <param name="choice">
    /// For some factors a level, and for some covariates any number, which asks for the slope. Other factors are
    /// averaged with equal weights, and other covariates held at their means.
    /// </param>
    public double[] Weights(IReadOnlyDictionary<int, int> choice)
    {
        VariableSet slopes = VariableSet.Of(choice.Keys).Intersect(Design.Covariates);
        double[] CodesOf(int v) =>
            choice.TryGetValue(v, out int level) ? Codes.Codes[v].OfChoice(level) : Codes.Codes[v].Average;

        // A column without one of the covariates does not change along it.
        double[] WeightsOf(VariableSet component)
        {
            double[] products = DesignCodes.Products(component.Members, CodesOf);
            return slopes.IsSubsetOf(component) ? products : new double[products.Length];
        }

        List<double> weights = [.. WeightsOf(VariableSet.Empty)];
        foreach ((int t, Term term) in Design.Terms.Index())
        {
            double[] block = [.. term.Components.SelectMany(WeightsOf)];
            weights.AddRange(Reductions[t] is { } reduction ? Matrix.RowVector(block).Times(reduction).Data : block);
        }

        // What is adjusted for is held at its mean, where its columns are zero.
        return [.. weights, .. new double[Rows.Columns - weights.Count]];
    }

    /// <summary>
    /// The columns that are only adjusted for, added to a basis. Those that repeat others are left out.
    /// </summary>
    private static Matrix Adjustments(Design design, int[] curves, OrthonormalBasis spanned)
    {
        var columns = new List<double[]>();
        foreach (Variable variable in design.Adjusted)
        {
            VariableCodes codes = VariableCodes.Of(variable, Coding.Sum, curves);
            double[][] rows = Array.ConvertAll(curves, curve => codes.OfValue(variable.Values[curve]));
            Matrix own = Matrix.FromRows(rows, rows[0].Length);
            columns.AddRange(Enumerable.Range(0, own.Columns).Select(own.Column).Where(column => spanned.Add(column)));
        }

        InputException.Require(
            columns.Count == 0 || columns.Count + design.Terms.Count + 1 < curves.Length,
            $"{Spelling.Name("Adjust")} has {Words.Count(columns.Count, "column")}, which leave nothing of "
                + $"{Words.Count(curves.Length, "curve")} to test with. Adjust for fewer, and write num(x) for numbers."
        );
        return Matrix.FromRows(columns, curves.Length).Transposed();
    }

    private static void RequireFewColumns(Design design)
    {
        double Width(VariableSet component) =>
            design.VariablesOf(component).Aggregate(1.0, (width, v) => width * Math.Max(1, v.Levels.Count - 1));
        double adjusted = design.Adjusted.Sum(variable => Math.Max(1, variable.Levels.Count - 1));
        double columns = 1 + design.Terms.SelectMany(term => term.Components).Sum(Width) + adjusted;
        InputException.Require(
            columns <= MostColumns,
            $"The formula needs {Words.Number(columns)} columns, and the limit is {MostColumns}. "
                + $"Write num(x) for a numeric column, and give people with {Spelling.Name("subject")}."
        );
    }

    /// <summary>Adds a block to the basis, and returns its coordinates along the directions that it brought.</summary>
    private static Matrix AddAndProject(OrthonormalBasis basis, Matrix block)
    {
        double[][] outside = [.. Enumerable.Range(0, block.Columns).Select(j => basis.Outside(block.Column(j)))];
        int known = basis.Count;
        Matrix gained = basis.AddColumns(block).Rows(known);
        return gained.Times(Matrix.FromRows(outside, block.Rows).Transposed());
    }

    /// <summary>The part of an interaction that the data can see. Being the smallest, it favours no level.</summary>
    private static Matrix SmallestInteraction(Matrix estimable) =>
        new OrthonormalBasis(estimable.Columns).AddColumns(estimable.Transposed()).Rows().Transposed();

    private static InputException Confounded(DesignCodes codes, int index, int[] curves)
    {
        int Rank(params Term[] terms)
        {
            VariableSet[] components = [VariableSet.Empty, .. terms.SelectMany(term => term.Components)];
            return new OrthonormalBasis(curves.Length).AddColumns(codes.Columns(components, curves)).Count - 1;
        }

        Term own = codes.Design.Terms[index];
        bool Overlaps(Term other) => Rank(other, own) < Rank(other) + Rank(own);
        string[] rivals = [.. codes.Design.Terms.Take(index).Where(Overlaps).Select(other => other.Name)];
        string earlier =
            codes.Design.Adjusted.Count > 0 ? $"what {Spelling.Name("Adjust")} names" : "the terms before it";
        string others = rivals.Length > 0 ? Words.QuotedList(rivals) : earlier;
        return new InputException(
            $"Term {Words.Quote(own.Name)} is confounded with {others}: the curves cannot tell their effects apart. "
                + RemedyForConfounding(codes.Design)
        );
    }

    private static string RemedyForConfounding(Design design)
    {
        // Fractions are measurements, where whole numbers may well be ids.
        static bool IsMeasured(Variable factor) =>
            factor.Levels.All(level => NaturalOrder.Number(level) is not null)
            && factor.Levels.Any(level => !double.IsInteger(NaturalOrder.Number(level)!.Value));
        return design.Variables.FirstOrDefault(IsMeasured) is { } measured
            ? $"Write num({Scanner.Written(measured.Name)}) if it is a covariate, or remove one of them."
            : "Remove one of them from the formula, "
                + $"or give it with {Spelling.Name("subject")} if it names the people measured.";
    }
}
