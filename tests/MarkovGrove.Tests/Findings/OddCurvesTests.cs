namespace MarkovGrove.Tests;

public sealed class OddCurvesTests
{
    private const int Count = 20;
    private const int Length = 32;

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public void AConstantCurveIsNamed(double value)
    {
        string warning = Assert.Single(Warnings((i, curve) => i == 6 ? [.. curve.Select(_ => value)] : curve));
        Check.Mentions(warning, "Curve '7' is constant");
    }

    [Fact]
    public void CurvesFarFromTheRestAreNamedEvenIfCloseToEachOther()
    {
        string warning = Assert.Single(Warnings((i, curve) => i is 2 or 3 ? Raised(curve) : curve));
        Check.Mentions(warning, "Curves '3', '4' are far");
    }

    [Fact]
    public void ASmallGroupThatLiesApartIsAnEffect() =>
        Assert.Empty(Warnings((i, curve) => i < 3 ? Raised(curve) : curve, group: i => i < 3));

    [Fact]
    public void AnEmptyCurveAmongSparseCountsIsOrdinary() =>
        Assert.Empty(Warnings((i, curve) => [.. curve.Select((_, t) => i > 0 && t % 7 == i % 7 ? 1.0 : 0)]));

    [Fact]
    public void AScanNamesThemToo()
    {
        var random = new RandomStream(1, "scan");
        CurveSet curves = Synthetic.Curves(Count, i => i == 0 ? new double[Length] : Synthetic.White(Length, random));
        var region = new ScanRegion("r", () => new RegionData(curves, Synthetic.Table(Count, ("group", i => i % 2))));
        Check.Mentions(Assert.Single(RegionScan.Run([region], "group").Single().Warnings), "'1' is constant");
    }

    private static double[] Raised(double[] curve) => [.. curve.Select(value => value + 30)];

    private static IReadOnlyList<string> Warnings(Func<int, double[], double[]> change, Func<int, object>? group = null)
    {
        var random = new RandomStream(1, "odd");
        CurveSet curves = Synthetic.Curves(Count, i => change(i, Synthetic.Smooth(Length, random)));
        var design = new Design("group", Synthetic.Table(Count, ("group", group ?? (i => i % 2))));
        return FunctionalAnova.Fit(curves, design, Synthetic.Quick).Warnings;
    }
}
