using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>A power analysis in words, for the terminal and the page alike.</summary>
internal static class PowerText
{
    public const string Limits =
        "The intervals hold the simulation's error alone. Another pilot would give other numbers, "
        + "and more so where the effect too comes from the pilot.";

    public static double[] Targets { get; } = [0.8, 0.9];

    /// <summary>What a size counts.</summary>
    public static string Unit(PowerResult result) => result.Groups > 1 ? "subjects in each group" : "subjects";

    public static string Design(PowerResult result)
    {
        string groups = result.Groups > 1 ? $"{result.Groups} equal groups" : "one group";
        return result.Conditions > 1 ? $"{groups}, each subject measured in {result.Conditions} conditions" : groups;
    }

    public static Finding FindingOf(PowerResult result, TermPower term)
    {
        string needs = string.Join("; ", Targets.Select(target => Need(result, term, target)));
        string headline = term.IsDoubtful ? "the pilot shows too little to plan on" : needs;
        string evidence = $"For {Effect(result, term)}.";
        string Line(PowerPoint point) => $"{point.Size} {Unit(result)}: {Percent(point.Power)} ({Interval(point)})";
        return new Finding($"{term.Name}: {headline}", !term.IsDoubtful, evidence, [.. term.Points.Select(Line)]);
    }

    /// <summary>A paragraph to paste into a grant application.</summary>
    public static string Grant(PowerResult result, Provenance provenance)
    {
        string variances = result.Options.Variances == Variances.Equal ? "assuming equal" : "allowing unequal";
        return MethodsText.Join([
            $"We plan a study of {Design(result)}, with the formula {result.Formula}.",
            $"Whole curves will be compared {MethodsText.ByFunctionalAnova(new AnovaOptions(), provenance)}, "
                + $"with its resampling test at the 5% level, {variances} spread.",
            Side(result.Options.Alternative),
            $"We estimated power by simulating that test ({PowerSimulation.Resamples} resamples) on "
                + $"{result.Options.Runs} studies of each size, made from the residual curves of a pilot of "
                + $"{result.PilotSubjects} subjects.",
            MethodsText.Preparation(provenance),
            .. result.Terms.Select(term => Claim(result, term)),
            $"The Monte Carlo standard error is at most {Words.Number(50 / Math.Sqrt(result.Options.Runs), 2)} "
                + "percentage points, and leaves out the pilot's own sampling error.",
            $"The random seed was {result.Options.Seed}.",
        ]);
    }

    /// <summary>The direction of a one-sided test, as a sentence; null for a two-sided one.</summary>
    private static string? Side(Alternative alternative)
    {
        if (alternative == Alternative.TwoSided)
        {
            return null;
        }

        string side = alternative == Alternative.Greater ? "above" : "below";
        return "For a term with one direction the test will be one-sided: it asks whether the later level less the "
            + $"earlier, or the slope, is {side} zero anywhere.";
    }

    private static string Claim(PowerResult result, TermPower term)
    {
        if (term.IsDoubtful)
        {
            return $"The pilot showed too little of {term.Name} to plan on (p = {PilotP(term)}).";
        }

        string needs = string.Join(", and ", Targets.Select(target => Need(result, term, target)));
        return $"For {term.Name}, given {Effect(result, term)}, {needs}.";
    }

    private static string Need(PowerResult result, TermPower term, double target)
    {
        string count = term.SizeFor(target) switch
        {
            null => $"more than {term.Points[^1].Size}",
            int size when size == term.Points[0].Size => $"at most {size}",
            int size => $"{size}",
        };
        return $"{Percent(target)} power needs {count} {Unit(result)}";
    }

    private static string Effect(PowerResult result, TermPower term)
    {
        if (result.Options.Effect is not { } effect)
        {
            return $"the pilot's own effect (p = {PilotP(term)}), shrunk at each scale to remove the noise it holds";
        }

        string peak = Numbers.Signed(effect.MaxBy(Math.Abs));
        bool isConstant = effect.Min() == effect.Max();
        string size = isConstant ? $"of {peak} all along the curve" : $"curve that reaches {peak}";
        return $"an effect {size}, as {term.Contrast}";
    }

    private static string PilotP(TermPower term) => Numbers.PValue(term.PilotPValue ?? 1);

    private static string Interval(PowerPoint point) => $"{Percent(point.Lower)} to {Percent(point.Upper)}";

    private static string Percent(double share) => Numbers.Percent(Math.Round(share, digits: 2));
}
