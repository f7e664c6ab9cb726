using System.Numerics;

namespace MarkovGrove;

/// <summary>Every statistic on one scale: about minus the log of its p-value among the resamples.</summary>
/// <remarks>
/// Ranks would do that too, but among thirty statistics and a thousand resamples, thirty resamples would share the top
/// rank. So each statistic gets a straight line, fitted to its upper tail as if that were exponential. The line only
/// weighs the statistics against each other; p-values are still counted among the resamples.
/// </remarks>
internal sealed class Surprises
{
    // The tail begins this many standard deviations above the mean.
    private const double TailStart = 1;

    // An overwhelming effect must not stretch its own scale, so values are clipped this many deviations out.
    private const double Clip = 7;

    private const double LeastUnexplained = 1e-12;

    private readonly (double Slope, double Intercept)[] lines;
    private readonly double discount;

    private Surprises(Matrix values, (double Slope, double Intercept)[] lines, double discount)
    {
        this.discount = discount;
        Values = values;
        this.lines = lines;
    }

    /// <summary>A row for each statistic, and a column for each arrangement.</summary>
    public Matrix Values { get; }

    public static Surprises Of(Resamples resamples)
    {
        Matrix values = resamples.Statistics.Copy();
        double discount = resamples.Discount;
        var lines = new (double Slope, double Intercept)[values.Rows];
        for (int statistic = 0; statistic < values.Rows; statistic++)
        {
            Span<double> row = values.Row(statistic);
            if (statistic != Statistic.Tree)
            {
                ToLogLikelihoodRatios(row);
            }

            lines[statistic] = FitTail(row);
            foreach (ref double value in row)
            {
                value = (lines[statistic].Slope * value) + lines[statistic].Intercept;
            }

            row[0] = Discounted(row[0], discount);
        }

        return new Surprises(values, lines, discount);
    }

    /// <summary>The surprise that an observed share would have as the largest of its statistic.</summary>
    public double OfObserved(int statistic, double share) =>
        Discounted((lines[statistic].Slope * LogLikelihoodRatio(share)) + lines[statistic].Intercept, discount);

    private static double Discounted(double surprise, double discount) => Math.Min(surprise, surprise / discount);

    private static double LogLikelihoodRatio(double share) => -Math.Log(Math.Max(1 - share, LeastUnexplained));

    /// <summary>On this scale a share's tail is close to exponential, even with few degrees of freedom.</summary>
    private static void ToLogLikelihoodRatios(Span<double> shares)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= shares.Length; i += Vector<double>.Count)
        {
            Vector<double> unexplained = Vector<double>.One - new Vector<double>(shares[i..]);
            (-Vector.Log(Vector.MaxNative(unexplained, new Vector<double>(LeastUnexplained)))).CopyTo(shares[i..]);
        }

        for (; i < shares.Length; i++)
        {
            shares[i] = LogLikelihoodRatio(shares[i]);
        }
    }

    private static (double Slope, double Intercept) FitTail(ReadOnlySpan<double> values)
    {
        (double mean, double deviation) = Moments(values, double.PositiveInfinity);
        (mean, deviation) = Moments(values, mean + (Clip * deviation));
        if (deviation <= 1e-7 * (1e-3 + Math.Abs(mean)))
        {
            return (0, 0);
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
        return (slope, -Math.Log(count / values.Length) - (slope * start));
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
