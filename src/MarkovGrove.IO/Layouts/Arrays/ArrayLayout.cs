using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>Named arrays as curves: one array holds them, and the vectors beside it are labels and locations.</summary>
internal sealed class ArrayLayout
{
    public const string SignalLabel = "signal";

    // With several signals, this label tells which of them belong together.
    public const string CurveLabel = "curve";

    private readonly List<NamedArray> arrays;
    private readonly CurveArray curves;
    private readonly ReadOptions options;

    private ArrayLayout(List<NamedArray> arrays, ReadOptions options)
    {
        this.arrays = arrays;
        this.options = options;
        curves = ArrayChoice.Of(arrays, options);
    }

    /// <summary>Reads a file of arrays, and closes it.</summary>
    /// <param name="format">Its format.</param>
    /// <param name="bytes">Its bytes.</param>
    /// <param name="hints">The options, and the labels that the user named.</param>
    /// <param name="ownLabels">Those of the labels that no design file gives.</param>
    public static RawStudy Read(
        IArrayFormat format,
        PeekedStream bytes,
        LayoutHints hints,
        IEnumerable<string> ownLabels
    )
    {
        using Stream file = bytes.IntoSeekable();
        InputException.Require(
            hints.Options.Value is null,
            $"{Spelled.Value} is for a table with a point in each row, and this file holds arrays. Leave it out."
        );
        InputException.Require(
            hints.Options.Table is null,
            $"{Spelled.Table} was given, but this file holds arrays. Leave it out."
        );
        var budget = new ArrayBudget(file.Length, bytes.Cancellation);
        return new ArrayLayout(format.List(file, budget), hints.Options).Gather(hints, ownLabels, budget);
    }

    private static string Counted(int index) => (index + 1).ToString(CultureInfo.InvariantCulture);

    private static bool RisesEvenly(double[] values) =>
        values.Length >= CurveSet.FewestPoints && Spacing.IsEvenlyIncreasing(values, Spacing.Strict);

    private RawStudy Gather(LayoutHints hints, IEnumerable<string> ownLabels, ArrayBudget budget)
    {
        Range points = ChosenPoints();
        budget.SpendOnValues(curves.Array.Count);
        budget.SpendOnLabels(curves.Curves * curves.Signals);
        StoredNumbers numbers = curves.Array.Read();
        ArrayAxis? axis = options.Time is { } time ? ArrayAxis.Named(time, arrays, curves, numbers) : null;

        bool IsSpare(NamedArray array) =>
            !ReferenceEquals(array, curves.Array) && !ReferenceEquals(array, axis?.Vector);
        int skipped = axis is { IsFirstLine: true } ? 1 : 0;
        ArrayLabels labels = ArrayLabels.Among(arrays.Where(IsSpare), Without(skipped), hints, budget);
        foreach (string label in ownLabels)
        {
            labels.Require(label);
        }

        int length = points.GetOffsetAndLength((int)curves.Points).Length;
        double[] locations = axis?.Locations[points] ?? CurveSet.DefaultLocations(length);
        bool hasSignals = curves.Signals > 1;
        bool isNumbered = hasSignals && !DesignTable.IsAmong(CurveLabel, labels.Columns.Keys);
        string[] made =
            isNumbered ? [CurveLabel, SignalLabel]
            : hasSignals ? [SignalLabel]
            : [];

        var gathered = new List<RawCurve>();
        for (int curve = skipped; curve < curves.Curves; curve++)
        {
            string[] own = [.. labels.Columns.Values.Select(column => column[curve - skipped])];
            for (int signal = 0; signal < curves.Signals; signal++)
            {
                double[] values = curves.Values(numbers, curve, signal, points);
                if (locations[0] > locations[^1])
                {
                    Array.Reverse(values);
                }

                string[] numbering = [.. made.Select(label => Counted(label == SignalLabel ? signal : curve))];
                gathered.Add(new RawCurve([.. numbering, .. own], $"{curves.Line} {curve + 1}", values));
            }
        }

        return new RawStudy([.. made, .. labels.Columns.Keys], gathered, [.. locations.Order()])
        {
            LocationLabel = axis?.Label ?? RawStudy.PlainLocationLabel,
            AreCounted = axis is null,
            SignalLabels = hasSignals ? [SignalLabel] : [],
            Notes = [.. Notes(), .. labels.Notes()],
            Warnings = [.. Warnings(gathered)],
        };
    }

    /// <summary>The array's shape without its first lines, which is what labels must fit.</summary>
    private CurveArray Without(int lines)
    {
        if (lines == 0)
        {
            return curves;
        }

        long[] shape = [.. curves.Array.Shape];
        shape[curves.IsTransposed ? 1 : 0] -= lines;
        return curves with { Array = curves.Array with { Shape = shape } };
    }

    private Range ChosenPoints()
    {
        if (options.Curve is not { } range)
        {
            return ..;
        }

        if (
            range.Split(':') is [string from, string to]
            && int.TryParse(from, CultureInfo.InvariantCulture, out int first)
            && int.TryParse(to, CultureInfo.InvariantCulture, out int last)
            && first >= 1
            && first < last
            && last <= curves.Points
        )
        {
            return (first - 1)..last;
        }

        throw new InputException(
            $"The points of {curves.Name} are numbered from 1 to {curves.Points}. "
                + $"Give a range within {Spelled.CurveAs($"1:{curves.Points}")}."
        );
    }

    private IEnumerable<string> Notes()
    {
        string lie = curves.Array.IsVector ? "One curve in" : $"A curve in each {curves.Line} of";
        string signals = curves.Signals > 1 ? $", whose third dimension is the label {SignalLabel}" : "";
        yield return $"{lie} {curves.Name} ({curves.Array.ShapeText}){signals}.";

        if (options.Time is null && ArrayAxis.Choices(arrays, curves) is [_, ..] vectors)
        {
            yield return $"Points are counted from 1; {Spelled.Time} can take them from {Words.QuotedList(vectors)}.";
        }
    }

    private IEnumerable<string> Warnings(List<RawCurve> gathered)
    {
        if (curves.Signals > curves.Points)
        {
            yield return $"{curves.Name} was read as {Words.Count(curves.Signals, "signal")} of "
                + $"{Words.Count(curves.Points, "point")}. If its third dimension is time, swap it with the second.";
        }

        if (curves.Signals > 1 || gathered.Count < 2)
        {
            yield break;
        }

        if (options.Time is null && RisesEvenly([.. gathered[0].Values]) && !RisesEvenly([.. gathered[1].Values]))
        {
            yield return $"The first {curves.Line} of {curves.Name} rises evenly, and was read as a curve. "
                + $"If it holds the locations, add {Spelled.TimeAs("1")}.";
        }

        bool IsWhole(int point) => gathered.All(curve => double.IsInteger(curve.Values[point]));
        bool varies = gathered.Any(curve => curve.Values[0] != gathered[0].Values[0]);
        if (options.Curve is null && varies && IsWhole(0) && !IsWhole((int)curves.Points / 2))
        {
            yield return $"The first point of each curve in {curves.Name} is a whole number. "
                + $"If those are ids or group codes, add {Spelled.CurveAs($"2:{curves.Points}")}.";
        }
    }
}
