using System.Numerics;
using System.Runtime.InteropServices;

namespace MarkovGrove;

/// <summary>A straight line from a statistic to about minus the log of its p-value among its resamples.</summary>
/// <remarks>It is fitted to the upper tail as if that were exponential.</remarks>
internal readonly record struct TailLine(double Slope, double Intercept)
{
    public const double ResolutionOfDoubles = 1e-7;

    // The tail begins this many standard deviations above the mean.
    private const double TailStart = 1;

    // An overwhelming effect must not stretch its own scale, so values are clipped this many deviations out.
    private const double Clip = 7;

    // Among fewer values than this, the largest one can set the deviation that it is clipped by.
    private const int EnoughToOutweighOne = 600;

    public double At(double value) => (Slope * value) + Intercept;

    /// <summary>Replaces values by their surprises, and returns the line.</summary>
    /// <param name="values">A statistic in each arrangement.</param>
    /// <param name="resolution">See <see cref="Resamples.Resolution"/>.</param>
    /// <param name="hasRivals">See <see cref="Resamples.HasRivals"/>.</param>
    public static TailLine Rescale(Span<double> values, double resolution = ResolutionOfDoubles, bool hasRivals = false)
    {
        TailLine line = Fit(values, resolution, hasRivals);
        Vectors.Scale(values, line.Slope, line.Intercept);
        return line;
    }

    private static TailLine Fit(ReadOnlySpan<double> values, double resolution, bool hasRivals)
    {
        bool IsFlat(double mean, double deviation) => deviation <= resolution * (1e-3 + Math.Abs(mean));

        bool setsLargestAside = hasRivals && values.Length < EnoughToOutweighOne;
        double firstCeiling = setsLargestAside ? SecondLargest(values) : double.PositiveInfinity;
        (double mean, double deviation) = Moments(values, firstCeiling);
        double clipped = IsFlat(mean, deviation) ? double.PositiveInfinity : mean + (Clip * deviation);
        (mean, deviation) = Moments(values, clipped);
        if (IsFlat(mean, deviation))
        {
            return new TailLine(Slope: 0, Intercept: 0);
        }

        // One made-up value in the tail keeps the line finite when few arrangements differ.
        double start = mean + (TailStart * deviation);
        (double count, double excess) = Beyond(values, start, ceiling: (Clip - TailStart) * deviation);
        count += 1;
        excess += deviation;

        double slope = count / excess;
        return new TailLine(slope, -Math.Log(count / values.Length) - (slope * start));
    }

    private static double SecondLargest(ReadOnlySpan<double> values)
    {
        double largest = values[0];
        double second = values.Length > 1 ? double.NegativeInfinity : largest;
        foreach (double value in values[1..])
        {
            second = double.MaxNative(second, double.MinNative(value, largest));
            largest = double.MaxNative(largest, value);
        }

        return second;
    }

    /// <summary>How many values pass a start, and the sum of their excesses, each up to a ceiling.</summary>
    private static (double Count, double Excess) Beyond(ReadOnlySpan<double> values, double start, double ceiling)
    {
        ReadOnlySpan<Vector<double>> whole = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<long> counts = default;
        Vector<double> excesses = default;
        foreach (Vector<double> some in whole)
        {
            Vector<double> over = Vector.MaxNative(some - Vector.Create(start), Vector<double>.Zero);
            counts -= Vector.GreaterThan(over, Vector<double>.Zero);
            excesses += Vector.MinNative(over, Vector.Create(ceiling));
        }

        double count = Vector.Sum(counts);
        double excess = Vector.Sum(excesses);
        foreach (double value in values[(whole.Length * Vector<double>.Count)..])
        {
            count += Convert.ToInt32(value > start);
            excess += Math.Clamp(value - start, 0, ceiling);
        }

        return (count, excess);
    }

    private static (double Mean, double Deviation) Moments(ReadOnlySpan<double> values, double ceiling)
    {
        double origin = Math.Min(values[^1], ceiling);
        ReadOnlySpan<Vector<double>> whole = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<double> sums = default;
        Vector<double> sumsOfSquares = default;
        foreach (Vector<double> some in whole)
        {
            Vector<double> shifted = Vector.MinNative(some, Vector.Create(ceiling)) - Vector.Create(origin);
            sums += shifted;
            sumsOfSquares += shifted * shifted;
        }

        double sum = Vector.Sum(sums);
        double squares = Vector.Sum(sumsOfSquares);
        foreach (double value in values[(whole.Length * Vector<double>.Count)..])
        {
            double shifted = Math.Min(value, ceiling) - origin;
            sum += shifted;
            squares += shifted * shifted;
        }

        double mean = sum / values.Length;
        return (origin + mean, Math.Sqrt(Math.Max(0, (squares / values.Length) - (mean * mean))));
    }
}
