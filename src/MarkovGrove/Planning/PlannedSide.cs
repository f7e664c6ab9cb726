namespace MarkovGrove;

/// <summary>Checks that a one-sided plan has something to find.</summary>
internal static class PlannedSide
{
    /// <summary>Names the terms that stay two-sided, and refuses a direction that no term or effect takes.</summary>
    public static string[] Warnings(Pilot pilot, int[] terms, PowerOptions options)
    {
        if (options.Alternative == Alternative.TwoSided)
        {
            return [];
        }

        // A pilot without terms plans two groups.
        bool IsUndirected(int term) => pilot.Design.Terms.Count > 0 && pilot.Layout.Model.ColumnsOf(term).Length > 1;
        string[] undirected = [.. terms.Where(IsUndirected).Select(term => pilot.Design.Terms[term].Name)];
        string option = Spelling.Name(nameof(options.Alternative));
        string names = Words.List(undirected);
        InputException.Require(
            undirected.Length < terms.Length,
            $"{option} needs a term with one direction, and {names} compares more than two levels. "
                + $"Keep two of them, or leave out {option}."
        );
        RequireEffectOnThatSide(options);
        return undirected.Length == 0
            ? []
            : [$"{names}: more than two levels have no one direction, so the plan is two-sided despite {option}."];
    }

    private static void RequireEffectOnThatSide(PowerOptions options)
    {
        // An effect of zero is allowed, since it shows the test's error rate.
        int sign = options.Alternative == Alternative.Greater ? 1 : -1;
        double[] along = [.. options.Effect?.Select(value => sign * value) ?? []];
        InputException.Require(
            along.Any(value => value > 0) || along.All(value => value == 0),
            $"{Spelling.Name(nameof(options.Effect))} is nowhere {(sign > 0 ? "above" : "below")} zero, so "
                + $"{Spelling.Setting(nameof(options.Alternative), options.Alternative)} cannot find it. "
                + "It is the last level less the first: change its sign, or the direction."
        );
    }
}
