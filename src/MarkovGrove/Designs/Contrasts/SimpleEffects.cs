namespace MarkovGrove;

/// <summary>The simple effects of a nested or interaction term: one variable's, in each cell of the rest.</summary>
internal static class SimpleEffects
{
    // A term with more than this many gets none: nobody would read them, and they would drown its other contrasts.
    private const int MostForTerm = 48;

    /// <summary>The simple effects of one term; none for a main effect.</summary>
    public static List<Estimand> Of(Layout layout, Term term)
    {
        VariableSet covariates = term.Variables.Intersect(layout.Design.Covariates);
        if (term.Variables.Count < 2 || covariates == term.Variables)
        {
            return [];
        }

        TermCells cells = TermCells.Of(layout, term);
        List<Estimand> effects = covariates.IsEmpty
            ? [.. ComparedFactors(term).SelectMany(factor => Pairs(layout, term, cells, factor))]
            : [.. Slopes(layout.Design, term, cells, covariates)];
        return effects.Count <= MostForTerm ? effects : [];
    }

    /// <summary>The nested factor; both of two crossed ones; and of more than two, the last.</summary>
    private static int[] ComparedFactors(Term term)
    {
        VariableSet inEvery = term.Components.Aggregate((common, component) => common.Intersect(component));
        int[] factors = (inEvery.IsEmpty ? term.Variables : inEvery).Members;
        return term.Variables.Count == 2 ? factors : [factors[^1]];
    }

    private static IEnumerable<Estimand> Slopes(Design design, Term term, TermCells cells, VariableSet covariates)
    {
        Variable[] factors = design.VariablesOf(term.Variables.Except(covariates));
        foreach (int[] curves in CurvesByCell(design, factors))
        {
            string name = $"{design.NameOf(covariates)} in {CellName(factors, curves[0])}";
            yield return new Estimand(name, term.Name, WeightsAt(cells, curves[0]));
        }
    }

    private static IEnumerable<Estimand> Pairs(Layout layout, Term term, TermCells cells, int compared)
    {
        Variable factor = layout.Design.Variables[compared];
        string LevelOf(int curve) => factor.Levels[factor.Level(curve)];
        Variable[] others = layout.Design.VariablesOf(term.Variables.Except(VariableSet.Of(compared)));
        foreach (int[] curves in CurvesByCell(layout.Design, others))
        {
            int[] examples = [.. curves.DistinctBy(factor.Level).OrderBy(factor.Level)];
            bool allPairs = examples.Length <= StandardContrasts.MostLevelsForAllPairs;
            foreach ((int low, int high) in StandardContrasts.Pairs(examples.Length, allPairs))
            {
                double[] weights = WeightsAt(cells, examples[high]);
                Vectors.AddScaled(weights, -1, WeightsAt(cells, examples[low]));
                string name = $"{LevelOf(examples[high])} - {LevelOf(examples[low])} in {CellName(others, curves[0])}";
                yield return new Estimand(name, term.Name, Estimand.WithoutRounding(weights))
                {
                    ComparesGroups = layout.ComparesGroups(VariableSet.Of(compared)),
                };
            }
        }
    }

    /// <summary>The curves of each filled cell of some factors, in the order of their levels.</summary>
    private static IEnumerable<int[]> CurvesByCell(Design design, Variable[] factors)
    {
        long Rank(int curve) =>
            factors.Aggregate(0L, (rank, factor) => (rank * factor.Levels.Count) + factor.Level(curve));
        IEnumerable<IGrouping<long, int>> cells = Enumerable.Range(0, design.Table.Count).GroupBy(Rank);
        return cells.OrderBy(cell => cell.Key).Select(cell => cell.ToArray());
    }

    /// <summary>The weights of the cell that a curve lies in.</summary>
    private static double[] WeightsAt(TermCells cells, int curve) =>
        cells.Weights([.. cells.Variables.Select(variable => variable.IsNumeric ? 0 : variable.Level(curve))]);

    private static string CellName(Variable[] factors, int curve) =>
        string.Join(':', factors.Select(factor => StandardContrasts.LevelName(factor, factor.Level(curve))));
}
