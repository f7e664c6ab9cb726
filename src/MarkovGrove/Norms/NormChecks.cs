namespace MarkovGrove;

/// <summary>What makes individuals and a norm impossible to compare, or their comparison doubtful.</summary>
internal static class NormChecks
{
    private const int FewestMembers = 3;
    private const int MostNamed = 4;

    // Locations that were rounded differently still agree to within this share of a step.
    private const double SameLocation = 0.05;

    public static void RequireUsable(Cohort norm)
    {
        InputException.Require(
            norm.Count >= FewestMembers,
            $"The norm has {Words.Count(norm.Count, "individual")}. "
                + $"Give at least {FewestMembers}, and {NormBands.FewestToFlag} for p to reach 0.05."
        );
        foreach ((int signal, CurveSet curves) in norm.Curves.Index())
        {
            double[] squares = NormBands.Centred(curves.Values, NormBands.Mean(curves.Values)).ColumnSquares();
            if (Math.Sqrt(squares.Max() / norm.Count) <= 1e-12 * curves.Magnitude)
            {
                throw new InputException(
                    norm.Signals.Count == 0
                        ? "The norm's curves are all the same. Give a curve for each of its members."
                        : $"The norm's curves of {Words.Quote(norm.Signals[signal])} are all the same. "
                            + $"Leave that signal out with {Spelling.Name("Where")}."
                );
            }
        }
    }

    /// <summary>The individuals with their signals in the norm's order. Other signals or grids are refused.</summary>
    public static Cohort Aligned(Cohort individuals, Cohort norm)
    {
        CurveSet own = individuals.Curves[0];
        InputException.Require(
            ShareGrid(own, norm.Curves[0]),
            $"The curves and the norm are on different grids: {Grid(own)}, and {Grid(norm.Curves[0])}. "
                + $"If both cover the same span, add {Spelling.Pattern("Resample", "N")}."
        );
        int[][] matches = [.. norm.Signals.Select(name => DesignTable.Matches(individuals.Signals, name))];
        InputException.Require(
            individuals.Signals.Count == norm.Signals.Count && matches.All(match => match.Length == 1),
            $"The signals are {Words.QuotedList(individuals.Signals)}, and the norm's are "
                + $"{Words.QuotedList(norm.Signals)}. Keep those that both have with {Spelling.Name("Where")}."
        );
        IEnumerable<CurveSet> ordered = matches.Length == 0 ? [own] : matches.Select(at => individuals.Curves[at[0]]);
        return new Cohort(norm.Signals, [.. ordered], individuals.Trials);
    }

    public static bool ShareGrid(CurveSet curves, CurveSet norm)
    {
        double step = norm.Locations.Zip(norm.Locations.Skip(1), (left, right) => right - left).Min();
        return curves.Length == norm.Length
            && curves.Locations.Zip(norm.Locations).All(at => Math.Abs(at.First - at.Second) <= SameLocation * step);
    }

    /// <summary>The doubts that lie in the curves and their numbers. The individuals are aligned.</summary>
    public static IEnumerable<string> Warnings(Cohort individuals, Cohort norm)
    {
        if (norm.Count < NormBands.FewestToFlag)
        {
            yield return $"The norm is too small to flag anyone: with {norm.Count} individuals p is at least "
                + $"{Words.Number(1.0 / (norm.Count + 1))}. It needs {NormBands.FewestToFlag} to reach 0.05.";
        }

        int[] everyone = Vectors.Range(0, individuals.Count);
        string Named(int[] some) => Words.QuotedList(some.Select(one => individuals.Names[one]), MostNamed);
        int usual = norm.Trials.Order().ElementAt(norm.Count / 2);
        if (Array.FindAll(everyone, one => 2 * individuals.Trials[one] <= usual) is [_, ..] few)
        {
            yield return $"The norm's people have about {usual} trials each, and {Named(few)} at most half as many. "
                + "A mean of fewer trials is noisier, and is flagged too often.";
        }

        if (Array.FindAll(everyone, one => IsMember(individuals, one, norm)) is [_, ..] members)
        {
            yield return $"The norm itself holds {Named(members)}, which hides a departure. Leave them out of it.";
        }
    }

    /// <summary>The doubts that lie in a cohort's labels.</summary>
    public static IEnumerable<string> LabelWarnings(Cohort cohort, bool isNorm)
    {
        DesignTable table = cohort.Table;
        string[] varying = [.. table.Names.Where(name => table[name].Distinct().Skip(1).Any())];
        bool CountsTrials(string name) => UnusedLabelsCheck.CountsTrials(name, table[name]);
        bool Repeats(string name) => table[name].Distinct().Count() < table.Count;
        if (cohort.Subject is { } subject)
        {
            bool ChangesWithin(string name) =>
                table[name].Index().DistinctBy(row => (subject.Level(row.Index), row.Item)).Count() > cohort.Count;
            bool IsCondition(string name) => name != subject.Name && Repeats(name) && !CountsTrials(name);
            foreach (string name in varying.Where(IsCondition).Where(ChangesWithin))
            {
                yield return $"{Words.Quote(name)} changes within subjects, and those curves were averaged as trials. "
                    + $"Choose one with {Spelling.Name("Where")}, or test all with {Spelling.Name("Signals")}.";
            }
        }
        else if (isNorm)
        {
            string[] repeating = [.. table.Names.Where(Repeats)];
            string? people = repeating.FirstOrDefault(ColumnWords.NamePeople);
            if (people is not null || repeating.Intersect(varying).Any(CountsTrials))
            {
                string setting = people is null
                    ? Spelling.Pattern("subject", "COLUMN")
                    : Scanner.Setting("subject", people);
                yield return $"The norm looks like repeated measures, which flags new people too often. Add {setting}.";
            }
        }
    }

    private static bool IsMember(Cohort individuals, int one, Cohort norm)
    {
        bool IsSame(int member) =>
            norm.Curves.Zip(individuals.Curves).All(signal => signal.First[member].SequenceEqual(signal.Second[one]));
        return Enumerable.Range(0, norm.Count).Any(IsSame);
    }

    private static string Grid(CurveSet curves) =>
        $"{Words.Count(curves.Length, "point")} from {Words.Number(curves.Locations[0], digits: 6)} "
        + $"to {Words.Number(curves.Locations[^1], digits: 6)}";
}
