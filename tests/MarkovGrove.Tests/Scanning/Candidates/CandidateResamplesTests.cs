namespace MarkovGrove.Tests;

/// <summary>The shared kernel against the double-precision test that a fit gives each candidate by itself.</summary>
public sealed class CandidateResamplesTests
{
    [Theory]
    [InlineData("candidate", 64, false, 0, 0)]
    [InlineData("candidate", 101, false, 3, 1)]
    [InlineData("candidate", 300, true, 0, -1.2)]
    [InlineData("candidate", 7, false, 0, 0)]
    [InlineData(MadeRegions.WithCovariates, 101, false, 1, 1)]
    [InlineData(MadeRegions.WithCovariates, 200, true, 0, 0)]
    public void TheObservedStatisticsAreThoseOfEachCandidatesOwnTest(
        string formula,
        int length,
        bool isSparse,
        double effect,
        double spread
    )
    {
        SharedRegion region = MadeRegions.Shared(MadeRegions.Of(seed: 1, length, isSparse, effect, spread), formula);
        using var resamples = new CandidateResamples(region, Work.Serial);
        foreach ((int c, WeightedCandidate candidate) in resamples.Candidates.Index())
        {
            (TestedStudy study, int term) = OwnStudy(region, formula, c);
            Resamples own = OwnResamples(study, term, count: 1);
            Resamples shared = resamples.Measure(c, into: new Matrix(own.Statistics.Rows, 1));

            Assert.Equal(TestChoice.For(study, term), candidate.Choice);
            Check.Relative(study.Spreads[term].Inflation, candidate.Spread.Inflation, 1e-8);
            Check.Relative(own.Discount, shared.Discount, 1e-8);
            Assert.Equal(own.Freedom, shared.Freedom, 1e-8);
            foreach (int statistic in Compared(own))
            {
                double expected = own.Statistics[statistic, 0];
                Assert.Equal(expected, shared.Statistics[statistic, 0], 2e-4 * (0.1 + Math.Abs(expected)));
            }
        }

        Resampling expectedKind = isSparse && spread == 0 ? Resampling.Permutations : Resampling.SignFlips;
        Assert.Equal(expectedKind, resamples.Candidates[0].Choice.Resampling);
        Assert.True(resamples.Candidates[2].Choice.IsSmall);
    }

    [Theory]
    [InlineData("candidate", true)]
    [InlineData(MadeRegions.WithCovariates, false)]
    public void TheResampledStatisticsHaveTheMeansOfEachCandidatesOwn(string formula, bool isSparse)
    {
        const int Count = 4000;
        SharedRegion region = MadeRegions.Shared(MadeRegions.Of(seed: 2, length: 50, isSparse, spread: 0.3), formula);
        using var resamples = new CandidateResamples(region, Work.Serial);
        Assert.Equal(Resampling.Permutations, resamples.Candidates[2].Choice.Resampling);
        for (int c = 0; c < resamples.Candidates.Length; c++)
        {
            (TestedStudy study, int term) = OwnStudy(region, formula, c);
            Resamples own = OwnResamples(study, term, Count);
            Resamples shared = resamples.Measure(c, into: new Matrix(own.Statistics.Rows, Count));
            foreach (int statistic in Enumerable.Range(0, own.Statistics.Rows))
            {
                double[] expected = own.Statistics.Row(statistic).ToArray();
                double mean = expected.Average();
                double deviation = Math.Sqrt(expected.Average(value => Math.Pow(value - mean, 2)));
                Assert.Equal(mean, shared.Statistics.Row(statistic).ToArray().Average(), 0.2 * deviation);
            }
        }
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(4, false)]
    public void SparseCountsAreShuffledUnlessACandidatesCarriersVaryMore(double spreadOfCarriers, bool areShuffled)
    {
        RegionData data = MadeRegions.Of(seed: 9, length: 200, isSparse: true);
        double[] carries = [.. Enumerable.Range(0, MadeRegions.People).Select(i => i % 3 == 0 ? 1.0 : 0)];
        Matrix scaled = data.Curves.Values.WithRowsScaled([.. carries.Select(own => Math.Pow(spreadOfCarriers, own))]);
        Vectors.Scale(scaled.Data, factor: 1, shift: 0.6);

        var region = new RegionData(new CurveSet(scaled), data.Table, [new Candidate("third", carries)]);
        using var resamples = new CandidateResamples(MadeRegions.Shared(region, "candidate"), Work.Serial);
        Assert.Equal(
            areShuffled,
            resamples.Candidates[0].Choice is { Resampling: Resampling.Permutations, IsSmall: false }
        );
    }

    [Fact]
    public void ALongerRunBeginsWithTheArrangementsOfAShorterOne()
    {
        SharedRegion region = MadeRegions.Shared(MadeRegions.Of(seed: 3), "candidate");
        using var direct = new CandidateResamples(region, Work.Serial);
        using var staged = new CandidateResamples(region, Work.Serial);
        staged.Score(64);
        staged.Score(100);
        Assert.Equal(direct.Score(300).Best, staged.Score(300).Best);
    }

    [Fact]
    public void AnAlleleThatTiesAtItsLimitLeavesTheFittedTailAsItIs()
    {
        RegionData data = MadeRegions.Of(seed: 3, isSparse: true);
        var pair = new Candidate("pair", [.. Enumerable.Range(0, MadeRegions.People).Select(i => i < 2 ? 1.0 : 0)]);
        BestScores ScoresOf(params Candidate[] candidates)
        {
            SharedRegion region = MadeRegions.Shared(data with { Candidates = candidates }, "candidate");
            using var resamples = new CandidateResamples(region, Work.Serial);
            return resamples.Score(10_000);
        }

        BestScores alone = ScoresOf(data.Candidates![0]);
        BestScores beside = ScoresOf(pair, data.Candidates[0]);

        double limit = 2 * Math.Log(40 * 39 / 2);
        Assert.True(beside.Best.Count(score => Math.Abs(score - limit) < 1e-6) > 10);
        Check.Relative(alone.Tail()!.PValue(40), beside.Tail()!.PValue(40), 0.01);
    }

    /// <summary>The filters are the region's, where a candidate's own would follow its weights.</summary>
    private static IEnumerable<int> Compared(Resamples own) =>
        Enumerable
            .Range(0, own.Statistics.Rows)
            .Where(statistic => statistic != Statistic.Filters || own.Kind == Resampling.Permutations);

    private static (TestedStudy Study, int Term) OwnStudy(SharedRegion region, string formula, int candidate)
    {
        RegionData data = region.Data;
        Design design = CandidateDesign.Parse(formula).With(data.Table, region.Candidates[candidate].Values, null);
        Layout layout = Layout.Of(design, Coding.Sum, data.Curves.Count);
        TestedStudy study = TestedStudy.Of(data.Curves, layout, region.Options, Work.Serial);
        bool areCounts = SparseCounts.FloorOf(data.Curves.Values) is not null;
        return (study with { TriesCandidateOnCounts = areCounts }, CandidateDesign.TermIn(design));
    }

    private static Resamples OwnResamples(TestedStudy study, int term, int count) =>
        PreparedTest
            .OfTerm(study, term, TestChoice.For(study, term).Resampling, Work.Serial)
            .Resample(new ResampleBudget(count - 1, MayEnumerate: false), "own", Work.Serial);
}
