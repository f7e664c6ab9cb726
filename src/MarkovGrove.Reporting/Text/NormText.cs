using MarkovGrove.IO;

namespace MarkovGrove.Reporting;

/// <summary>A comparison to a norm in plain words, for the terminal and the page alike.</summary>
internal static class NormText
{
    public const string BandAndTest =
        "The p-value decides. The band looks only at single points, while the test also sees broad shifts, slopes and "
        + "peaks; so a flagged curve can lie inside the band, and a curve can leave it without being flagged.";

    private const int MostStretches = 4;

    /// <summary>The indices of the individuals, with the most unusual first.</summary>
    public static IEnumerable<int> Ranked(NormResult result) =>
        Enumerable
            .Range(0, result.Compared.Count)
            .OrderBy(one => result.Compared[one].PValue)
            .ThenByDescending(one => result.Compared[one].Departures.Max(own => Math.Abs(own.LargestDeviation)));

    public static string Overview(NormResult result)
    {
        int count = result.Compared.Count;
        string norm =
            $"The norm has {result.NormSize} individuals, so p is at least "
            + $"{Numbers.PValue(result.SmallestPValue)}.";
        if (count == 1 || IsTooSmall(result))
        {
            return norm;
        }

        double byChance = count * NormBands.FlaggedRanks(result.NormSize) * result.SmallestPValue;
        return $"{result.Compared.Count(IsFlagged)} of {count} are outside the norm; if all belonged to it, "
            + $"{Words.Number(byChance, digits: 2)} would be on average. {norm}";
    }

    public static Finding Of(NormResult result, int individual)
    {
        ComparedCurve compared = result.Compared[individual];
        string verdict = IsFlagged(compared) ? "is outside the norm" : "is not shown to be outside the norm";
        if (IsTooSmall(result))
        {
            verdict = "cannot be judged by so small a norm";
        }

        Stretch[] largest = [.. compared.Stretches.OrderByDescending(stretch => Math.Abs(stretch.RelativeSize))];
        List<string> details = [.. largest.Take(MostStretches).Select(stretch => Sentence(result, stretch))];
        if (largest.Length > MostStretches)
        {
            details.Add($"And {largest.Length - MostStretches} more in stretches.csv.");
        }

        if (largest is [{ Signal: not null }, ..])
        {
            details.Insert(0, $"It shows in {Words.List(largest.Select(stretch => stretch.Signal!).Distinct())}.");
        }

        string headline = $"{Words.Quote(compared.Name)} {verdict} (p = {Numbers.PValue(compared.PValue)})";
        return new Finding(headline, IsFlagged(compared), Evidence(result, compared), details);
    }

    public static string BandName(NormResult result) => $"{Words.Number(100 * result.BandLevel)}% prediction band";

    public static string Methods(NormResult result, Provenance provenance)
    {
        int signals = result.Individuals.Signals.Count;
        string?[] sentences =
        [
            MethodsText.Preparation(provenance),
            provenance.ValueOf("--subject") is null ? null : "Each person's trials were averaged.",
            $"Each individual was compared to a norm of {result.NormSize} with MarkovGrove {provenance.Version}.",
            "The individual and the members were each scored against the rest by a weighted mean of Bayes factors: "
                + "those of their most unusual point, and of their most unusual level, slope and peak at each of "
                + "several doubling widths, with each log scaled by its median among the curves.",
            signals > 1 ? $"The score was the largest over {signals} signals." : null,
            "The p-value is the individual's rank among these scores, which is exact if they are exchangeable; "
                + "it is not adjusted for the number of individuals compared.",
            $"The {BandName(result)} is simultaneous, for one new individual, and was calibrated on the members' "
                + "largest leave-one-out studentised deviations.",
        ];
        return MethodsText.Join(sentences);
    }

    private static bool IsFlagged(ComparedCurve compared) => compared.PValue <= TermTest.Level;

    private static bool IsTooSmall(NormResult result) => result.NormSize < NormBands.FewestToFlag;

    private static string Evidence(NormResult result, ComparedCurve compared)
    {
        (int signal, Departure farthest) = compared
            .Departures.Index()
            .MaxBy(own => Math.Abs(own.Item.LargestDeviation));
        string of = result.Individuals.Signals.Count > 0 ? $" in {result.Individuals.Signals[signal]}" : "";
        string at = Places.At(result.Individuals.Curves[0], farthest.LargestAt);
        int outside = compared.Departures.Sum(departure => departure.PointsOutsideBand);
        string band = outside == 0 ? "inside" : $"{Words.Count(outside, "point")} outside";
        return $"Largest deviation {Numbers.Signed(farthest.LargestDeviation)} SD{of} at {at}; "
            + $"{band} the {BandName(result)}.";
    }

    private static string Sentence(NormResult result, Stretch stretch)
    {
        string how = (stretch.Kind, stretch.Sign > 0) switch
        {
            (StretchKind.Slope, true) => "Rises more, or falls less,",
            (StretchKind.Slope, false) => "Falls more, or rises less,",
            (StretchKind.Peak, true) => "More of a peak",
            (StretchKind.Peak, false) => "More of a dip",
            (StretchKind.Offset, true) => "Higher on average",
            (StretchKind.Offset, false) => "Lower on average",
            (_, true) => "Higher",
            (_, false) => "Lower",
        };
        string of = stretch.Signal is null ? "" : $" in {stretch.Signal}";
        string relative = Words.Number(Math.Abs(stretch.RelativeSize), digits: 2);
        return $"{how}{of} {Places.Between(result.Individuals.Curves[0], Extent.Of(stretch))}, "
            + $"by {Words.Number(Math.Abs(stretch.Size))} ({relative} SD).";
    }
}
