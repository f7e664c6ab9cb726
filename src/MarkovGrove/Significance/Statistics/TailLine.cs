namespace MarkovGrove;

/// <summary>A straight line from a statistic to about minus the log of its p-value among its resamples.</summary>
/// <remarks>It is fitted to the upper tail as if that were exponential.</remarks>
internal readonly record struct TailLine(double Slope, double Intercept)
{
    // The tail begins this many standard deviations above the mean.
    private const double TailStart = 1;

    // An overwhelming effect must not stretch its own scale, so values are clipped this many deviations out.
    private const double Clip = 7;

    public double At(double value) => (Slope * value) + Intercept;

    /// <summary>Replaces values by their surprises, and returns the line.</summary>
    public static TailLine Rescale(Span<double> values)
    {
        TailLine line = Fit(values);
        foreach (ref double value in values)
        {
            value = line.At(value);
        }

        return line;
    }

    private static TailLine Fit(ReadOnlySpan<double> values)
    {
        (double mean, double deviation) = Moments(values, double.PositiveInfinity);
        (mean, deviation) = Moments(values, mean + (Clip * deviation));
        if (deviation <= 1e-7 * (1e-3 + Math.Abs(mean)))
        {
            return new TailLine(Slope: 0, Intercept: 0);
        }

        // One made-up value in the tail keeps the line finite when few arrangements differ.
        double start = mean + (TailStart * deviation);
        double ceiling = (Clip - TailStart) * deviation;
        double count = 1;
        double excess = deviation;
        foreach (double value in values)
        {
            count += Convert.ToInt32(value > start);
            excess += double.MinNative(double.MaxNative(value - start, 0), ceiling);
        }

        double slope = count / excess;
        return new TailLine(slope, -Math.Log(count / values.Length) - (slope * start));
    }

    private static (double Mean, double Deviation) Moments(ReadOnlySpan<double> values, double ceiling)
    {
        double origin = values[^1];
        double sum = 0;
        double squares = 0;
        foreach (double value in values)
        {
            double shifted = double.MinNative(value, ceiling) - origin;
            sum += shifted;
            squares += shifted * shifted;
        }

        double mean = sum / values.Length;
        return (origin + mean, Math.Sqrt(Math.Max(0, (squares / values.Length) - (mean * mean))));
    }
}
