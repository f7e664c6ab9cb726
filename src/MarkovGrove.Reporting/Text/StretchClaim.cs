namespace MarkovGrove.Reporting;

/// <summary>The opening of a sentence about a stretch: what differs, between which levels, and which way.</summary>
internal static class StretchClaim
{
    /// <summary>The claim. Only that of the mean uses the words for its reference.</summary>
    public static string Of(Design design, Stretch stretch, string reference)
    {
        string than = stretch.Kind == StretchKind.Shape ? "from" : "than";
        if (MeanText.IsMean(design, stretch.Term))
        {
            // A constant has no slope or peak of its own to compare with.
            bool isOwnShape =
                reference != MeanText.AnyReference && (stretch.Kind is StretchKind.Slope or StretchKind.Peak);
            return isOwnShape ? $"The mean {Behaviour(stretch)}" : $"The mean {Comparison(stretch)} {than} {reference}";
        }

        Term term = design.Terms.First(candidate => candidate.Name == stretch.Term);
        Variable[] variables = design.VariablesOf(term);
        if (variables is [{ IsNumeric: true } covariate])
        {
            bool isWithin = design.Variables.Any(other => other.MeanOf == covariate.Name);
            string where = isWithin ? " within a subject" : "";
            return $"With each unit of {covariate.InWords}{where}, the curve {Comparison(stretch)}";
        }

        if (variables is [Variable factor] && SidesOf(factor, stretch.Contrast) is { } sides)
        {
            return $"{sides.Added} {Comparison(stretch)} {than} {sides.Subtracted}";
        }

        return $"{stretch.Contrast} {Behaviour(stretch)}";
    }

    /// <summary>The two levels that a factor's contrast compares; null if it is not one level less another.</summary>
    private static Sides? SidesOf(Variable factor, string contrast)
    {
        bool allPairs = factor.Levels.Count <= StandardContrasts.MostLevelsForAllPairs;
        foreach ((int low, int high) in StandardContrasts.Pairs(factor.Levels.Count, allPairs))
        {
            string bare = $"{factor.Levels[high]} - {factor.Levels[low]}";
            string qualified =
                $"{StandardContrasts.LevelName(factor, high)} - {StandardContrasts.LevelName(factor, low)}";
            if (contrast == bare || contrast == qualified)
            {
                return new Sides(InSentence(factor, high), InSentence(factor, low));
            }
        }

        return null;
    }

    /// <summary>A level's label. A bare number gets the factor's name.</summary>
    private static string InSentence(Variable factor, int level)
    {
        string label = factor.Levels[level];
        return NaturalOrder.Number(label) is null ? label : $"{factor.Name} {label}";
    }

    /// <summary>What one curve does against another.</summary>
    private static string Comparison(Stretch stretch)
    {
        bool isPositive = stretch.Sign > 0;
        return stretch.Kind switch
        {
            StretchKind.Shape => "differs in shape",
            StretchKind.Slope => isPositive ? "slopes more upward" : "slopes more downward",
            StretchKind.Peak => isPositive ? "has more of a peak" : "has more of a dip",
            _ => isPositive ? "is higher" : "is lower",
        };
    }

    /// <summary>What the contrast itself does.</summary>
    private static string Behaviour(Stretch stretch)
    {
        bool isPositive = stretch.Sign > 0;
        return stretch.Kind switch
        {
            StretchKind.Shape => "departs from zero",
            StretchKind.Slope => isPositive ? "rises" : "falls",
            StretchKind.Peak => isPositive ? "has a peak" : "has a dip",
            _ => isPositive ? "is positive" : "is negative",
        };
    }

    private sealed record Sides(string Added, string Subtracted);
}
