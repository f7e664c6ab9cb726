namespace MarkovGrove;

/// <summary>What a stated effect means for a term.</summary>
/// <remarks>
/// A factor's first and last level lie half the effect below and above the rest. Of all the ways in which two levels
/// can differ by that much, this is the hardest to find.
/// </remarks>
internal static class GivenEffect
{
    /// <summary>The wavelet coefficients of an effect, as one row.</summary>
    public static Matrix Coefficients(IReadOnlyList<double> effect, WaveletTransform transform)
    {
        InputException.Require(
            effect.Count == 1 || effect.Count == transform.Length,
            $"{Spelling.Name(nameof(PowerOptions.Effect))} has {Words.Count(effect.Count, "point")}, and the pilot's "
                + $"curves have {transform.Length}. Give a value for each point, or one number."
        );
        double[] curve = effect.Count == 1 ? [.. Enumerable.Repeat(effect[0], transform.Length)] : [.. effect];
        return transform.Forward(Matrix.RowVector(curve), Work.Serial);
    }

    /// <summary>The effect in each curve of a design.</summary>
    public static Matrix InCurves(Matrix effect, Design design, int term)
    {
        double[] multiples = [.. Enumerable.Repeat(1.0, design.Table.Count)];
        foreach (Variable variable in design.VariablesOf(design.Terms[term]))
        {
            Vectors.Multiply(multiples, Codes(variable));
        }

        return new Matrix(multiples.Length, columns: 1, multiples).Times(effect);
    }

    /// <summary>The contrast that the effect is, in words.</summary>
    public static string Describe(Design design, int term)
    {
        Term own = design.Terms[term];
        InputException.Require(
            !own.IsNested,
            $"Term {Words.Quote(own.Name)} lacks a main effect beside it, so one curve cannot state its effect. "
                + "Write * in place of : in the formula."
        );
        return string.Join(", in its change with ", design.VariablesOf(own).Select(Describe));
    }

    private static string Describe(Variable variable)
    {
        if (variable.IsNumeric)
        {
            return $"one unit more of {variable.InWords}";
        }

        string last = StandardContrasts.LevelName(variable, variable.Levels.Count - 1);
        string others = variable.Levels.Count > 2 ? " (other levels midway)" : "";
        return $"{last} - {StandardContrasts.LevelName(variable, 0)}{others}";
    }

    private static double[] Codes(Variable variable)
    {
        if (variable.IsNumeric)
        {
            double mean = variable.Values.Average();
            return [.. variable.Values.Select(value => value - mean)];
        }

        double[] ofLevel = new double[variable.Levels.Count];
        ofLevel[0] = -0.5;
        ofLevel[^1] = 0.5;
        return [.. variable.Values.Select(level => ofLevel[(int)level])];
    }
}
