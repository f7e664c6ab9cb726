namespace MarkovGrove.Reporting;

/// <summary>Stretches in the user's terms: what differs, between which levels, in which direction, and by how much.</summary>
internal static class StretchText
{
    public const string Caveat = "A stretch shows that a difference is there, not that there is none elsewhere.";

    /// <summary>How to read the sentences below.</summary>
    public const string Legend = Caveat + " SD is the spread between curves there.";

    /// <summary>The stretches that say most first: those that are large against the spread, and long.</summary>
    public static IEnumerable<Stretch> ByImportance(IEnumerable<Stretch> stretches, double step) =>
        stretches.OrderByDescending(stretch =>
            Math.Abs(stretch.RelativeSize) * Math.Sqrt(stretch.To - stretch.From + step)
        );

    /// <summary>A sentence for each of a term's most important stretches, and a count of the rest.</summary>
    public static IEnumerable<string> Sentences(AnovaResult result, TermResult term, int most)
    {
        Stretch[] real = [.. term.Stretches.Where(stretch => !stretch.IsPossibleArtefact)];

        // An offset is one finding, in however many stretches it shows.
        Stretch[] shown =
        [
            .. ByImportance(real, Places.Step(result.Curves))
                .DistinctBy(stretch => stretch.Kind == StretchKind.Offset ? stretch.Contrast : (object)stretch)
                .Take(most),
        ];
        foreach (Stretch stretch in shown)
        {
            yield return Sentence(result, stretch);
        }

        if (real.Length > shown.Length)
        {
            yield return $"{real.Length - shown.Length} more in stretches.csv.";
        }
    }

    /// <summary>The place and size of a term's possible artefacts; null if it has none.</summary>
    public static string? Artefacts(AnovaResult result, TermResult term)
    {
        Stretch[] slight = [.. term.Stretches.Where(stretch => stretch.IsPossibleArtefact)];
        if (slight.Length == 0)
        {
            return null;
        }

        Stretch largest = slight.MaxBy(stretch => Math.Abs(stretch.RelativeSize))!;
        var spans = Places.Joined(
            slight.Select(stretch => (stretch.From, stretch.To)),
            2.5 * Places.Step(result.Curves)
        );
        string places = Words.List(spans.Select(span => Places.Between(result.Curves, span.From, span.To)), 3);
        return $"Possible artefact {places}: {largest.Contrast} differs by just {Amount(largest)}, over a few points.";
    }

    /// <summary>A stretch in a few words, for a table of a scan.</summary>
    public static string Brief(Stretch stretch)
    {
        string place = $"{Words.Number(stretch.From, 10)} to {Words.Number(stretch.To, 10)}";
        string size = $"{Numbers.Signed(stretch.Size)} ({Words.Number(Math.Abs(stretch.RelativeSize), 2)} SD)";
        return $"{place}: {IO.OptionNames.Of(stretch.Kind)} {size}{(stretch.IsPossibleArtefact ? ", possible artefact" : "")}";
    }

    private static string Sentence(AnovaResult result, Stretch stretch)
    {
        CurveSet curves = result.Curves;
        bool isWhole = stretch.From == curves.Locations[0] && stretch.To == curves.Locations[^1];
        string place = isWhole ? "over the whole curve" : Places.Between(curves, stretch.From, stretch.To);
        string claim = Claim(result.Design, stretch);
        return stretch.Kind switch
        {
            StretchKind.Offset when isWhole => $"{claim} {place}: an offset of {Amount(stretch)}.",
            StretchKind.Offset => $"{claim} {place}, by {Amount(stretch)}. It looks like an offset of the whole curve.",
            StretchKind.Level when isWhole => $"{claim} in its mean {place}, by {Amount(stretch)}.",
            StretchKind.Level => $"{claim} {place}, by {Amount(stretch)}{Largest(result, stretch)}.",
            StretchKind.Shape => $"{claim}, by up to {Amount(stretch)}; only the whole curve shows it.",
            _ => $"{claim} {place}, by {Amount(stretch)}.",
        };
    }

    /// <summary>Words that add the largest difference in a stretch, where that is well above its mean.</summary>
    private static string Largest(AnovaResult result, Stretch stretch)
    {
        CurveSet curves = result.Curves;
        if (result.Effects.FirstOrDefault(effect => effect.Name == stretch.Contrast)?.Mean is not { } estimate)
        {
            return "";
        }

        IEnumerable<int> inside = Enumerable
            .Range(0, curves.Length)
            .Where(t => curves.Locations[t] >= stretch.From && curves.Locations[t] <= stretch.To);
        int peak = inside.MaxBy(t => stretch.Sign * estimate[t]);
        return estimate[peak] / stretch.Size > 1.15 && stretch.From < stretch.To
            ? $" on average and {Words.Number(Math.Abs(estimate[peak]))} at {Places.At(curves, curves.Locations[peak])}"
            : "";
    }

    private static string Amount(Stretch stretch) =>
        $"{Words.Number(Math.Abs(stretch.Size))} ({Words.Number(Math.Abs(stretch.RelativeSize), 2)} SD)";

    private static string Claim(Design design, Stretch stretch)
    {
        Term term = design.Terms.First(candidate => candidate.Name == stretch.Term);
        Variable[] members = [.. design.Members(term.Mask).Select(v => design.Variables[v])];
        if (members is [{ IsNumeric: true } covariate])
        {
            return $"With each unit of {covariate.Name}, the curve {Comparison(stretch)}";
        }

        if (members is [Variable factor] && Sides(factor, stretch.Contrast) is var (high, low))
        {
            return $"{high} {Comparison(stretch)} {(stretch.Kind == StretchKind.Shape ? "from" : "than")} {low}";
        }

        return $"{stretch.Contrast} {Behaviour(stretch)}";
    }

    /// <summary>The two levels that a factor's contrast compares. Bare numbers get the factor's name.</summary>
    private static (string High, string Low)? Sides(Variable factor, string contrast)
    {
        bool allPairs = factor.Levels.Count <= StandardContrasts.MostLevelsForAllPairs;
        foreach ((int low, int high) in StandardContrasts.Pairs(factor.Levels.Count, allPairs))
        {
            string bare = $"{factor.Levels[high]} - {factor.Levels[low]}";
            string qualified =
                $"{StandardContrasts.LevelName(factor, high)} - {StandardContrasts.LevelName(factor, low)}";
            if (contrast == bare || contrast == qualified)
            {
                string Named(string level) => NaturalOrder.Number(level) is null ? level : $"{factor.Name} {level}";
                return (Named(factor.Levels[high]), Named(factor.Levels[low]));
            }
        }

        return null;
    }

    /// <summary>What one curve does against another.</summary>
    private static string Comparison(Stretch stretch) =>
        (stretch.Kind, stretch.Sign > 0) switch
        {
            (StretchKind.Shape, _) => "differs in shape",
            (StretchKind.Slope, true) => "slopes more upward",
            (StretchKind.Slope, false) => "slopes more downward",
            (StretchKind.Peak, true) => "has more of a peak",
            (StretchKind.Peak, false) => "has more of a dip",
            (_, true) => "is higher",
            (_, false) => "is lower",
        };

    /// <summary>What the contrast itself does.</summary>
    private static string Behaviour(Stretch stretch) =>
        (stretch.Kind, stretch.Sign > 0) switch
        {
            (StretchKind.Shape, _) => "departs from zero",
            (StretchKind.Slope, true) => "rises",
            (StretchKind.Slope, false) => "falls",
            (StretchKind.Peak, true) => "has a peak",
            (StretchKind.Peak, false) => "has a dip",
            (_, true) => "is positive",
            (_, false) => "is negative",
        };
}
