namespace MarkovGrove.IO;

/// <summary>The locations of an array's points.</summary>
/// <param name="Locations">The location of each point, rising or falling.</param>
/// <param name="Label">What they measure.</param>
internal sealed record ArrayAxis(double[] Locations, string Label = RawStudy.PlainLocationLabel)
{
    /// <summary>The vector that gave them, if one did.</summary>
    public NamedArray? Vector { get; private init; }

    /// <summary>Whether they are the array's first row or column, which is then no curve.</summary>
    public bool IsFirstLine { get; private init; }

    /// <summary>The locations that <see cref="ReadOptions.Time"/> names: a vector, or 1 for the first line.</summary>
    public static ArrayAxis Named(string name, List<NamedArray> arrays, CurveArray curves, StoredNumbers numbers)
    {
        if (name == "1" && curves is { Curves: > 1, Signals: 1 })
        {
            return Checked(new ArrayAxis(curves.Values(numbers, curve: 0, signal: 0, ..)) { IsFirstLine = true }, name);
        }

        NamedArray? found = ArrayChoice.Find(arrays, curves.Array.Parent + name) ?? ArrayChoice.Find(arrays, name);
        if (found is NumberArray vector && Fits(vector, curves))
        {
            double[] locations = vector.Read().Values(first: 0, stride: 1, (int)curves.Points);
            return Checked(new ArrayAxis(locations, vector.Name[vector.Parent.Length..]) { Vector = vector }, name);
        }

        string[] choices = Choices(arrays, curves);
        string remedy = found switch
        {
            UnreadArray unread => throw unread.Refusal(),
            NumberArray other when Fits(other, curves.Turned) && curves.Turned.CanBeCurves => curves.TurningRemedy,
            _ when choices.Length > 0 => $"With {Spelled.Time}, choose one of {Words.QuotedList(choices)}",
            _ => $"Leave out {Spelled.Time}",
        };
        throw new InputException(
            $"There is no vector {Words.Quote(name)} with a number for each of the "
                + $"{Words.Count(curves.Points, "point")} of {curves.Name}. {remedy}."
        );
    }

    /// <summary>The names of the vectors that have a number for each point.</summary>
    public static string[] Choices(List<NamedArray> arrays, CurveArray curves) =>
        [.. arrays.OfType<NumberArray>().Where(array => Fits(array, curves)).Select(array => array.Name)];

    private static bool Fits(NumberArray array, CurveArray curves) =>
        array.IsVector && array.Count == curves.Points && !ReferenceEquals(array, curves.Array);

    private static ArrayAxis Checked(ArrayAxis axis, string name) =>
        axis.Locations.All(double.IsFinite) && Spacing.IsMonotone(axis.Locations)
            ? axis
            : throw new InputException(
                $"The locations in {Words.Quote(name)} are missing, repeat or are out of order. "
                    + $"Correct them, or leave out {Spelled.Time}."
            );
}
