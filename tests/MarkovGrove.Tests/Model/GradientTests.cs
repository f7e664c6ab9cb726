namespace MarkovGrove.Tests;

public sealed class GradientTests
{
    private static readonly string[] Terms = ["a", "b"];

    [Theory]
    [InlineData(64, Transition.Markov, false, 4)]
    [InlineData(101, Transition.Additive, true, 4)]
    [InlineData(35, Transition.Independent, true, 200)]
    [InlineData(67, Transition.Markov, false, double.PositiveInfinity)]
    public void GradientMatchesFiniteDifferences(int length, Transition transition, bool byScale, double nu)
    {
        PriorVector layout = LayoutOf(length, seed: 1, byScale, transition);
        double[] values = layout.ToVector(Synthetic.Hyper(Terms) with { Nu = nu }, Terms);
        using Grove grove = Grove.For(layout.Statistics);
        double[] gradient = Evaluate(grove, layout, values).Gradient;
        foreach (int i in Enumerable.Range(0, values.Length).Where(i => values[i] != 0))
        {
            double Shifted(double step)
            {
                double[] shifted = [.. values];
                shifted[i] += step;
                return Evaluate(grove, layout, shifted).LogEvidence;
            }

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
        PriorVector layout = LayoutOf(length, seed: 2, byScale: false, Transition.Markov);
        using Grove narrow = new Grove<Lanes128>(layout.Statistics);
        using Grove middle = new Grove<Lanes256>(layout.Statistics);
        using Grove wide = new Grove<Lanes512>(layout.Statistics);

        double[] expected = EveryAnswer(narrow, layout);
        Check.Close(expected, EveryAnswer(middle, layout), 1e-9);
        Check.Close(expected, EveryAnswer(wide, layout), 1e-9);
    }

    [Fact]
    public void NoCallChangesTheAnswersOfLaterOnes()
    {
        PriorVector layout = LayoutOf(length: 67, seed: 2, byScale: false, Transition.Markov);
        using Grove grove = Grove.For(layout.Statistics);
        double[] first = EveryAnswer(grove, layout);
        Assert.Equal(first, EveryAnswer(grove, layout));
    }

    [Fact]
    public void APassAllocatesNothing()
    {
        PriorVector layout = LayoutOf(length: 101, seed: 3, byScale: true, Transition.Markov);
        LevelValues prior = layout.ToLevels(layout.ToVector(Synthetic.Hyper(Terms), Terms));
        LevelValues slopes = layout.NewLevels();
        using Grove grove = Grove.For(layout.Statistics);
        grove.LogEvidenceAndGradient(prior, slopes);
        long before = GC.GetAllocatedBytesForCurrentThread();
        grove.LogEvidenceAndGradient(prior, slopes);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static PriorVector LayoutOf(int length, long seed, bool byScale, Transition transition)
    {
        NodeStatistics statistics = Synthetic.Statistics(length, seed);
        return PriorVector.For(statistics, hasBaseline: true, byScale, transition, upsilonFloor: byScale ? 0.25 : 0);
    }

    private static double[] EveryAnswer(Grove grove, PriorVector layout)
    {
        double[] values = layout.ToVector(Synthetic.Hyper(Terms), Terms);
        LevelValues prior = layout.ToLevels(values);
        (double logEvidence, double[] gradient) = Evaluate(grove, layout, values);
        BlockEvidence evidence = grove.Evidence(prior, block: 1, heldOn: BlockSet.Only(2));
        Matrix means = grove.Posterior(prior, forSampling: false).Means;
        return [logEvidence, .. gradient, evidence.LogGain, .. evidence.Pmap, .. means.Data];
    }

    private static (double LogEvidence, double[] Gradient) Evaluate(Grove grove, PriorVector layout, double[] values)
    {
        LevelValues prior = layout.ToLevels(values);
        LevelValues slopes = layout.NewLevels();
        double logEvidence = grove.LogEvidenceAndGradient(prior, slopes);
        double[] gradient = new double[values.Length];
        layout.WriteGradient(values, prior, slopes, gradient);
        return (logEvidence, gradient);
    }
}
