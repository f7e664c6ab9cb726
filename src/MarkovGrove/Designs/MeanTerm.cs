namespace MarkovGrove;

/// <summary>The question whether the mean curve is a given reference, as a term like any other.</summary>
/// <remarks>
/// The reference is subtracted from every curve. The intercept then says how far the mean lies from it, with groups and
/// conditions weighted equally and covariates at their means, and becomes the design's last term.
/// </remarks>
internal static class MeanTerm
{
    public const string Name = "mean";
    public const string ContrastName = "mean - reference";

    public static Term Term { get; } = new(Name, VariableSet.Empty, [VariableSet.Empty]);

    /// <summary>A design's layout with the intercept as its last term, and so with no baseline.</summary>
    public static Layout LayoutOf(Design design, int curves)
    {
        string against = Spelling.Name(nameof(AnovaOptions.Against));
        InputException.Require(
            design.Terms.All(term => term.Name != Name),
            $"{against} adds the term '{Name}', which the formula has too. Rename that column."
        );
        Layout plain = Layout.Of(design, Coding.Sum, curves);
        Stratum first = plain.Strata[0];
        InputException.Require(
            first.ResidualFreedom > 0,
            $"{against} needs replicates to judge the mean by. Give more curves, or use fewer terms."
        );

        Stratum withMean = first with { Name = Name, Terms = [design.Terms.Count, .. first.Terms] };
        return plain with { Design = design.With(Term), Strata = [withMean, .. plain.Strata.Skip(1)] };
    }

    public static bool IsIn(Layout layout) => layout.Design.Terms is [.., var last] && ReferenceEquals(last, Term);

    public static Estimand ContrastIn(Layout layout) =>
        new(ContrastName, Name, StandardContrasts.UnitWeights(layout, ModelMatrix.Intercept));

    /// <summary>The curves less a reference, which has one value or one for each location.</summary>
    public static CurveSet Subtracted(CurveSet curves, IReadOnlyList<double> reference)
    {
        string against = Spelling.Name(nameof(AnovaOptions.Against));
        InputException.Require(
            reference.Count == 1 || reference.Count == curves.Length,
            $"{against} has {Words.Count(reference.Count, "value")} for curves of {curves.Length} points. "
                + "Give one, or one for each."
        );
        InputException.Require(
            reference.All(value => Math.Abs(value) <= CurveSet.LargestValue),
            $"{against} has a value that is missing or too large. Give finite values no larger than 1e100."
        );

        double[] curve = [.. Enumerable.Range(0, curves.Length).Select(t => reference[reference.Count == 1 ? 0 : t])];
        Matrix values = curves.Values.Copy();
        for (int row = 0; row < values.Rows; row++)
        {
            Vectors.AddScaled(values.Row(row), -1, curve);
        }

        return curves.With(values);
    }
}
