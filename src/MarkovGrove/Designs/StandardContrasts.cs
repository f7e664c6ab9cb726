namespace MarkovGrove;

/// <summary>A curve to estimate.</summary>
/// <param name="Name">Its name in results.</param>
/// <param name="Term">The term that it describes, if it is one of a term's standard curves.</param>
/// <param name="Weights">Its weights on the columns of the model matrix.</param>
/// <param name="FamilySize">The number of curves whose simultaneous bands are to hold together.</param>
internal sealed record Estimand(string Name, string? Term, double[] Weights, int FamilySize = 1)
{
    /// <summary>The term among whose contrasts its p-value is adjusted.</summary>
    public string? Family { get; init; } = Term;

    /// <summary>Whether it sets groups of units against each other.</summary>
    public bool ComparesGroups { get; init; }
}

/// <summary>The contrasts and mean curves that every fit reports.</summary>
internal static class StandardContrasts
{
    public const int MostLevelsForAllPairs = 6;
    private const int MostCellMeans = 36;

    /// <summary>Every contrast of a fit: each term's differences, then the simple effects, then the custom ones.</summary>
    /// <param name="layout">The design.</param>
    /// <param name="custom">The user's contrasts.</param>
    /// <param name="isMinimal">Whether to give just each level against the first, as the paper does.</param>
    public static List<Estimand> All(Layout layout, IReadOnlyList<Contrast> custom, bool isMinimal)
    {
        List<Estimand> standard = Differences(layout, allPairs: !isMinimal);
        Estimand[] own = Custom(custom, layout, standard.Select(contrast => contrast.Name));
        if (!isMinimal)
        {
            // A custom contrast keeps a name that a simple effect would have had.
            HashSet<string> names = [.. standard.Concat(own).Select(contrast => contrast.Name)];
            standard.AddRange(
                layout
                    .Design.Terms.SelectMany(term => SimpleEffects.Of(layout, term))
                    .Where(effect => names.Add(effect.Name))
            );
        }

        Dictionary<string, int> sizes = standard.CountBy(contrast => contrast.Term!).ToDictionary();
        return [.. standard.Select(contrast => contrast with { FamilySize = sizes[contrast.Term!] }), .. own];
    }

    /// <summary>The user's contrasts, whose names must be new.</summary>
    public static Estimand[] Custom(IEnumerable<Contrast> contrasts, Layout layout, IEnumerable<string> taken)
    {
        HashSet<string> names = [.. taken];
        return
        [
            .. contrasts.Select(contrast =>
                names.Add(contrast.Name)
                    ? ContrastParser.Parse(contrast, layout)
                    : throw new InputException(
                        $"There are two contrasts named {Words.Quote(contrast.Name)}. Give the new one another name, before a colon."
                    )
            ),
        ];
    }

    /// <summary>The contrasts that can describe a term's stretches: those that are zero when the term is.</summary>
    public static Estimand[] Describing(Layout layout, int term, bool allPairs)
    {
        Term own = layout.Design.Terms[term];
        int[] columns = layout.Model.ColumnsOf(term);
        bool LiesWithin(Estimand contrast) =>
            Enumerable.Range(0, contrast.Weights.Length).Except(columns).All(j => contrast.Weights[j] == 0);
        Estimand[] differences = [.. Differences(layout, allPairs).Where(contrast => contrast.Term == own.Name)];
        Estimand[] nested = own.Components.Length > 1 ? [.. SimpleEffects.Of(layout, own).Where(LiesWithin)] : [];
        if (differences.Length + nested.Length > 0)
            return [.. differences, .. nested];

        // Empty cells can leave an interaction without a single difference of differences.
        Matrix identity = Matrix.Identity(layout.Model.Rows.Columns);
        return [.. columns.Select(column => new Estimand(own.Name, own.Name, identity.Row(column).ToArray()))];
    }

    /// <summary>Weights without those that are only rounding.</summary>
    public static double[] Tidy(double[] weights)
    {
        double size = weights.Max(Math.Abs);
        return [.. weights.Select(weight => Math.Abs(weight) < 1e-12 * size ? 0 : weight)];
    }

    /// <summary>Every pair of some levels, or each against the first.</summary>
    public static IEnumerable<(int Low, int High)> Pairs(int levels, bool all) =>
        Enumerable
            .Range(0, all ? levels : 1)
            .SelectMany(low => Enumerable.Range(low + 1, levels - low - 1).Select(high => (low, high)));

    /// <summary>For each term, differences between levels; differences of differences for an interaction; slopes for a covariate.</summary>
    public static List<Estimand> Differences(Layout layout, bool allPairs)
    {
        Design design = layout.Design;
        var found = new List<(Term Term, string Short, string Full, double[] Weights)>();
        foreach (Term term in design.Terms)
        {
            int[] members = design.Members(term.Mask);
            bool everyPair =
                allPairs && members.Length == 1 && design.Variables[members[0]].Levels.Count <= MostLevelsForAllPairs;
            HashSet<string> filled = FilledCells(design, term);
            foreach (
                (int Low, int High)[] pairs in Combinations(members.Select(v => Pairs(design.Variables[v], everyPair)))
            )
            {
                int[][] corners = [.. Combinations(pairs.Select(pair => new[] { pair.High, pair.Low }.Distinct()))];
                if (!corners.All(corner => filled.Contains(string.Join(' ', corner))))
                    continue;
                double[] weights = new double[layout.Model.Rows.Columns];
                foreach (int[] corner in corners)
                    Vectors.AddScaled(
                        weights,
                        corner.Where((level, i) => level != pairs[i].High).Count() % 2 == 0 ? 1 : -1,
                        Weights(layout, members, corner)
                    );
                found.Add(
                    (term, Name(design, members, pairs, false), Name(design, members, pairs, true), Tidy(weights))
                );
            }
        }

        // Bare level names serve unless two factors share them, as factors coded 1, 2, 3 do.
        Dictionary<string, int> uses = found.CountBy(contrast => contrast.Short).ToDictionary();
        bool qualify = uses.Values.Any(count => count > 1);
        return
        [
            .. found.Select(contrast => new Estimand(
                qualify ? contrast.Full : contrast.Short,
                contrast.Term.Name,
                contrast.Weights
            )
            {
                ComparesGroups = layout.ComparesGroups(contrast.Term.Mask),
            }),
        ];
    }

    /// <summary>The baseline, each level's marginal mean, and the cell means of interactions that have few cells.</summary>
    public static List<Estimand> Means(Layout layout)
    {
        Design design = layout.Design;
        double[] intercept = new double[layout.Model.Rows.Columns];
        intercept[0] = 1;
        List<Estimand> means = [new("baseline", null, intercept)];
        foreach (
            Term term in design.Terms.Where(term => (term.Mask & design.Mask(variable => variable.IsNumeric)) == 0)
        )
        {
            int[] members = design.Members(term.Mask);
            HashSet<string> filled = FilledCells(design, term);
            if (members.Length > 1 && filled.Count > MostCellMeans)
                continue;
            means.AddRange(
                Combinations(members.Select(v => Enumerable.Range(0, design.Variables[v].Levels.Count)))
                    .Where(cell => filled.Contains(string.Join(' ', cell)))
                    .Select(cell => new Estimand(
                        string.Join(':', members.Select((v, i) => LevelName(design.Variables[v], cell[i]))),
                        term.Name,
                        Weights(layout, members, cell)
                    ))
            );
        }

        return means;
    }

    public static string LevelName(Variable factor, int level) => $"{factor.Name}[{factor.Levels[level]}]";

    private static double[] Weights(Layout layout, int[] members, int[] cell) =>
        layout.Model.Weights(members.Zip(cell).ToDictionary());

    private static HashSet<string> FilledCells(Design design, Term term)
    {
        Variable[] members = [.. design.Members(term.Mask).Select(v => design.Variables[v])];
        return
        [
            .. Enumerable
                .Range(0, design.Table.Count)
                .Select(curve =>
                    string.Join(' ', members.Select(variable => variable.IsNumeric ? 0 : variable.Level(curve)))
                ),
        ];
    }

    private static IEnumerable<(int Low, int High)> Pairs(Variable variable, bool all) =>
        variable.IsNumeric ? [(0, 0)] : Pairs(variable.Levels.Count, all);

    private static IEnumerable<T[]> Combinations<T>(IEnumerable<IEnumerable<T>> choices) =>
        choices.Aggregate(
            (IEnumerable<T[]>)
                [
                    [],
                ],
            (heads, options) => heads.SelectMany(head => options.Select(option => (T[])[.. head, option]))
        );

    private static string Name(Design design, int[] members, (int Low, int High)[] pairs, bool full) =>
        string.Join(
            ':',
            members.Select(
                (v, i) =>
                {
                    Variable variable = design.Variables[v];
                    string Level(int level) => full ? LevelName(variable, level) : variable.Levels[level];
                    return variable.IsNumeric ? variable.Label
                        : members.Length == 1 ? $"{Level(pairs[i].High)} - {Level(pairs[i].Low)}"
                        : $"({Level(pairs[i].High)} - {Level(pairs[i].Low)})";
                }
            )
        );
}
