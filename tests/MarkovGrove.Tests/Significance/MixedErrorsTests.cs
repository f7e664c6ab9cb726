using MarkovGrove.Bench;

namespace MarkovGrove.Tests;

/// <summary>Quick versions of the bench's studies of trials, items and covariates.</summary>
public sealed class MixedErrorsTests
{
    private const int Runs = 100;

    // At a true rate of 5%, 100 runs give more than 12 once in 700 times.
    [Theory]
    [InlineData("groups 3 SD apart in a covariate, whose SD within subjects is 0.2")]
    [InlineData("the same: the slope within subjects")]
    [InlineData("12 subjects x 12 items: items and responses vary")]
    [InlineData("12 subjects x 12 items: neither varies")]
    [InlineData("24 subjects x 4 items: items and responses vary")]
    [InlineData("24 x 16, groups of subjects who differ by item")]
    [InlineData("sessions nested in subjects: cond")]
    [InlineData("4 to 400 trials a subject: group")]
    public void FalseAlarmsAreFewAndBandsCover(string name)
    {
        NullDesign design = MixedDesigns.All().Single(own => own.Name == name);
        NullOutcome[] outcomes = Splits.Repeat(Runs, name, (random, run) =>
            NullOutcome.Of(design.Make(NoiseSource.Normal, random), run)
        );
        Assert.InRange(outcomes.Count(outcome => outcome.Rejects), 0, 12);
        Assert.InRange(outcomes.Count(outcome => outcome.HasRegion), 0, 12);
        Assert.InRange(outcomes.Average(outcome => outcome.Covered), 0.93, 1);
    }

    [Theory]
    [InlineData("groups 3 SD apart in a covariate, whose SD within subjects is 0.2")]
    [InlineData("12 subjects x 12 items: items vary")]
    [InlineData("sessions nested in subjects: group")]
    public void AssumingEqualVariancesKeepsFalseAlarmsFew(string name)
    {
        NullDesign design = MixedDesigns.All().Single(own => own.Name == name);
        var equal = new AnovaOptions { Variances = Variances.Equal };
        bool[] found = Splits.Repeat(Runs, name, (random, run) =>
            Trials.Rejects(design.Make(NoiseSource.Normal, random), run, equal)
        );
        Assert.InRange(found.Count(own => own), 0, 12);
    }

    [Fact]
    public void ItemsThatVaryMisleadATestThatLeavesThemOut()
    {
        NullDesign design = MixedDesigns.Crossed((12, 12), items: 0.5, responses: 0);
        bool[] found = Splits.Repeat(Runs, design.Name, (random, run) =>
            Trials.Rejects(BySubject(design.Make(NoiseSource.Normal, random)), run)
        );
        Assert.InRange(found.Count(own => own), Runs / 2, Runs);
    }

    [Fact]
    public void NamingItemsThatDoNotVaryCostsLittlePower()
    {
        NullDesign design = MixedDesigns.Crossed((20, 16), items: 0, responses: 0.5);
        (bool, bool) Trial(RandomStream random, int run)
        {
            NullStudy study = MixedErrors.WithEffect(design.Make(NoiseSource.Normal, random), random);
            return (Trials.Rejects(BySubject(study), run), Trials.Rejects(study, run));
        }

        (bool Without, bool With)[] found = Splits.Repeat(Runs, design.Name, Trial);
        int without = found.Count(own => own.Without);
        Assert.InRange(without, 25, 90);
        Assert.InRange(found.Count(own => own.With), without - 12, Runs);
    }

    private static NullStudy BySubject(NullStudy study) =>
        study with
        {
            Design = new Design("cond", study.Design.Table, "subject"),
        };
}
