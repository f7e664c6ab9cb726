namespace MarkovGrove.Tests;

public sealed class NormComparisonTests
{
    private const int Length = 101;

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void LeftOutMembersTakeEveryRankOnce(int signals)
    {
        const int Count = 40;
        double[][][] curves = [.. Enumerable.Range(0, signals).Select(signal => Skewed(Count, seed: signal))];
        Cohort Of(Func<int, bool> keeps) =>
            Cohort.OfSignals(
                new SignalSet(
                    Enumerable.Range(0, signals).Select(signal => $"s{signal}"),
                    curves.Select(signal => new CurveSet(signal.Where((_, row) => keeps(row)))),
                    new DesignTable()
                )
            );
        ComparedCurve LeftOut(int one) =>
            NormComparison.Compare(Of(row => row == one), Of(row => row != one)).Compared[0];

        ComparedCurve[] all = [.. Enumerable.Range(0, Count).Select(LeftOut)];

        Assert.Equal(Enumerable.Range(1, Count), all.Select(one => (int)Math.Round(Count * one.PValue)).Order());
        Assert.All(all, one => Assert.Equal(one.PValue <= 0.05, one.Stretches.Count > 0));
    }

    [Fact]
    public void TheBandHoldsNineteenInTwenty()
    {
        double Covered(int seed) =>
            Compare(Skewed(20, seed), Skewed(39, seed + 1000)).Compared.Average(one => one.LeavesBand ? 0 : 1.0);

        Assert.InRange(Enumerable.Range(0, 60).Average(Covered), 0.925, 0.975);
    }

    [Theory]
    [InlineData(50, 52, 8)]
    [InlineData(30, 70, -8)]
    [InlineData(0, 100, 8)]
    [InlineData(50, 52, 1e6)]
    [InlineData(0, 100, -1e6)]
    public void AChangeIsFoundAndPlaced(int first, int last, double size)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            double[][] curves = Smooth(20, seed);
            for (int point = first; point <= last; point++)
            {
                curves[0][point] += size;
            }

            ComparedCurve compared = Compare(curves[..1], curves[1..]).Compared[0];

            Assert.Equal(0.05, compared.PValue);
            Stretch clearest = compared.Stretches.MaxBy(stretch => Math.Abs(stretch.RelativeSize))!;
            Assert.True(clearest.From - 1 <= last && clearest.To - 1 >= first);
        }
    }

    [Fact]
    public void ABumpIsFoundAmongSparseCounts()
    {
        // Every member has a count where no other has one, so each looks unique at some point.
        var random = new RandomStream(1, "sparse");
        double[] Counts() => [.. Enumerable.Range(0, 1024).Select(_ => random.Below(50) == 0 ? 1.0 : 0)];
        bool IsFound()
        {
            double[] raised = Counts().Plus(Synthetic.Bump(1024, height: 0.3));
            double[][] norm = [.. Enumerable.Range(0, 39).Select(_ => Counts())];
            return Compare([raised], norm).Compared[0].Stretches.Any(found => found.From < 512 && found.To > 512);
        }

        Assert.InRange(Enumerable.Range(0, 20).Count(_ => IsFound()), 18, 20);
    }

    [Fact]
    public void AResultDoesNotDependOnTheOthers()
    {
        double[][] curves = Smooth(30, seed: 1);
        double[] wild = [.. curves[1].Select(value => 1e15 * value)];

        ComparedCurve alone = Compare(curves[..1], curves[2..]).Compared[0];
        ComparedCurve beside = Compare([curves[0], wild], curves[2..]).Compared[0];

        Assert.Equal(alone.Departures, beside.Departures);
    }

    [Fact]
    public void ASmallNormSaysHowManyAreNeeded()
    {
        double[][] curves = Smooth(10, seed: 2);
        curves[0][40] += 100;

        NormResult result = Compare(curves[..1], curves[1..]);

        Assert.Equal(0.1, result.Compared[0].PValue);
        Assert.Equal(0.9, result.BandLevel);
        Assert.Equal(41, result.Compared[0].Departures[0].LargestAt);
        Check.Mentions(Assert.Single(result.Warnings), "too small", "19");
    }

    [Fact]
    public void PointsWhereTheNormIsConstantGiveFiniteSizes()
    {
        double[][] curves = Smooth(20, seed: 3);
        Array.ForEach(curves, curve => Array.Clear(curve, 0, 20));
        curves[0][5] = 10;

        ComparedCurve compared = Compare(curves[..1], curves[1..]).Compared[0];

        Stretch stretch = Assert.Single(compared.Stretches, found => found.Kind == StretchKind.Level);
        Assert.Equal((6, 6, 10), (stretch.From, stretch.To, stretch.Size));
        Assert.All(compared.Stretches, found => Assert.InRange(Math.Abs(found.RelativeSize), 10, 1000));
    }

    private static NormResult Compare(double[][] individuals, double[][] norm) =>
        NormComparison.Compare(Cohort.Of(new CurveSet(individuals)), Cohort.Of(new CurveSet(norm)));

    private static double[][] Skewed(int count, int seed) =>
        [.. Smooth(count, seed).Select(curve => Array.ConvertAll(curve, Math.Exp))];

    /// <summary>Autoregressive curves with a standard deviation of 1.</summary>
    private static double[][] Smooth(int count, int seed)
    {
        var random = new RandomStream(seed, "norms");
        double[] Curve()
        {
            double value = random.Normal();
            return [.. Enumerable.Range(0, Length).Select(_ => value = (0.96 * value) + (0.28 * random.Normal()))];
        }

        return [.. Enumerable.Range(0, count).Select(_ => Curve())];
    }
}
