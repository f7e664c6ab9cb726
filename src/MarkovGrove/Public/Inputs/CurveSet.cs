namespace MarkovGrove;

/// <summary>Curves that were all measured at the same locations.</summary>
public sealed class CurveSet
{
    internal const int FewestPoints = 4;
    internal const double LargestValue = 1e100;

    // A location that misses the end of a range by this share of a step has only been rounded.
    private const double RoundingShare = 1e-3;
    private const int LocationDigits = 8;

    /// <summary>Copies the curves, one array for each.</summary>
    /// <param name="curves">The values; all finite, and at least four for each curve.</param>
    /// <param name="locations">Where each point lies, increasing. The default is 1, 2, 3 and so on.</param>
    /// <param name="names">A name for each curve. The default is its number, from 1.</param>
    public CurveSet(
        IEnumerable<double[]> curves,
        IReadOnlyList<double>? locations = null,
        IReadOnlyList<string>? names = null
    )
        : this(Stack([.. curves]), locations, names) { }

    internal CurveSet(Matrix values, IReadOnlyList<double>? locations = null, IReadOnlyList<string>? names = null)
    {
        InputException.Require(values.Rows > 0, "There are no curves. Give at least one.");
        InputException.Require(
            values.Columns >= FewestPoints,
            $"The curves have {Words.Count(values.Columns, "point")}. Give curves of at least {FewestPoints} points."
        );
        Values = values;
        Locations = locations?.ToArray() ?? DefaultLocations(Length);
        Names = names?.ToArray() ?? DefaultNames(Count);
        InputException.Require(
            Locations.Count == Length,
            $"There are {Locations.Count} locations for {Length} points. Give one for each point."
        );
        InputException.Require(
            Names.Count == Count,
            $"There are {Names.Count} names for {Count} curves. Give one for each curve."
        );
        RequireIncreasing(Locations);
        Magnitude = CheckedMagnitude();
    }

    /// <summary>The number of curves.</summary>
    public int Count => Values.Rows;

    /// <summary>The number of points on each curve.</summary>
    public int Length => Values.Columns;

    /// <summary>Where each point lies, in the user's units.</summary>
    public IReadOnlyList<double> Locations { get; }

    /// <summary>The name of each curve.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>What the locations measure, for axis labels.</summary>
    public string LocationLabel { get; private set; } = "location";

    /// <summary>What the values measure, for axis labels.</summary>
    public string ValueLabel { get; private set; } = "value";

    /// <summary>A curve in each row.</summary>
    internal Matrix Values { get; }

    /// <summary>The largest absolute value, which sets the size of rounding errors.</summary>
    internal double Magnitude { get; }

    /// <summary>The values of one curve.</summary>
    public ReadOnlySpan<double> this[int curve] => Values.Row(curve);

    /// <summary>The same curves with other axis labels. A null label stays as it is.</summary>
    public CurveSet WithLabels(string? locationLabel, string? valueLabel)
    {
        var copy = (CurveSet)MemberwiseClone();
        copy.LocationLabel = locationLabel ?? LocationLabel;
        copy.ValueLabel = valueLabel ?? ValueLabel;
        return copy;
    }

    /// <summary>The same curves on a part of the axis, with both ends included.</summary>
    /// <param name="from">The first location to keep; null for the start of the axis.</param>
    /// <param name="to">The last location to keep; null for its end.</param>
    /// <exception cref="InputException">Fewer than four points lie in the range.</exception>
    public CurveSet Within(double? from, double? to)
    {
        double[] locations = [.. Locations];
        Range kept = PointsWithin(locations, from, to);
        return new CurveSet(ColumnsOf(Values, kept), locations[kept], Names).WithLabels(LocationLabel, ValueLabel);
    }

    /// <summary>The points of an axis that lie in a range, which must be enough for a curve.</summary>
    internal static Range PointsWithin(double[] locations, double? from, double? to)
    {
        InputException.Require(locations.Length > 0, "There are no curves. Give at least one.");
        double slack = RoundingOf(locations);
        int first = locations.Count(location => location < from - slack);
        int end = locations.Length - locations.Count(location => location > to + slack);
        bool isOrdered = (from ?? double.NegativeInfinity) <= (to ?? double.PositiveInfinity);
        if (isOrdered && end - first >= FewestPoints)
        {
            return first..end;
        }

        string fault = isOrdered ? $"holds {Words.Count(end - first, "point")}" : "does not run from low to high";
        throw new InputException(
            $"{Spelling.Name("Range")} {fault}. The axis runs from {DescribeEnds(locations)}; "
                + $"give a part of it with at least {FewestPoints} points."
        );
    }

    /// <summary>How far a number may lie from one of these locations, and still mean it.</summary>
    internal static double RoundingOf(IReadOnlyList<double> locations) =>
        RoundingShare * locations.Zip(locations.Skip(1), (left, right) => right - left).DefaultIfEmpty().Min();

    /// <summary>The ends of an axis in a message: "0 to 100".</summary>
    internal static string DescribeEnds(IReadOnlyList<double> locations) =>
        $"{Words.Number(locations[0], LocationDigits)} to {Words.Number(locations[^1], LocationDigits)}";

    /// <summary>Some points of each curve.</summary>
    internal static Matrix ColumnsOf(Matrix values, Range points)
    {
        var part = new Matrix(values.Rows, points.GetOffsetAndLength(values.Columns).Length);
        for (int curve = 0; curve < values.Rows; curve++)
        {
            values.Row(curve)[points].CopyTo(part.Row(curve));
        }

        return part;
    }

    /// <summary>The locations of points that have none of their own: 1, 2, ...</summary>
    internal static double[] DefaultLocations(int length) => [.. Enumerable.Range(1, length).Select(i => (double)i)];

    /// <summary>The same locations, names and labels with other values.</summary>
    internal CurveSet With(Matrix values) =>
        new CurveSet(values, Locations, Names).WithLabels(LocationLabel, ValueLabel);

    /// <summary>Points out one value in a message: "Curve 'a' is -1 at point 3".</summary>
    internal string Describe(int curve, int point) =>
        $"Curve {Words.Quote(Names[curve])} is {Words.Number(Values[curve, point])} at point {point + 1}";

    private static string[] DefaultNames(int count) => [.. Enumerable.Range(1, count).Select(i => $"{i}")];

    private static Matrix Stack(double[][] curves)
    {
        int length = curves.Length == 0 ? 0 : curves[0].Length;
        int odd = Array.FindIndex(curves, curve => curve.Length != length);
        if (odd >= 0)
        {
            throw new InputException(
                $"Curve {odd + 1} has {curves[odd].Length} points and curve 1 has {length}. "
                    + "Resample them to one length."
            );
        }

        return Matrix.FromRows(curves, length);
    }

    private static void RequireIncreasing(IReadOnlyList<double> locations)
    {
        for (int point = 0; point < locations.Count; point++)
        {
            bool isInRange = Math.Abs(locations[point]) <= LargestValue;
            bool increases = point == 0 || locations[point] > locations[point - 1];
            if (!isInRange || !increases)
            {
                throw new InputException(
                    $"Location {point + 1} is {Words.Number(locations[point], digits: 10)}. "
                        + "Give finite locations that increase from left to right."
                );
            }
        }
    }

    /// <summary>The largest absolute value. Refuses values whose squares could overflow, or would all vanish.</summary>
    private double CheckedMagnitude()
    {
        double largest = 0;
        double[] data = Values.Data;
        for (int i = 0; i < data.Length; i++)
        {
            double size = Math.Abs(data[i]);
            if (size <= largest)
            {
                continue;
            }

            if (size is double.NaN or > LargestValue)
            {
                string culprit = Describe(curve: i / Length, point: i % Length);
                throw new InputException($"{culprit}. Give finite values no larger than 1e100.");
            }

            largest = size;
        }

        InputException.Require(
            largest is 0 or > 1 / LargestValue,
            "Every value is smaller than 1e-100. Change the units."
        );
        return largest;
    }
}
