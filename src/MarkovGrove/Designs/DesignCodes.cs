namespace MarkovGrove;

/// <summary>Makes the columns of sets of variables: the products of their codes.</summary>
/// <param name="Design">The design.</param>
/// <param name="Codes">The codes of each of its variables.</param>
internal sealed record DesignCodes(Design Design, VariableCodes[] Codes)
{
    public static DesignCodes Of(Design design, Coding coding, int[] curves) =>
        new(design, [.. design.Variables.Select(variable => VariableCodes.Of(variable, coding, curves))]);

    /// <summary>Every product of one code from each variable. The first variable's code changes fastest.</summary>
    public static double[] Products(int[] variables, Func<int, double[]> codesOf)
    {
        double[] products = [1];
        foreach (int variable in variables)
        {
            double[] known = products;
            products = [.. codesOf(variable).SelectMany(code => known.Select(product => product * code))];
        }

        return products;
    }

    /// <summary>The columns of some sets of variables, for some curves. The empty set is the intercept.</summary>
    public Matrix Columns(VariableSet[] components, int[] curves)
    {
        int[][] members = [.. components.Select(component => component.Members)];
        double[] Row(int curve)
        {
            double[] CodesOf(int variable) => Codes[variable].OfValue(Design.Variables[variable].Values[curve]);
            return [.. members.SelectMany(variables => Products(variables, CodesOf))];
        }

        double[][] rows = [.. curves.Select(Row)];
        return Matrix.FromRows(rows, rows[0].Length);
    }

    /// <summary>The product of the standard deviations of a term's covariates; 1 if it has none.</summary>
    public double CovariateSpread(Term term)
    {
        IEnumerable<CovariateCodes> covariates = term.Variables.Members.Select(v => Codes[v]).OfType<CovariateCodes>();
        return covariates.Aggregate(1.0, (product, covariate) => product * covariate.Deviation);
    }
}
