namespace MarkovGrove.Tests;

public sealed class GradientTests
{
    [Theory]
    [InlineData(64, Transition.Markov, false, 4)]
    [InlineData(101, Transition.Additive, true, 4)]
    [InlineData(35, Transition.Independent, true, 200)]
    [InlineData(67, Transition.Markov, false, double.PositiveInfinity)]
    public void GradientMatchesFiniteDifferences(int length, Transition transition, bool byScale, double nu)
    {
        var layout = new PriorVector(Synthetic.Statistics(length, 1), true, byScale, transition, byScale ? 0.25 : 0);
        double[] values = layout.From(Synthetic.Hyper("a", "b") with { Nu = nu }, ["a", "b"]);
        using var grove = Grove.For(layout.Statistics);
        double[] gradient = Evaluate(grove, layout, values)[1..];
        foreach (int i in Enumerable.Range(0, values.Length).Where(i => values[i] != 0))
        {
            double Shifted(double step) =>
                Evaluate(grove, layout, [.. values.Select((value, j) => j == i ? value + step : value)])[0];
            double step = 1e-4 * values[i];
            Check.Relative((Shifted(step) - Shifted(-step)) / (2 * step), gradient[i], 1e-5);
        }
    }

    [Theory]
    [InlineData(35)]
    [InlineData(67)]
    [InlineData(131)]
    [InlineData(256)]
    [InlineData(365)]
    public void EveryVectorWidthGivesTheSameAnswers(int length)
    {
        var layout = new PriorVector(Synthetic.Statistics(length, 2), true, false, Transition.Markov, 0);
        double[] values = layout.From(Synthetic.Hyper("a", "b"), ["a", "b"]);
        using Grove narrow = new Grove<Lanes128>(layout.Statistics),
            middle = new Grove<Lanes256>(layout.Statistics),
            wide = new Grove<Lanes512>(layout.Statistics);
        double[] Everything(Grove grove)
        {
            LevelValues prior = layout.NewLevels();
            layout.Fill(values, prior);
            double[] slopes = Evaluate(grove, layout, values);
            BlockEvidence evidence = grove.Evidence(prior, 1, heldOn: 4);
            return [.. slopes, evidence.LogGain, .. evidence.Pmap, .. grove.Finish(prior, false).Means.Data];
        }

        double[] expected = Everything(narrow);
        Check.Close(expected, Everything(middle), 1e-9);
        Check.Close(expected, Everything(wide), 1e-9);
    }

    [Fact]
    public void APassAllocatesNothing()
    {
        var layout = new PriorVector(Synthetic.Statistics(101, 3), true, true, Transition.Markov, 0.25);
        LevelValues prior = layout.NewLevels(),
            slopes = layout.NewLevels();
        layout.Fill(layout.From(Synthetic.Hyper("a", "b"), ["a", "b"]), prior);
        using var grove = Grove.For(layout.Statistics);
        grove.LogEvidence(prior, slopes);
        long before = GC.GetAllocatedBytesForCurrentThread();
        grove.LogEvidence(prior, slopes);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static double[] Evaluate(Grove grove, PriorVector layout, double[] values)
    {
        LevelValues prior = layout.NewLevels(),
            slopes = layout.NewLevels();
        double[] result = new double[values.Length + 1];
        layout.Fill(values, prior);
        result[0] = grove.LogEvidence(prior, slopes);
        layout.PullBack(values, prior, slopes, result.AsSpan(1));
        return result;
    }
}
