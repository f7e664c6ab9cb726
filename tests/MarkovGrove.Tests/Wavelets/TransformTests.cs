using System.Text.Json;

namespace MarkovGrove.Tests;

public sealed class TransformTests
{
    public static TheoryData<Wavelet> Wavelets => [.. Enum.GetValues<Wavelet>()];

    [Theory]
    [MemberData(nameof(Wavelets))]
    public void PeriodicTransformMatchesTheGoldenCoefficients(Wavelet wavelet)
    {
        JsonElement golden = JsonElement.Parse(File.ReadAllText(Places.Fixture("golden/wavelets.json"))),
            expected = golden.Field("wavelets").Field(OptionNames.Of(wavelet));
        double[] signal = [.. golden.Items("signal").Select(value => value.GetDouble())];
        var transform = WaveletTransform.For(64, wavelet, Boundary.Periodic);
        Matrix coefficients = transform.Forward(Matrix.RowVector(signal), Work.Serial);
        Check.Close(
            expected.Items("mothers").Select(value => value.GetDouble()).Prepend(expected.Number("father")),
            coefficients.Data,
            1e-7
        );
        Check.Close(signal, transform.Inverse(coefficients, Work.Serial).Data, 1e-13);
    }

    [Theory]
    [MemberData(nameof(Wavelets))]
    public void IntervalTransformIsOrthonormalAndKeepsConstantsInTheFather(Wavelet wavelet)
    {
        foreach (int length in Enumerable.Range(4, 72).Concat([93, 100, 101, 127, 255, 365]))
        {
            var transform = WaveletTransform.For(length, wavelet, Boundary.Interval);
            Matrix basis = transform.Inverse(Matrix.Identity(length), Work.Serial);
            Assert.True(
                basis
                    .Times(basis.Transposed())
                    .Data.Zip(Matrix.Identity(length).Data)
                    .Max(pair => Math.Abs(pair.First - pair.Second)) < 1e-12,
                $"length {length}"
            );
            Assert.True(
                transform
                    .Forward(basis, Work.Serial)
                    .Data.Zip(Matrix.Identity(length).Data)
                    .Max(pair => Math.Abs(pair.First - pair.Second)) < 1e-12,
                $"length {length}"
            );
            Check.Close(Enumerable.Repeat(1 / transform.FatherOfOne, length), basis.Row(0).ToArray(), 1e-13);
        }
    }

    [Theory]
    [InlineData(Wavelet.Db2, 1, 101)]
    [InlineData(Wavelet.La6, 5, 365)]
    [InlineData(Wavelet.La10, 9, 5001)]
    public void PolynomialsLeaveNoTraceAtTheEnds(Wavelet wavelet, int degree, int length)
    {
        var transform = WaveletTransform.For(length, wavelet, Boundary.Interval);
        double[] curve = [.. TestSignals.Grid(length).Select(x => Math.Pow(x - 0.3, degree) + x)];
        Assert.All(
            transform.Forward(Matrix.RowVector(curve), Work.Serial).Data[(transform.Tree.Start(5) + 1)..],
            value => Assert.Equal(0, value, 1e-9)
        );
    }

    [Theory]
    [InlineData(Boundary.Interval, Wavelet.La6, 365)]
    [InlineData(Boundary.Interval, Wavelet.Db4, 200)]
    [InlineData(Boundary.Periodic, Wavelet.La10, 256)]
    public void TheNodeThatSeesASpikeLiesAtIt(Boundary boundary, Wavelet wavelet, int length)
    {
        var transform = WaveletTransform.For(length, wavelet, boundary);
        double[] spike = new double[length];
        spike[length / 3] = 1;
        double[] coefficients = transform.Forward(Matrix.RowVector(spike), Work.Serial).Data;
        for (int level = 3; level < transform.Tree.Levels; level++)
        {
            int position = Enumerable
                .Range(0, transform.Tree.Size(level))
                .MaxBy(k => Math.Abs(coefficients[transform.Tree.Start(level) + 1 + k]));
            double[] edges = transform.Edges(level);
            double width = length / (double)transform.Tree.Size(level);
            Assert.InRange(length / 3, edges[position] - (0.6 * width), edges[position + 1] + (0.6 * width));
        }
    }

    [Fact]
    public void PeriodicTransformRefusesOtherLengths() =>
        Check.Mentions(
            Check.Refused(() => WaveletTransform.For(100, Wavelet.La10, Boundary.Periodic)),
            "100 points",
            "--boundary interval"
        );
}
