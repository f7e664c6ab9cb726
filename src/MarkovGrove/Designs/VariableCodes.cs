namespace MarkovGrove;

/// <summary>How one variable becomes columns of the model matrix.</summary>
internal abstract record VariableCodes
{
    /// <summary>The columns that stand for the variable's mean: equal weights on a factor's levels.</summary>
    public abstract double[] Average { get; }

    /// <summary>The codes of a variable. A covariate is standardised over the given curves.</summary>
    public static VariableCodes Of(Variable variable, Coding coding, int[] curves) =>
        variable.IsNumeric ? CovariateCodes.Of(variable, curves) : FactorCodes.Of(variable.Levels.Count, coding);

    /// <summary>The columns of a covariate's value, or of the index of a level.</summary>
    public abstract double[] OfValue(double value);

    /// <summary>The columns that give a level's mean, or a covariate's slope per unit.</summary>
    public abstract double[] OfChoice(int level);
}

/// <summary>A covariate, centred and scaled.</summary>
internal sealed record CovariateCodes(double Mean, double Deviation) : VariableCodes
{
    public override double[] Average => [0];

    public static CovariateCodes Of(Variable covariate, int[] curves)
    {
        double mean = curves.Average(curve => covariate.Values[curve]);
        double variance = curves.Average(curve => Math.Pow(covariate.Values[curve] - mean, 2));
        return new CovariateCodes(mean, Math.Sqrt(variance));
    }

    public override double[] OfValue(double value) => [(value - Mean) / Deviation];

    public override double[] OfChoice(int level) => [1 / Deviation];
}

/// <summary>A factor, with a row of codes for each level.</summary>
internal sealed record FactorCodes(Matrix Codes) : VariableCodes
{
    /// <summary>Sums are rounded, so that those of sum coding are exactly zero.</summary>
    public override double[] Average =>
        [.. Enumerable.Range(0, Codes.Columns).Select(j => Math.Round(Codes.Column(j).Sum(), 9) / Codes.Rows)];

    /// <summary>
    /// Sum coding is Helmert's, with a mean square of 1 over the levels, as covariates have over curves.
    /// </summary>
    public static FactorCodes Of(int levels, Coding coding)
    {
        var codes = new Matrix(levels, levels - 1);
        for (int level = 1; level < levels; level++)
        {
            int column = level - 1;
            if (coding == Coding.Treatment)
            {
                codes[level, column] = 1;
                continue;
            }

            double unit = Math.Sqrt(levels / (level * (level + 1.0)));
            codes[level, column] = level * unit;
            for (int earlier = 0; earlier < level; earlier++)
            {
                codes[earlier, column] = -unit;
            }
        }

        return new FactorCodes(codes);
    }

    public override double[] OfValue(double value) => OfChoice((int)value);

    public override double[] OfChoice(int level) => Codes.Row(level).ToArray();
}
