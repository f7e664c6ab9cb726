using System.Numerics;

namespace MarkovGrove;

/// <summary>Every statistic on one scale: about minus the log of its p-value among the resamples.</summary>
/// <remarks>
/// Ranks would do that too, but among thirty statistics and a thousand resamples, thirty resamples would share the top
/// rank. So each statistic gets a <see cref="TailLine"/>, which only weighs
/// the statistics against each other; p-values are still counted among the resamples.
/// </remarks>
internal sealed class Surprises
{
    private const double LeastUnexplained = 1e-12;

    private readonly TailLine[] lines;
    private readonly double discount;
    private readonly double leastUnexplained;

    private Surprises(Resamples resamples)
    {
        Values = resamples.Statistics.Copy();
        lines = new TailLine[Values.Rows];
        discount = resamples.Discount;
        leastUnexplained = Math.Max(LeastUnexplained, 1 - resamples.LargestShare);
        for (int statistic = 0; statistic < Values.Rows; statistic++)
        {
            Span<double> row = OnLogScale(Values, statistic);
            lines[statistic] = TailLine.Rescale(row, resamples.Resolution, resamples.HasRivals);
            row[0] = Discounted(row[0]);
        }
    }

    /// <summary>A row for each statistic, and a column for each arrangement.</summary>
    public Matrix Values { get; }

    public static Surprises Of(Resamples resamples) => new(resamples);

    /// <summary>The surprise that an observed share would have as the largest of its statistic.</summary>
    public double OfObserved(int statistic, double share) => Discounted(lines[statistic].At(LogLikelihoodRatio(share)));

    /// <summary>Replaces the statistics of further arrangements by their surprises on the same scale.</summary>
    public void Rescale(Matrix statistics)
    {
        foreach ((int statistic, TailLine line) in lines.Index())
        {
            Vectors.Scale(OnLogScale(statistics, statistic), line.Slope, line.Intercept);
        }
    }

    /// <summary>A statistic's row, turned in place into log ratios. The tree's is that already.</summary>
    private Span<double> OnLogScale(Matrix values, int statistic)
    {
        Span<double> row = values.Row(statistic);
        if (statistic != Statistic.Tree)
        {
            ToLogLikelihoodRatios(row);
        }

        return row;
    }

    private double Discounted(double surprise) => Math.Min(surprise, surprise / discount);

    private double LogLikelihoodRatio(double share) => -Math.Log(Math.Max(1 - share, leastUnexplained));

    /// <summary>On this scale a share's tail is close to exponential, even with few degrees of freedom.</summary>
    private void ToLogLikelihoodRatios(Span<double> shares)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= shares.Length; i += Vector<double>.Count)
        {
            Vector<double> unexplained = Vector<double>.One - new Vector<double>(shares[i..]);
            (-Vector.Log(Vector.MaxNative(unexplained, new Vector<double>(leastUnexplained)))).CopyTo(shares[i..]);
        }

        for (; i < shares.Length; i++)
        {
            shares[i] = LogLikelihoodRatio(shares[i]);
        }
    }
}
