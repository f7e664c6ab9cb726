namespace MarkovGrove.Tests;

public sealed unsafe class SimdTests
{
    [Fact]
    public void LogAndExpMatchTheScalarOnesAtEveryWidth()
    {
        CheckWidth<Lanes128>();
        CheckWidth<Lanes256>();
        CheckWidth<Lanes512>();
    }

    [Fact]
    public void ProductsMatchTheDefinitionAtAwkwardSizes()
    {
        var random = new RandomStream(1, "products");
        foreach ((int rows, int inner, int columns) in new[] { (1, 1, 1), (3, 70, 45), (5, 33, 128), (2, 0, 9) })
        {
            Matrix left = new(rows, inner, Synthetic.White(rows * inner, random)),
                right = new(inner, columns, Synthetic.White(inner * columns, random));
            Check.Close(
                Enumerable
                    .Range(0, rows * columns)
                    .Select(at => Enumerable.Range(0, inner).Sum(k => left[at / columns, k] * right[k, at % columns])),
                left.Times(right).Data,
                1e-12
            );
        }
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(3.5)]
    public void GammaDrawsHaveTheRightMoments(double shape)
    {
        var random = new RandomStream(2, "gamma");
        double[] draws = [.. Enumerable.Range(0, 200_000).Select(_ => random.Gamma(shape))];
        Assert.Equal(shape, draws.Average(), 0.02 * shape);
        Assert.Equal(shape, draws.Average(draw => (draw - shape) * (draw - shape)), 0.04 * shape);
    }

    private static void CheckWidth<TV>()
        where TV : unmanaged, ILanes<TV>
    {
        var random = new RandomStream(3, "functions");
        for (int i = 0; i < 3000; i++)
        {
            double x =
                    (random.Uniform() - 0.5)
                    * (
                        i % 3 == 0 ? 1400
                        : i % 3 == 1 ? 3
                        : 1e-6
                    ),
                y = Math.Exp(x);
            TV exp = Simd.Exp(TV.Of(x)),
                log = Simd.Log(TV.Of(y));
            Assert.Equal(y, *(double*)&exp, 1e-15 * y);
            Assert.Equal(Math.Log(y), *(double*)&log, 1e-15 * Math.Abs(x));
        }
    }
}
