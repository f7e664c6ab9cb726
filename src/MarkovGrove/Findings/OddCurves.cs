namespace MarkovGrove;

/// <summary>Notices curves that are probably not data: a failed trial, or a column of something else.</summary>
internal static class OddCurves
{
    // A curve is far if no ordinary one is within this many times the usual distance between curves.
    private const double FarFactor = 4;

    // Fewer curves than this have no usual distance.
    private const int FewestToJudge = 5;

    // Curves that lie apart are not odd if they are more than this share of all.
    private const double LargestOddShare = 0.2;

    private const int MostNamed = 4;

    /// <summary>The warnings. Under a design, a whole cell that lies apart is an effect, and draws none.</summary>
    public static IEnumerable<string> Warnings(CurveSet curves, Design? design)
    {
        int[] constant = Constant(curves);
        if (constant.Length > 0)
        {
            yield return $"{Subject(curves, constant)} constant, unlike the others. Check for a failed recording.";
        }

        int[] far = [.. Far(curves, design).Except(constant)];
        if (far.Length > 0)
        {
            yield return $"{Subject(curves, far)} far from all the others. Check for an error, or another signal.";
        }
    }

    private static string Subject(CurveSet curves, int[] odd)
    {
        string names = Words.QuotedList(odd.Select(curve => curves.Names[curve]), MostNamed);
        return odd.Length == 1 ? $"Curve {names} is" : $"Curves {names} are";
    }

    private static int[] Constant(CurveSet curves)
    {
        int[] all = Vectors.Range(0, curves.Count);
        int[] constant = [.. all.Where(curve => !curves[curve].ContainsAnyExcept(curves[curve][0]))];
        if (constant.Length == 0 || constant.Length == all.Length)
        {
            return [];
        }

        // Among sparse counts, a curve without a single one is ordinary.
        bool IsSparse(int curve) => 2 * curves[curve].Count(0.0) > curves.Length;
        int[] others = [.. all.Except(constant)];
        return 2 * others.Count(IsSparse) > others.Length ? [] : constant;
    }

    private static int[] Far(CurveSet curves, Design? design)
    {
        if (curves.Count < FewestToJudge)
        {
            return [];
        }

        int[] all = Vectors.Range(0, curves.Count);
        int central = Central(curves);
        double[] distances = [.. all.Select(curve => Distance(curves[curve], curves[central]))];
        double usual = Vectors.Median([.. distances.Where((_, curve) => curve != central)]);
        double limit = FarFactor * usual;
        int[] apart = [.. all.Where(curve => distances[curve] > limit)];
        if (apart.Length == 0 || usual == 0 || apart.Length > LargestOddShare * all.Length)
        {
            return [];
        }

        int[] ordinary = [.. all.Except(apart)];
        bool IsAlone(int curve) => ordinary.All(other => Distance(curves[curve], curves[other]) > limit);
        return [.. OutsideWholeCells(apart, ordinary, design).Where(IsAlone)];
    }

    /// <summary>The curves that lie apart, without those that make up a cell of the design between them.</summary>
    private static IEnumerable<int> OutsideWholeCells(int[] apart, int[] ordinary, Design? design)
    {
        if (design is null)
        {
            return apart;
        }

        CellKey CellOf(int curve) => design.Cell(curve, design.Factors);
        HashSet<CellKey> mixed = [.. ordinary.Select(CellOf)];
        return apart.GroupBy(CellOf).Where(cell => cell.Count() == 1 || mixed.Contains(cell.Key)).SelectMany(c => c);
    }

    /// <summary>The curve that is nearest to the mean. Unlike the mean, it is not drawn to an odd one.</summary>
    private static int Central(CurveSet curves)
    {
        double[] mean = new double[curves.Length];
        for (int curve = 0; curve < curves.Count; curve++)
        {
            Vectors.AddScaled(mean, 1.0 / curves.Count, curves[curve]);
        }

        return Enumerable.Range(0, curves.Count).MinBy(curve => Distance(curves[curve], mean));
    }

    private static double Distance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double squares = 0;
        for (int t = 0; t < a.Length; t++)
        {
            squares += (a[t] - b[t]) * (a[t] - b[t]);
        }

        return Math.Sqrt(squares);
    }
}
