namespace MarkovGrove;

/// <summary>The hyperparameters that a fit may move, each on its scale and within its bounds.</summary>
internal static class FreeCoordinates
{
    private const double LargestAlpha = 8;
    private const double SmallestSpread = 1e-6;
    private const double LargestSpreadByScale = 0.99;
    private const double SmallestEta = 1e-6;
    private const double EtaShift = 0.1;
    private const double LargestScale = 1e16;

    // As a share of the variance with which the data estimate one coefficient.
    private const double SmallestScale = 1e-8;

    // A noise variance may fall below its first guess by this factor, and rise above it by the square of that.
    private const double VarianceRange = 1e8;

    public static Coordinate[] Of(PriorVector layout, double[] guess, FitSettings settings)
    {
        NodeStatistics statistics = layout.Statistics;
        List<Coordinate> free = [Coordinate.Linear(PriorVector.Alpha, low: 0, LargestAlpha)];
        if (settings.Nu is null)
        {
            double largest = layout.ByScale ? LargestSpreadByScale : 1 - SmallestSpread;
            free.Add(Coordinate.Log(PriorVector.Spread, shift: 2.0 / statistics.Observations, SmallestSpread, largest));
        }

        if (layout.HasBaseline)
        {
            AddChain(free, layout, PriorVector.EtaRho, PriorVector.GammaRho);
        }

        if (settings.FitKappa && layout.FirstTermBlock < statistics.Blocks)
        {
            AddChain(free, layout, PriorVector.EtaKappa, PriorVector.GammaKappa);
        }

        for (int block = 0; block < statistics.Blocks; block++)
        {
            double unit = 1 / statistics.Information(block);
            double low = Math.Max(layout.Floor(block), SmallestScale * unit);
            free.Add(Coordinate.Log(PriorVector.Scale(block), shift: unit, low, LargestScale));
        }

        if (settings.Variances is null)
        {
            for (int index = layout.Variance(level: 0); index < layout.Length; index++)
            {
                double low = Math.Max(guess[index] / VarianceRange, settings.LeastVariance);
                double high = guess[index] * VarianceRange * VarianceRange;
                free.Add(Coordinate.Log(index, shift: 0, low, high));
            }
        }

        return [.. free];
    }

    private static void AddChain(List<Coordinate> free, PriorVector layout, int eta, int gamma)
    {
        double forcesEveryLevelOn = 1 << layout.Levels;
        free.Add(Coordinate.Log(eta, EtaShift, SmallestEta, forcesEveryLevelOn));
        if (layout.Transition != Transition.Independent)
        {
            free.Add(Coordinate.Probability(gamma));
        }
    }
}
