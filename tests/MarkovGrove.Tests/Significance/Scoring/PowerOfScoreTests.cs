using MarkovGrove.Bench;

namespace MarkovGrove.Tests;

/// <summary>What the test finds.</summary>
public sealed class PowerOfScoreTests : Sandbox
{
    [Fact]
    public void RealDifferencesAreFoundMoreOftenThanByTheLargestT()
    {
        RealStudies.Folder = Path.GetDirectoryName(Places.Study("dti.csv"))!;
        int own = 0;
        int largestT = 0;
        foreach (RealDifference difference in RealDifferences.HeldOut())
        {
            for (int run = 0; run < 20; run++)
            {
                var random = new RandomStream(run, difference.Name);
                EffectCase study = difference.Draw(random);
                own += Convert.ToInt32(Trials.Finds(study, run));
                largestT += Convert.ToInt32(LargestT.PValue(study, random) <= 0.05);
            }
        }

        Assert.InRange(largestT, 90, 140);
        Assert.InRange(own, largestT + 10, 200);
    }

    [Fact]
    public void ThePValueBarelyDependsOnTheGrid()
    {
        double PValueAt(int points)
        {
            var reading = new ReadOptions
            {
                Time = "time",
                Value = "knee_flex",
                Resample = points,
            };
            Study study = Study.Read(Places.Study("turning-stance.csv"), "task", reading);
            var design = new Design("task", study.Table, "subject");
            AnovaOptions options = new() { Draws = 0, Permutations = 2047 };
            return FunctionalAnova.Fit(study.Curves, design, options).Terms[0].PValue!.Value;
        }

        double[] pValues = Array.ConvertAll([31, 64, 100, 101, 201], PValueAt);
        Assert.InRange(pValues.Max(), pValues.Min(), Math.Min(0.05, 2.5 * pValues.Min()));
    }

    [Fact]
    public void TheTreeFindsARippleThatNoWindowHolds()
    {
        int Found(double treeWeight)
        {
            var options = new AnovaOptions { Constants = new() { TreeWeight = treeWeight } };
            bool Finds(int run) => Trials.Finds(MadeEffects.Ripple(new RandomStream(run, "ripple")), run, options);
            return Enumerable.Range(0, 200).Count(Finds);
        }

        Assert.InRange(Found(treeWeight: 1), Found(treeWeight: 0) + 5, 200);
    }

    [Fact]
    public void GroupsOfFourWellsHaveContrastsThatCanBeSignificant()
    {
        string wells = Places.Fixture("cases/posthoc-floor/wells.csv");
        Results results = Succeed("wells", ["fit", wells, "--formula", "group", "--no-report"]);
        Assert.Equal(10, results.Summary.Items("contrasts").Count(test => test.Number("adjustedPValue") <= 0.05));
        Check.Mentions(results.Outcome!.Error, "the smallest group has 4", "vary normally");
    }
}
