namespace MarkovGrove.Tests;

public sealed class FatherModelTests
{
    [Fact]
    public void OffsetProbabilityIsTheUnitInformationBayesFactor()
    {
        const int N = 10;
        var random = new RandomStream(1, "father");
        CurveSet curves = Synthetic.Curves(N, i =>
            [.. Synthetic.White(16, random).Select(value => value + (0.3 * (i % 2)))]
        );
        AnovaResult result = FunctionalAnova.Fit(
            curves,
            new Design("a", Synthetic.Table(N, ("a", i => i % 2))),
            Synthetic.QuickPaper
        );
        double[] averages = [.. Enumerable.Range(0, N).Select(i => curves[i].ToArray().Average())];
        double r = MathNet.Numerics.Statistics.Correlation.Pearson(
            averages,
            Enumerable.Range(0, N).Select(i => (double)(i % 2))
        );
        double factor = Math.Pow(1 + N, (N - 2) / 2.0) * Math.Pow(1 + (N * (1 - (r * r))), -(N - 1) / 2.0);
        double probability = factor / (1 + factor);
        Assert.Equal(probability, result.Terms[0].OffsetProbability, 1e-10);
        double difference = averages.Select((value, i) => (i % 2 == 1 ? value : -value) / (N / 2)).Sum();
        Assert.Equal(probability * difference * N / (N + 1), result.Effects[0].Mean.Average(), 1e-10);
    }
}
