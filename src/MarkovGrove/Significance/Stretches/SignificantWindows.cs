namespace MarkovGrove;

/// <summary>A window in which a term shows.</summary>
/// <param name="Points">Where it lies.</param>
/// <param name="Kind">What it measures.</param>
/// <param name="Evidence">Its weighted log Bayes factor.</param>
/// <param name="PValue">The share of arrangements in which any window at all has as much.</param>
internal sealed record SignificantWindow(PointRange Points, StretchKind Kind, double Evidence, double PValue);

/// <summary>Tests every window against the clearest window of each arrangement.</summary>
/// <remarks>
/// That holds the family-wise error over all windows. They are looked at only once the term is significant, which
/// costs no error, so they have the whole level to themselves.
/// </remarks>
internal static class SignificantWindows
{
    /// <summary>A window of more than this share of the curve says little about place.</summary>
    public const double WidestUseful = 0.25;

    /// <summary>The bar that windows must clear: the clearest one of any member in each arrangement, sorted.</summary>
    public static double[] Bar(IEnumerable<MemberScores> members)
    {
        double[] bar = Counter.Best(members.Select(member => member.Clearest));
        Array.Sort(bar);
        return bar;
    }

    /// <summary>The significant windows in sets of about one width, the narrowest first.</summary>
    public static List<SignificantWindow[]> Find(Statistics statistics, double[] bar)
    {
        IEnumerable<SignificantWindow> SignificantIn(ScoredFamily family)
        {
            for (int window = 0; window < family.Observed.Length; window++)
            {
                double evidence = statistics.Factor.Log(family.Observed[window]) + family.LogPlaceWeight;
                if (Counter.OfDoubles.PValueAmongSorted(bar, evidence) is <= TermTest.Level and var pValue)
                {
                    yield return new SignificantWindow(
                        family.Windows.PointsOf(window),
                        family.Windows.Kind,
                        evidence,
                        pValue
                    );
                }
            }
        }

        // Slopes and peaks of one scale form one set, so that a step is not taken for the half of a peak.
        (int, WindowShape) SetOf(ScoredFamily family) =>
            (family.Windows.CellWidth, family.Windows.IsLevel ? family.Windows.Shape : WindowShape.Slope);
        return [.. statistics.Windows.GroupBy(SetOf).Select(set => set.SelectMany(SignificantIn).ToArray())];
    }
}
