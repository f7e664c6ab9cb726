namespace MarkovGrove.Tests;

/// <summary>The single-precision back end against the test that a fit gives each candidate by itself.</summary>
public sealed class SharedTestTests
{
    [Theory]
    [InlineData("candidate", 64, false, 0, 0)]
    [InlineData("candidate", 101, false, 3, 1)]
    [InlineData("candidate", 300, true, 0, -0.4)]
    [InlineData("candidate", 7, false, 0, 0)]
    [InlineData(MadeRegions.WithCovariates, 101, false, 1, 1)]
    [InlineData(MadeRegions.WithCovariates, 200, true, 0, 0)]
    public void EveryArrangementHasTheSameScore(string formula, int length, bool isSparse, double effect, double spread)
    {
        RegionData data = MadeRegions.Of(seed: 1, length, isSparse, effect, spread);
        SharedRegion region = MadeRegions.Shared(data, formula);
        SharedTest shared = SharedTest.Of(region, TestSettings.Of(region.Options, length));
        var plan = new ResamplingPlan(Count: 200, IsExhaustive: false, Shuffles: null);
        foreach ((int index, Candidate candidate) in data.Candidates!.Index())
        {
            FamilyTest single = shared.Prepare(index);
            FamilyTest own = OwnTest(data, formula, candidate, region.Options);
            Assert.Equal(own.Choice with { Shuffles = null }, single.Choice with { Shuffles = null });

            double[] expected = own.Score(plan, from: 0, Work.Serial).Joint;
            double[] found = single.Score(plan, from: 0, Work.Serial).Joint;
            Assert.All(expected.Zip(found), pair => Check.Relative(pair.First, pair.Second, 1e-4));
        }
    }

    private static FamilyTest OwnTest(RegionData data, string formula, Candidate candidate, AnovaOptions options)
    {
        DesignTable table = data.Table.Select(Vectors.Range(0, MadeRegions.People)).Add("dosage", candidate.Values);
        var design = new Design(formula.Replace("candidate", "num(dosage)"), table);
        Layout layout = Layout.Of(design, Coding.Sum, MadeRegions.People);
        TestedStudy study = TestedStudy.Of([data.Curves], layout, options, Work.Serial);
        int term = design.Terms.ToList().FindIndex(term => term.Name == "num(dosage)");
        return FamilyTest.Of(study, TermTest.QuestionOf(study, term), Work.Serial);
    }
}
