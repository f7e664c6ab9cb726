namespace MarkovGrove.IO;

/// <summary>The columns of a wide table that make up the curve, in the order of their locations.</summary>
/// <param name="Columns">Their indices.</param>
/// <param name="Locations">The location of each.</param>
/// <param name="Label">What the locations measure.</param>
internal sealed record CurveColumns(int[] Columns, double[] Locations, string Label)
{
    // An end of the curve is a stray if the rest is even, and it lies more than this many steps away.
    private const int StraySteps = 10;
    private const int FewestToJudgeStrays = 8;

    /// <summary>The remedy for any doubt about which columns they are.</summary>
    public static string Remedy => $"Say which columns are the curve with {Spelled.CurveFirstLast}";

    /// <inheritdoc cref="RawStudy.AreCounted"/>
    public bool AreCounted { get; private init; }

    /// <summary>Takes the locations of columns from their names, or counts them if the names give none.</summary>
    /// <remarks>
    /// Names sorted as text (t1, t10, t2) are put right. Any other disorder, or a stray number at an end, may be a
    /// column that is no point, and is refused unless the user chose the columns.
    /// </remarks>
    public static CurveColumns Locate(Table table, int[] columns, ReadOptions options)
    {
        var counted = new CurveColumns(columns, CurveSet.DefaultLocations(columns.Length), RawStudy.PlainLocationLabel)
        {
            AreCounted = true,
        };
        if (!table.HasHeader || columns.Length < 2 || FromNames(table, columns, options) is not { } named)
        {
            return counted;
        }

        int[] order = [.. Enumerable.Range(0, columns.Length).OrderBy(i => named.Locations[i])];
        double[] sorted = Array.ConvertAll(order, i => named.Locations[i]);
        bool isOrderly = Spacing.IsMonotone(named.Locations) || Spacing.IsEvenlyIncreasing(sorted);
        int? suspect = isOrderly ? StrayEnd(sorted, order) : FirstOutOfStep(named.Locations);
        if (suspect is { } at && options.Curve is null)
        {
            string[] neighbours = table.NamesOf(columns[Math.Max(0, at - 1)..(at + 1)]);
            throw new InputException(
                $"The curve's columns are repeated or out of step at {Words.QuotedList(neighbours)}. {Remedy}."
            );
        }

        return isOrderly ? new CurveColumns(Array.ConvertAll(order, i => columns[i]), sorted, named.Label) : counted;
    }

    /// <summary>Whether a name is shaped like a date or a clock time.</summary>
    public static bool LooksLikeTime(string name)
    {
        if (name is not [>= '0' and <= '9', ..])
        {
            return name is ['-' or '−', ..] && ClockTimes.IsOne(name);
        }

        bool hasMarks = name.Contains(':', StringComparison.Ordinal) || name.Count(c => c is '-' or '/' or '.') == 2;
        return hasMarks && NumberReader.Guess(name) is null;
    }

    /// <summary>Names as dates or clock times; null if they are not all of one kind.</summary>
    public static TimeAxis? AsTimes(string[] names, ReadOptions options) =>
        TimeAxis.Read(names, new NumberReader(options.DecimalMark, separator: null), options.DateOrder, out _);

    private static CurveColumns? FromNames(Table table, int[] columns, ReadOptions options)
    {
        string[] names = AsGivenToR(table.NamesOf(columns), options.Curve);
        if (LooksLikeTime(names[0]) && AsTimes(names, options) is { } times)
        {
            return new CurveColumns(columns, times.Values, times.Label("time"));
        }

        if (NumberedHeader.AsWritten(names) is not [NumberedHeader first, ..] headers)
        {
            return null;
        }

        string label = RawStudy.PlainLocationLabel + (first.Unit.Length > 0 ? $" ({first.Unit})" : "");
        return new CurveColumns(columns, Array.ConvertAll(headers, header => header.Location), label);
    }

    /// <summary>The names before R changed them. Where that is in doubt, the spelling of the range decides.</summary>
    private static string[] AsGivenToR(string[] names, string? range)
    {
        string[][] readings = RNames.Readings(names);
        if (readings is [string[] only])
        {
            return only;
        }

        static string RangeOf(string[] reading) => $"{reading[0]}:{reading[^1]}";
        bool IsChosen(string[] reading) => RangeOf(reading).Equals(range, StringComparison.OrdinalIgnoreCase);
        IEnumerable<string> choices = readings.Select(reading => Spelled.CurveAs(RangeOf(reading)));
        return Array.Find(readings, IsChosen)
            ?? throw new InputException(
                $"The columns {Words.Quote(names[0])} to {Words.Quote(names[^1])} can be read in more than one way, "
                    + $"since R writes a dot for a sign, a colon or a slash. Add {string.Join(" or ", choices)}."
            );
    }

    /// <summary>The first location whose step is not in the direction of the step in the middle.</summary>
    private static int FirstOutOfStep(double[] locations)
    {
        double StepTo(int at) => locations[at] - locations[at - 1];
        bool IsInStep(int at) => StepTo(at) * StepTo(locations.Length / 2) > 0;
        return Enumerable.Range(1, locations.Length - 1).FirstOrDefault(at => !IsInStep(at), defaultValue: 1);
    }

    /// <summary>The place in the file's order of a lowest or highest location that lies far from the rest.</summary>
    private static int? StrayEnd(double[] sorted, int[] order)
    {
        if (sorted.Length < FewestToJudgeStrays)
        {
            return null;
        }

        if (Spacing.IsEvenlyIncreasing(sorted.AsSpan(1)) && IsFar(sorted[0], sorted[1], sorted[2]))
        {
            return order[0];
        }

        if (Spacing.IsEvenlyIncreasing(sorted.AsSpan(..^1)) && IsFar(sorted[^1], sorted[^2], sorted[^3]))
        {
            return order[^1];
        }

        return null;
    }

    private static bool IsFar(double end, double neighbour, double inner) =>
        Math.Abs(end - neighbour) > StraySteps * Math.Abs(neighbour - inner);
}
