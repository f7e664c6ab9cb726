namespace MarkovGrove;

/// <summary>One hyperparameter on a scale where the likelihood is close to quadratic, with its bounds.</summary>
/// <remarks>Every scale reaches its bounds at a finite point, so an optimum on a bound is found in a few steps.</remarks>
internal readonly struct Coordinate
{
    private readonly Kind kind;
    private readonly double shift;

    private Coordinate(int index, Kind kind, double shift, double low, double high)
    {
        (Index, this.kind, this.shift) = (index, kind, shift);
        (Low, High) = (Position(low), Position(high));
    }

    private enum Kind
    {
        Linear,
        Log,
        Angle,
    }

    /// <summary>The hyperparameter's place in the <see cref="PriorVector"/>.</summary>
    public int Index { get; }

    public double Low { get; }

    public double High { get; }

    public static Coordinate Linear(int index, double low, double high) => new(index, Kind.Linear, 0, low, high);

    /// <summary>log(value + shift). The shift is the size below which the value stops mattering.</summary>
    public static Coordinate Log(int index, double shift, double low, double high) =>
        new(index, Kind.Log, shift, low, high);

    /// <summary>The arcsine of the root, on which a proportion has constant information.</summary>
    public static Coordinate Probability(int index) => new(index, Kind.Angle, 0, 1e-6, 1 - 1e-6);

    public double Position(double value) =>
        kind == Kind.Linear ? value
        : kind == Kind.Log ? Math.Log(value + shift)
        : Math.Asin(Math.Sqrt(value));

    public double Value(double position) =>
        kind == Kind.Linear ? position
        : kind == Kind.Log ? Math.Exp(position) - shift
        : Math.Pow(Math.Sin(position), 2);

    /// <summary>The derivative of the value with respect to the position.</summary>
    public double Slope(double value) =>
        kind == Kind.Linear ? 1
        : kind == Kind.Log ? value + shift
        : 2 * Math.Sqrt(value * (1 - value));
}
