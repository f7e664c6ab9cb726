namespace MarkovGrove.Tests;

public sealed class CountsTests
{
    [Fact]
    public void CountsAreScaledAndTransformed()
    {
        double[] small = [0, 1, 4, 9];
        double[] large = [0, 3, 12, 27];
        var counts = new CurveSet([small, large]);
        CurveSet scaled = counts.ScaleByLibrarySize([1e6, 3e6]);
        Check.Close([0, 2, 8, 18, 0, 2, 8, 18], scaled.Values.Data, 1e-12);
        Check.Close(
            [3, Math.Log(10), 2 * Math.Sqrt(9.375)],
            Enum.GetValues<CountTransform>().Select(transform => counts.Transform(transform)[0][3]),
            1e-12
        );
        double[] negative = [0, -1, 4, 9];
        string refusal = Check.Refused(() => new CurveSet([negative]).Transform(CountTransform.Sqrt));
        Check.Mentions(refusal, "point 2", "negative");
        Check.Mentions(Check.Refused(() => counts.ScaleByLibrarySize([1, 0])), "curve '2'");
    }
}
