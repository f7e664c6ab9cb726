namespace MarkovGrove.IO;

/// <summary>
/// Tells the other measurements in a long file from its ids, where the user named none. Taken for an id, a measurement
/// cuts the curves into pieces.
/// </summary>
/// <param name="pieces">The rows, gathered by every column that may be an id.</param>
/// <param name="times">How many different times the file has.</param>
internal sealed class MeasuredColumns(LongCurve[] pieces, int times)
{
    private const int FewestRowsToJudge = 16;
    private const double MostRows = 0.75;

    /// <summary>
    /// Whether the first rows settle it: time runs on, and the column has a new fraction nearly every time. This spares
    /// a large file a piece for each row.
    /// </summary>
    public static bool IsPlainlyOne(Table table, int column, int timeColumn)
    {
        IReadOnlyList<SampleRow> rows = table.Sample;
        int rises = rows.Zip(rows.Skip(1))
            .Count(pair => pair.First.Number(timeColumn) < pair.Second.Number(timeColumn));
        int fractions = rows.Select(row => row.Number(column))
            .Where(number => number is { } value && !double.IsInteger(value))
            .Distinct()
            .Count();
        return rows.Count >= FewestRowsToJudge && Math.Min(rises, fractions) > MostRows * rows.Count;
    }

    /// <summary>The supposed ids that are measurements; none unless the curves are sound without them.</summary>
    /// <param name="supposed">The columns that the pieces were gathered by.</param>
    /// <param name="options">Where they provide for short curves, those may well be meant.</param>
    public LabelColumn[] Among(LabelColumn[] supposed, ReadOptions options)
    {
        List<LabelColumn> ids = [.. supposed];
        bool areTooShort = pieces.Sum(piece => (long)piece.Count) < (long)CurveSet.FewestPoints * pieces.Length;
        if (areTooShort || (!options.DropIncomplete && AreMostlyScraps(Vectors.Range(0, pieces.Length))))
        {
            ids = WithoutBusy(supposed);
        }

        if (options.Resample is null && !options.DropIncomplete && !AreWhole(CurvesBy(ids)))
        {
            ids = WithoutSteps(ids);
        }

        return ids.Count < supposed.Length && !RepeatTimes(CurvesBy(ids)) ? [.. supposed.Except(ids)] : [];
    }

    /// <summary>Takes on the likeliest ids first, and passes over each column that would leave mostly scraps.</summary>
    private List<LabelColumn> WithoutBusy(LabelColumn[] supposed)
    {
        List<LabelColumn> ids = [.. supposed.Where(label => !label.MayBeMeasured)];
        int[] curves = CurvesBy(ids);
        IEnumerable<LabelColumn> doubtful = supposed
            .Except(ids)
            .OrderBy(ChangesInMostRows)
            .ThenBy(HoldsFractions)
            .ThenBy(label => pieces.DistinctBy(label.Of).Count());
        foreach (LabelColumn label in doubtful)
        {
            int[] finer = Refined(curves, label);
            if (!AreMostlyScraps(finer))
            {
                ids.Add(label);
                curves = finer;
            }
        }

        return ids;
    }

    /// <summary>
    /// Passes over columns that change only now and then, as a stimulus does, if every curve then has every time.
    /// </summary>
    private List<LabelColumn> WithoutSteps(List<LabelColumn> supposed)
    {
        // Each column is judged beside the ids before it and all the columns after it.
        int[][] after = new int[supposed.Count + 1][];
        after[^1] = new int[pieces.Length];
        for (int i = supposed.Count - 1; i >= 0; i--)
        {
            after[i] = Refined(after[i + 1], supposed[i]);
        }

        var ids = new List<LabelColumn>();
        int[] curves = after[^1];
        foreach ((int i, LabelColumn label) in supposed.Index())
        {
            int[] without = Numbered(curves.Zip(after[i + 1]));
            if (!label.MayBeMeasured || Lengths(without).Max() > times)
            {
                ids.Add(label);
                curves = Refined(curves, label);
            }
        }

        // Trials numbered 1, 2, 3 that follow one another on one clock would also make one whole curve.
        bool mayJoinTrials = !supposed.Except(ids).Any(HoldsFractions) && AreUnbroken(CurvesBy(supposed));
        return AreWhole(curves) && !mayJoinTrials ? ids : supposed;
    }

    private static int[] Numbered<T>(IEnumerable<T> keys)
        where T : notnull
    {
        var numbers = new Dictionary<T, int>();
        return [.. keys.Select(key => numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key])];
    }

    /// <summary>The number of each piece's curve, if these columns are the ids.</summary>
    private int[] CurvesBy(IEnumerable<LabelColumn> ids) => ids.Aggregate(new int[pieces.Length], Refined);

    private int[] Refined(int[] curves, LabelColumn label) => Numbered(curves.Zip(pieces.Select(label.Of)));

    private long[] Lengths(int[] curves)
    {
        long[] lengths = new long[curves.Max() + 1];
        foreach ((int curve, LongCurve piece) in curves.Zip(pieces))
        {
            lengths[curve] += piece.Count;
        }

        return lengths;
    }

    private bool AreMostlyScraps(int[] curves)
    {
        long[] lengths = Lengths(curves);
        return 2 * lengths.Count(length => length < CurveSet.FewestPoints) > lengths.Length;
    }

    private bool AreWhole(int[] curves) => Lengths(curves).All(length => length >= times);

    /// <summary>Whether each curve's times follow one another in the file, with none left out.</summary>
    private bool AreUnbroken(int[] curves) =>
        curves
            .Zip(pieces)
            .GroupBy(pair => pair.First, pair => pair.Second)
            .Select(curve => curve.SelectMany(piece => piece.Codes).ToArray())
            .All(codes => codes.Max() - codes.Min() < codes.Length);

    private bool RepeatTimes(int[] curves)
    {
        var seen = new HashSet<(int Curve, int Code)>();
        return curves.Zip(pieces).Any(pair => pair.Second.Codes.Any(code => !seen.Add((pair.First, code))));
    }

    private bool ChangesInMostRows(LabelColumn label) =>
        2 * pieces.Zip(pieces.Skip(1)).Count(pair => label.Of(pair.First) != label.Of(pair.Second)) > pieces.Length;

    private bool HoldsFractions(LabelColumn label) =>
        pieces.Any(piece => NaturalOrder.Number(label.Of(piece).Replace(',', '.')) is { } n && !double.IsInteger(n));
}
