using System.Runtime.CompilerServices;

namespace MarkovGrove.Tests;

public sealed class SimdTests
{
    [Fact]
    public void LogAndExpMatchTheScalarOnesAtEveryWidth()
    {
        CheckWidth<Lanes128>();
        CheckWidth<Lanes256>();
        CheckWidth<Lanes512>();
    }

    private static void CheckWidth<TV>()
        where TV : unmanaged, ILanes<TV>
    {
        double[] ranges = [1400, 3, 1e-6];
        var random = new RandomStream(seed: 3, "functions");
        for (int i = 0; i < 3000; i++)
        {
            double x = (random.Uniform() - 0.5) * ranges[i % ranges.Length];
            double y = Math.Exp(x);
            Assert.Equal(y, FirstLane(Simd.Exp(TV.Of(x))), 1e-15 * y);
            Assert.Equal(Math.Log(y), FirstLane(Simd.Log(TV.Of(y))), 1e-15 * Math.Abs(x));
        }
    }

    private static double FirstLane<TV>(TV lanes)
        where TV : unmanaged, ILanes<TV> => Unsafe.As<TV, double>(ref lanes);
}
