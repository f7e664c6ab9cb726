using System.Text.Json;

namespace MarkovGrove.Tests;

public sealed class TransformTests
{
    public static TheoryData<Wavelet> Wavelets => [.. Enum.GetValues<Wavelet>()];

    [Theory]
    [MemberData(nameof(Wavelets))]
    public void PeriodicTransformMatchesTheGoldenCoefficients(Wavelet wavelet)
    {
        JsonElement golden = JsonElement.Parse(File.ReadAllText(Places.Fixture("golden/wavelets.json")));
        JsonElement expected = golden.Field("wavelets").Field(OptionNames.Of(wavelet));
        double[] signal = [.. golden.Items("signal").Select(value => value.GetDouble())];
        double[] mothers = [.. expected.Items("mothers").Select(value => value.GetDouble())];
        var transform = WaveletTransform.For(length: 64, wavelet, Boundary.Periodic);

        Matrix coefficients = transform.Forward(Matrix.RowVector(signal), Work.Serial);

        Check.Close([expected.Number("father"), .. mothers], coefficients.Data, tolerance: 1e-7);
        Check.Close(signal, transform.Inverse(coefficients, Work.Serial).Data, tolerance: 1e-13);
    }

    [Theory]
    [MemberData(nameof(Wavelets))]
    public void IntervalTransformIsOrthonormalAndKeepsConstantsInTheFather(Wavelet wavelet)
    {
        int[] lengths = [.. Enumerable.Range(4, 72), 93, 100, 101, 127, 255, 365];
        foreach (int length in lengths)
        {
            var transform = WaveletTransform.For(length, wavelet, Boundary.Interval);
            Matrix basis = transform.Inverse(Matrix.Identity(length), Work.Serial);

            AssertIdentity(basis.Times(basis.Transposed()));
            AssertIdentity(transform.Forward(basis, Work.Serial));
            IEnumerable<double> constant = Enumerable.Repeat(1 / transform.FatherOfOne, length);
            Check.Close(constant, basis.Row(TreeShape.Father).ToArray(), tolerance: 1e-13);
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

        double[] coefficients = transform.Forward(Matrix.RowVector(curve), Work.Serial).Data;

        double[] fineDetails = coefficients[transform.Tree.Columns(level: 5).Start..];
        Assert.All(fineDetails, value => Assert.Equal(0, value, tolerance: 1e-9));
    }

    [Theory]
    [InlineData(Boundary.Interval, Wavelet.La6, 365)]
    [InlineData(Boundary.Interval, Wavelet.Db4, 200)]
    [InlineData(Boundary.Periodic, Wavelet.La10, 256)]
    public void TheNodeThatSeesASpikeLiesAtIt(Boundary boundary, Wavelet wavelet, int length)
    {
        var transform = WaveletTransform.For(length, wavelet, boundary);
        int spikeAt = length / 3;
        double[] spike = new double[length];
        spike[spikeAt] = 1;

        double[] coefficients = transform.Forward(Matrix.RowVector(spike), Work.Serial).Data;

        for (int level = 3; level < transform.Tree.Levels; level++)
        {
            double[] details = coefficients[transform.Tree.Columns(level)];
            int largest = details.Index().MaxBy(detail => Math.Abs(detail.Item)).Index;
            double[] edges = transform.Edges(level);
            double slack = 0.6 * (length / (double)details.Length);
            Assert.InRange(spikeAt, edges[largest] - slack, edges[largest + 1] + slack);
        }
    }

    [Fact]
    public void PeriodicTransformRefusesOtherLengths()
    {
        string message = Check.Refused(() => WaveletTransform.For(length: 100, Wavelet.La10, Boundary.Periodic));
        Check.Mentions(message, "100 points", "Boundary = Interval");
    }

    private static void AssertIdentity(Matrix matrix)
    {
        double[] identity = Matrix.Identity(matrix.Rows).Data;
        double largestError = matrix.Data.Zip(identity, (found, wanted) => Math.Abs(found - wanted)).Max();
        Assert.True(largestError < 1e-12, $"length {matrix.Rows}");
    }
}
