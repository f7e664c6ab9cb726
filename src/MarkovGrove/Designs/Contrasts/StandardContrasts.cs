namespace MarkovGrove;

/// <summary>The contrasts and mean curves that a fit reports.</summary>
internal static class StandardContrasts
{
    public const int MostLevelsForAllPairs = 6;

    private const int MostCellMeans = 36;

    /// <summary>Every contrast of a fit: each term's differences, the simple effects, then the custom ones.</summary>
    /// <param name="layout">The design.</param>
    /// <param name="custom">The user's contrasts.</param>
    /// <param name="isMinimal">Whether to give just each level against the first, as the paper does.</param>
    public static List<Estimand> All(Layout layout, IReadOnlyList<Contrast> custom, bool isMinimal)
    {
        List<Estimand> standard = TermDifferences.Of(layout, allPairs: !isMinimal);
        Estimand[] own = Custom(custom, layout, standard.Select(contrast => contrast.Name));
        if (!isMinimal)
        {
            // A custom contrast keeps a name that a simple effect would have had.
            HashSet<string> names = [.. standard.Concat(own).Select(contrast => contrast.Name)];
            IEnumerable<Estimand> simple = layout.Design.Terms.SelectMany(term => SimpleEffects.Of(layout, term));
            standard.AddRange(simple.Where(effect => names.Add(effect.Name)));
        }

        Dictionary<string, int> sizes = standard.CountBy(contrast => contrast.Term!).ToDictionary();
        return [.. standard.Select(contrast => contrast with { FamilySize = sizes[contrast.Term!] }), .. own];
    }

    /// <summary>The user's contrasts, whose names must be new.</summary>
    public static Estimand[] Custom(IEnumerable<Contrast> contrasts, Layout layout, IEnumerable<string> taken)
    {
        HashSet<string> names = [.. taken];
        var custom = new List<Estimand>();
        foreach (Contrast contrast in contrasts)
        {
            InputException.Require(
                names.Add(contrast.Name),
                $"There are two contrasts named {Words.Quote(contrast.Name)}. "
                    + "Give the new one another name, before a colon."
            );
            custom.Add(ContrastParser.Parse(contrast, layout));
        }

        return [.. custom];
    }

    /// <summary>The contrasts that can describe a term's stretches: those that are zero when the term is.</summary>
    public static Estimand[] Describing(Layout layout, int term, bool allPairs)
    {
        Term own = layout.Design.Terms[term];
        if (ReferenceEquals(own, MeanTerm.Term))
        {
            return [MeanTerm.ContrastIn(layout)];
        }

        int[] columns = layout.Model.ColumnsOf(term);
        IEnumerable<Estimand> simple = own.IsNested ? SimpleEffects.Of(layout, own) : [];
        Estimand[] contrasts =
        [
            .. TermDifferences.Of(layout, allPairs).Where(contrast => contrast.Term == own.Name),
            .. simple.Where(effect => effect.LiesWithin(columns)),
        ];

        // Empty cells can leave an interaction without a single difference of differences.
        Estimand Column(int column) => new(own.Name, own.Name, UnitWeights(layout, column));
        return contrasts.Length > 0 ? contrasts : [.. columns.Select(Column)];
    }

    /// <summary>The baseline, each level's marginal mean, and the cell means of interactions with few cells.</summary>
    public static List<Estimand> Means(Layout layout)
    {
        Design design = layout.Design;
        List<Estimand> means = [new Estimand("baseline", Term: null, UnitWeights(layout, ModelMatrix.Intercept))];
        foreach (Term term in design.Terms.Where(term => term.Variables.IsSubsetOf(design.Factors)))
        {
            TermCells cells = TermCells.Of(layout, term);
            if (cells.Variables.Length > 1 && cells.FilledCount > MostCellMeans)
            {
                continue;
            }

            IEnumerable<int[]> levels = cells.Variables.Select(factor => Vectors.Range(0, factor.Levels.Count));
            foreach (int[] cell in TermCells.Combinations(levels).Where(cells.IsFilled))
            {
                string name = string.Join(':', cells.Variables.Zip(cell, LevelName));
                means.Add(new Estimand(name, term.Name, cells.Weights(cell)));
            }
        }

        return means;
    }

    /// <summary>Every pair of some levels, or each against the first.</summary>
    public static IEnumerable<(int Low, int High)> Pairs(int levels, bool all)
    {
        for (int low = 0; low < (all ? levels : 1); low++)
        {
            for (int high = low + 1; high < levels; high++)
            {
                yield return (low, high);
            }
        }
    }

    public static string LevelName(Variable factor, int level) => $"{factor.Name}[{factor.Levels[level]}]";

    public static double[] UnitWeights(Layout layout, int column)
    {
        double[] weights = new double[layout.Model.Rows.Columns];
        weights[column] = 1;
        return weights;
    }
}
