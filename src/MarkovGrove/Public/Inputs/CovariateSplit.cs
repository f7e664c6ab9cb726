namespace MarkovGrove;

/// <summary>Splits covariates into their parts within and between subjects.</summary>
/// <remarks>
/// The slope within subjects says little of how they differ, and its error would pass for a difference between groups.
/// So the terms between subjects are adjusted by a slope of their own, on the subjects' means.
/// </remarks>
internal sealed class CovariateSplit
{
    // A part with less than this share of a covariate's standard deviation is only the rounding of its values.
    private const double Negligible = 1e-3;

    // A slope between subjects must leave this many degrees of freedom to judge it by.
    private const int LeastFreedom = 2;

    private readonly Variable subject;
    private readonly int[] firstCurves;

    // What the design already says of the subjects.
    private readonly OrthonormalBasis explained;

    /// <summary>
    /// Takes the subjects, and the variables of each term and adjustment that the design already has.
    /// </summary>
    public CovariateSplit(Variable subject, IEnumerable<Variable[]> products)
    {
        this.subject = subject;
        firstCurves = [.. Enumerable.Range(0, subject.Values.Length).DistinctBy(subject.Level)];
        explained = new OrthonormalBasis(firstCurves.Length);
        foreach (Variable[] product in products.Where(own => !own.Any(part => part.VariesWithin(subject))).Prepend([]))
        {
            Explain(product);
        }
    }

    /// <summary>The covariates that got no slope between subjects, since the design leaves no room for one.</summary>
    public List<string> Unadjusted { get; } = [];

    public static bool DiffersBetween(Variable covariate, Variable subject) =>
        Spread(covariate.Between(subject)) > Negligible * Spread(covariate);

    /// <summary>A variable's part within subjects, and that between them if it has one that can be estimated.</summary>
    /// <param name="variable">The variable.</param>
    /// <param name="isWritten">Whether the formula has its part between subjects already.</param>
    public (Variable Within, Variable? Between) PartsOf(Variable variable, bool isWritten)
    {
        if (!variable.IsNumeric || !variable.VariesWithin(subject) || !DiffersBetween(variable, subject))
        {
            return (variable, Between: null);
        }

        Variable between = variable.Between(subject);
        if (isWritten)
        {
            return (variable.Less(between), Between: null);
        }

        bool hasRoom = explained.Count + LeastFreedom < firstCurves.Length && Explain([between]);
        Unadjusted.AddRange(hasRoom ? [] : [variable.Name]);
        return (variable.Less(between), hasRoom ? between : null);
    }

    private static double Spread(Variable covariate)
    {
        double mean = covariate.Values.Average();
        return Math.Sqrt(covariate.Values.Average(value => (value - mean) * (value - mean)));
    }

    /// <summary>Adds the product of some covariates in each cell of some factors, and says if that was new.</summary>
    private bool Explain(Variable[] variables)
    {
        double[] product = Array.ConvertAll(firstCurves, _ => 1.0);
        foreach (Variable covariate in variables.Where(variable => variable.IsNumeric))
        {
            double mean = covariate.Values.Average();
            Vectors.Multiply(product, Array.ConvertAll(firstCurves, curve => covariate.Values[curve] - mean));
        }

        CellKey CellOf(int curve) =>
            CellKey.Of(variables.Where(own => !own.IsNumeric).Select(own => own.Values[curve]));
        CellKey[] cells = Array.ConvertAll(firstCurves, CellOf);
        int before = explained.Count;
        foreach (CellKey cell in cells.Distinct())
        {
            explained.Add([.. product.Zip(cells, (value, own) => own == cell ? value : 0)]);
        }

        return explained.Count > before;
    }
}
