namespace MarkovGrove;

/// <summary>One hyperparameter on a scale where the likelihood is close to quadratic, with its bounds.</summary>
/// <remarks>
/// Every scale reaches its bounds at a finite point, so an optimum on a bound is found in a few steps.
/// </remarks>
internal readonly struct Coordinate
{
    private const double LeastProbability = 1e-6;

    private readonly Kind kind;
    private readonly double shift;

    private Coordinate(int index, Kind kind, double shift, double low, double high)
    {
        this.kind = kind;
        this.shift = shift;
        Index = index;
        Low = Position(low);
        High = Position(high);
    }

    private enum Kind
    {
        Linear,
        Log,
        Angle,
    }

    /// <summary>The hyperparameter's place in the <see cref="PriorVector"/>.</summary>
    public int Index { get; }

    /// <summary>The lowest position.</summary>
    public double Low { get; }

    /// <summary>The highest position.</summary>
    public double High { get; }

    public static Coordinate Linear(int index, double low, double high) =>
        new Coordinate(index, Kind.Linear, shift: 0, low, high);

    /// <summary>log(value + shift). The shift is the size below which the value stops mattering.</summary>
    public static Coordinate Log(int index, double shift, double low, double high) =>
        new Coordinate(index, Kind.Log, shift, low, high);

    /// <summary>The arcsine of the root, on which a proportion has constant information.</summary>
    public static Coordinate Probability(int index) =>
        new Coordinate(index, Kind.Angle, shift: 0, LeastProbability, 1 - LeastProbability);

    public double Clamp(double position) => Math.Clamp(position, Low, High);

    public double Position(double value) =>
        kind switch
        {
            Kind.Linear => value,
            Kind.Log => Math.Log(value + shift),
            _ => Math.Asin(Math.Sqrt(value)),
        };

    public double Value(double position) =>
        kind switch
        {
            Kind.Linear => position,
            Kind.Log => Math.Exp(position) - shift,
            _ => Math.Pow(Math.Sin(position), 2),
        };

    /// <summary>The derivative of the value with respect to the position.</summary>
    public double Slope(double value) =>
        kind switch
        {
            Kind.Linear => 1,
            Kind.Log => value + shift,
            _ => 2 * Math.Sqrt(value * (1 - value)),
        };
}
