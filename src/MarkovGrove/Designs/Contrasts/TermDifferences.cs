namespace MarkovGrove;

/// <summary>Each term's own contrasts: pairs of levels, differences of differences, and slopes.</summary>
internal static class TermDifferences
{
    /// <summary>The differences of every term, with every pair of a small factor's levels if that is asked.</summary>
    public static List<Estimand> Of(Layout layout, bool allPairs)
    {
        Difference[] found = [.. layout.Design.Terms.SelectMany(term => OfTerm(layout, term, allPairs))];

        // Bare level names serve unless two factors share them, as factors coded 1, 2, 3 do.
        bool bareNamesClash = found.DistinctBy(difference => difference.BareName).Count() < found.Length;
        Estimand Named(Difference difference)
        {
            string name = bareNamesClash ? difference.FullName : difference.BareName;
            return new Estimand(name, difference.Term.Name, difference.Weights)
            {
                ComparesGroups = layout.ComparesGroups(difference.Term.Variables),
            };
        }

        return [.. found.Select(Named)];
    }

    private static IEnumerable<Difference> OfTerm(Layout layout, Term term, bool allPairs)
    {
        TermCells cells = TermCells.Of(layout, term);
        bool everyPair = allPairs && cells.Variables is [{ Levels.Count: <= StandardContrasts.MostLevelsForAllPairs }];
        IEnumerable<(int Low, int High)> PairsOf(Variable variable) =>
            variable.IsNumeric ? [(0, 0)] : StandardContrasts.Pairs(variable.Levels.Count, everyPair);
        foreach ((int Low, int High)[] pairs in TermCells.Combinations(cells.Variables.Select(PairsOf)))
        {
            int[][] corners =
            [
                .. TermCells.Combinations(pairs.Select(pair => new[] { pair.High, pair.Low }.Distinct())),
            ];
            if (!corners.All(cells.IsFilled))
            {
                continue;
            }

            double[] weights = new double[layout.Model.Rows.Columns];
            foreach (int[] corner in corners)
            {
                int lows = corner.Where((level, i) => level != pairs[i].High).Count();
                Vectors.AddScaled(weights, lows % 2 == 0 ? 1 : -1, cells.Weights(corner));
            }

            string bareName = Name(cells.Variables, pairs, (factor, level) => factor.Levels[level]);
            string fullName = Name(cells.Variables, pairs, StandardContrasts.LevelName);
            yield return new Difference(term, bareName, fullName, Estimand.WithoutRounding(weights));
        }
    }

    private static string Name(Variable[] variables, (int Low, int High)[] pairs, Func<Variable, int, string> levelName)
    {
        string Part(Variable variable, (int Low, int High) pair)
        {
            if (variable.IsNumeric)
            {
                return variable.Label;
            }

            string difference = $"{levelName(variable, pair.High)} - {levelName(variable, pair.Low)}";
            return variables.Length == 1 ? difference : $"({difference})";
        }

        return string.Join(':', variables.Zip(pairs, Part));
    }

    private sealed record Difference(Term Term, string BareName, string FullName, double[] Weights);
}
