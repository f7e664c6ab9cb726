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

    /// <summary>The significant windows in sets of about one width, the narrowest first.</summary>
    public static List<SignificantWindow[]> Find(PreparedTest test, Resamples resamples)
    {
        NullModel model = test.Model;
        Surprises surprises = Surprises.Of(resamples);
        double[] logWeights = [.. model.Families.Select(family => Math.Log(Weight(family, model.Points.Rows)))];
        double[] largest = LargestSurprises(surprises, logWeights);
        double[][] shares = ObservedShares(test);

        // Nothing below the value that just over 5% of the arrangements reach can be significant.
        double critical = largest[Math.Max(0, largest.Length - 1 - (int)(TermTest.Level * largest.Length))];
        SignificantWindow[] SignificantIn(int f)
        {
            WindowFamily family = model.Families[f];
            var found = new List<SignificantWindow>();
            for (int window = 0; window < family.Count; window++)
            {
                double surprise = surprises.OfObserved(Statistic.FirstWindow + f, shares[f][window]) + logWeights[f];
                if (surprise >= critical && UpperTail.Share(largest, surprise) is <= TermTest.Level and var pValue)
                {
                    int first = window * family.CellWidth;
                    var points = new PointRange(first, first + family.Width - 1);
                    found.Add(new SignificantWindow(points, KindOf(family.Shape), surprise, pValue));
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
                .GroupBy(f => SetOf(model.Families[f]))
                .Select(families => families.SelectMany(SignificantIn).ToArray()),
        ];
        return [SignificantIn(0), .. wider];
    }

    private static double Weight(WindowFamily family, int length) =>
        family.Shape == WindowShape.Point ? PointsWeight
        : family.Width > WidestUseful * length ? WideWeight
        : 1;

    private static StretchKind KindOf(WindowShape shape) =>
        shape switch
        {
            WindowShape.Slope => StretchKind.Slope,
            WindowShape.Peak => StretchKind.Peak,
            _ => StretchKind.Level,
        };

    /// <summary>The largest weighted surprise of each arrangement, sorted.</summary>
    private static double[] LargestSurprises(Surprises surprises, double[] logWeights)
    {
        double[] largest = new double[surprises.Values.Columns];
        Array.Fill(largest, double.NegativeInfinity);
        for (int f = 0; f < logWeights.Length; f++)
        {
            Vectors.RaiseTo(largest, surprises.Values.Row(Statistic.FirstWindow + f), logWeights[f]);
        }

        Array.Sort(largest);
        return largest;
    }

    /// <summary>For each family, the share of each window that the observed design explains.</summary>
    private static double[][] ObservedShares(PreparedTest test)
    {
        Matrix tested = test.ObservedScores(test.Model.Points);
        double[][] shares = Windows.Measure(tested, test.Model.Families, (_, values) => values.ColumnSquares());
        for (int f = 0; f < shares.Length; f++)
        {
            Vectors.Multiply(shares[f], test.Model.WindowPrecisions[f]);
        }

        return shares;
    }
}
