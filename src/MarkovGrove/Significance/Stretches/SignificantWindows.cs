namespace MarkovGrove;

/// <summary>A window in which a term shows.</summary>
/// <param name="Points">Where it lies.</param>
/// <param name="Kind">What it measures.</param>
/// <param name="Surprise">How clearly it shows the term, on the scale that all windows share.</param>
/// <param name="PValue">The share of arrangements in which any window at all is as surprising.</param>
internal sealed record SignificantWindow(PointRange Points, StretchKind Kind, double Surprise, double PValue);

/// <summary>Tests every window against the most surprising window of each arrangement.</summary>
/// <remarks>
/// That holds the family-wise error over all windows. They are looked at only once the term is significant, which
/// costs no error, so they have the whole level to themselves.
/// </remarks>
internal static class SignificantWindows
{
    /// <summary>A window of more than this share of the curve says little about place.</summary>
    public const double WidestUseful = 0.25;

    // The shares of the error that the single points and a family of wide windows get, against any other family.
    private const double PointsWeight = 6;
    private const double WideWeight = 0.1;

    /// <summary>The bar that windows must clear: the largest weighted surprise of each arrangement, sorted.</summary>
    /// <param name="tests">
    /// The resamples of all the tests whose windows are looked at, with shared arrangements.
    /// </param>
    public static double[] Bar(IReadOnlyList<Resamples> tests)
    {
        double[] largest = new double[tests[0].Count];
        Array.Fill(largest, double.NegativeInfinity);
        foreach (Resamples resamples in tests)
        {
            Surprises surprises = Surprises.Of(resamples);
            foreach ((int f, double logWeight) in LogWeights(resamples.Families).Index())
            {
                Vectors.RaiseTo(largest, surprises.Values.Row(Statistic.FirstWindow + f), logWeight);
            }
        }

        Array.Sort(largest);
        return largest;
    }

    /// <summary>The significant windows in sets of about one width, the narrowest first.</summary>
    /// <param name="resamples">The test's statistics.</param>
    /// <param name="shares">For each family, the share of each window that the observed design explains.</param>
    /// <param name="bar">The <see cref="Bar"/>.</param>
    public static List<SignificantWindow[]> Find(Resamples resamples, double[][] shares, double[] bar)
    {
        WindowFamily[] families = resamples.Families;
        Surprises surprises = Surprises.Of(resamples);
        double[] logWeights = LogWeights(families);

        // Nothing below the value that just over 5% of the arrangements reach can be significant.
        double critical = bar[Math.Max(0, bar.Length - 1 - (int)(TermTest.Level * bar.Length))];
        SignificantWindow[] SignificantIn(int f)
        {
            WindowFamily family = families[f];
            var found = new List<SignificantWindow>();
            for (int window = 0; window < family.Count; window++)
            {
                double surprise = surprises.OfObserved(Statistic.FirstWindow + f, shares[f][window]) + logWeights[f];
                if (surprise >= critical && UpperTail.Share(bar, surprise) is <= TermTest.Level and var pValue)
                {
                    found.Add(new SignificantWindow(PointsOf(family, window), KindOf(family.Shape), surprise, pValue));
                }
            }

            return [.. found];
        }

        // Slopes and peaks of one scale form one set, so that a step is not taken for the half of a peak.
        (int, bool) SetOf(WindowFamily family) => (family.Scale, family.Shape is WindowShape.Slope or WindowShape.Peak);
        SignificantWindow[][] wider =
        [
            .. Enumerable
                .Range(1, shares.Length - 1)
                .GroupBy(f => SetOf(families[f]))
                .Select(set => set.SelectMany(SignificantIn).ToArray()),
        ];
        return [SignificantIn(0), .. wider];
    }

    /// <summary>For each family, the share of each window that the observed design explains.</summary>
    public static double[][] ObservedShares(PreparedTest test)
    {
        Matrix tested = test.ObservedScores(test.Model.Points);
        double[][] shares = Windows.Measure(tested, test.Model.Families, (_, values) => values.ColumnSquares());
        for (int f = 0; f < shares.Length; f++)
        {
            Vectors.Multiply(shares[f], test.Model.WindowPrecisions[f]);
        }

        return shares;
    }

    /// <summary>The points of one of a family's windows.</summary>
    public static PointRange PointsOf(WindowFamily family, int window)
    {
        int first = window * family.CellWidth;
        return new PointRange(first, first + family.Width - 1);
    }

    /// <summary>The log of each family's share of the error.</summary>
    public static double[] LogWeights(WindowFamily[] families)
    {
        int length = families[0].Count;
        double Weight(WindowFamily family) =>
            family.Shape == WindowShape.Point ? PointsWeight
            : family.Width > WidestUseful * length ? WideWeight
            : 1;
        return [.. families.Select(family => Math.Log(Weight(family)))];
    }

    private static StretchKind KindOf(WindowShape shape) =>
        shape switch
        {
            WindowShape.Slope => StretchKind.Slope,
            WindowShape.Peak => StretchKind.Peak,
            _ => StretchKind.Level,
        };
}
