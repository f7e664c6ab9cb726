namespace MarkovGrove;

/// <summary>The simple effects of nested and interaction terms: one variable's contrasts within each cell of the rest.</summary>
internal static class SimpleEffects
{
    // A term with more than this many gets none, since nobody would read them and they would drown its other contrasts.
    private const int MostForTerm = 48;

    /// <summary>The simple effects of one term; none for a main effect.</summary>
    public static List<Estimand> Of(Layout layout, Term term)
    {
        Design design = layout.Design;
        int covariates = term.Mask & design.Mask(variable => variable.IsNumeric);
        if (design.Members(term.Mask).Length < 2 || covariates == term.Mask)
        {
            return [];
        }

        List<Estimand> effects =
            covariates != 0
                ? [.. Slopes(layout, term, covariates)]
                : [.. ComparedFactors(design, term).SelectMany(factor => Pairs(layout, term, factor))];
        return effects.Count <= MostForTerm ? effects : [];
    }

    /// <summary>The nested factor; both of two crossed ones; and of more than two, the last.</summary>
    private static int[] ComparedFactors(Design design, Term term)
    {
        int inEveryPart = term.Components.Aggregate(term.Mask, (mask, part) => mask & part);
        int[] factors = design.Members(inEveryPart == 0 ? term.Mask : inEveryPart);
        return design.Members(term.Mask).Length == 2 ? factors : [factors[^1]];
    }

    private static IEnumerable<Estimand> Slopes(Layout layout, Term term, int covariates)
    {
        Design design = layout.Design;
        int[] factors = design.Members(term.Mask & ~covariates);
        foreach (int[] curves in Cells(design, factors))
        {
            double[] weights = MeanOf(layout, design.Members(term.Mask), curves[0]);
            string name = $"{design.NameOf(covariates)} in {CellName(design, factors, curves[0])}";
            yield return new Estimand(name, term.Name, weights);
        }
    }

    private static IEnumerable<Estimand> Pairs(Layout layout, Term term, int compared)
    {
        Design design = layout.Design;
        Variable factor = design.Variables[compared];
        int[] members = design.Members(term.Mask);
        int[] others = design.Members(term.Mask & ~(1 << compared));
        foreach (int[] curves in Cells(design, others))
        {
            int[] examples = [.. curves.DistinctBy(factor.Level).OrderBy(factor.Level)];
            bool allPairs = examples.Length <= StandardContrasts.MostLevelsForAllPairs;
            foreach ((int low, int high) in StandardContrasts.Pairs(examples.Length, allPairs))
            {
                double[] weights = MeanOf(layout, members, examples[high]);
                Vectors.AddScaled(weights, -1, MeanOf(layout, members, examples[low]));
                string pair =
                    $"{factor.Levels[factor.Level(examples[high])]} - {factor.Levels[factor.Level(examples[low])]}";
                yield return new Estimand(
                    $"{pair} in {CellName(design, others, curves[0])}",
                    term.Name,
                    StandardContrasts.Tidy(weights)
                )
                {
                    ComparesGroups = layout.ComparesGroups(1 << compared),
                };
            }
        }
    }

    /// <summary>The curves of each filled cell of some factors, in the order of their levels.</summary>
    private static IEnumerable<int[]> Cells(Design design, int[] factors)
    {
        long Rank(int curve) =>
            factors.Aggregate(0L, (rank, v) =>
                (rank * design.Variables[v].Levels.Count) + design.Variables[v].Level(curve)
            );
        return Enumerable
            .Range(0, design.Table.Count)
            .GroupBy(Rank)
            .OrderBy(cell => cell.Key)
            .Select(cell => cell.ToArray());
    }

    /// <summary>The weights of the mean in a curve's cell, or of the slope there if a member is a covariate.</summary>
    private static double[] MeanOf(Layout layout, int[] members, int curve)
    {
        IReadOnlyList<Variable> variables = layout.Design.Variables;
        return layout.Model.Weights(
            members.ToDictionary(v => v, v => variables[v].IsNumeric ? 0 : variables[v].Level(curve))
        );
    }

    private static string CellName(Design design, int[] factors, int curve) =>
        string.Join(
            ':',
            factors.Select(v => StandardContrasts.LevelName(design.Variables[v], design.Variables[v].Level(curve)))
        );
}
