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
    public void AtAnyLengthTheTransformsAreOrthonormalAndKeepConstantsInTheFather(Wavelet wavelet)
    {
        int[] lengths = [.. Enumerable.Range(4, 72), 93, 100, 101, 127, 255, 365];
        WaveletTransform[] Both(int length) =>
            [.. Enum.GetValues<Boundary>().Select(boundary => WaveletTransform.For(length, wavelet, boundary))];
        foreach (WaveletTransform transform in lengths.SelectMany(Both))
        {
            int length = transform.Length;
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
    [InlineData(Boundary.Periodic, Wavelet.La4, 101)]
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

    [Theory]
    [InlineData(Wavelet.La4, 100)]
    [InlineData(Wavelet.La4, 365)]
    [InlineData(Wavelet.La10, 1001)]
    public void OnACycleANodeSeesBothEndsAndASmoothCurveLeavesNoTraceThere(Wavelet wavelet, int length)
    {
        var transform = WaveletTransform.For(length, wavelet, Boundary.Periodic);
        double LargestFineDetail(Func<double, double> curve)
        {
            double[] values = [.. Enumerable.Range(0, length).Select(t => curve(t / (double)length))];
            double[] coefficients = transform.Forward(Matrix.RowVector(values), Work.Serial).Data;
            return coefficients[transform.Tree.Columns(transform.Tree.Levels - 1)].Max(Math.Abs);
        }

        Assert.InRange(LargestFineDetail(turn => double.SinPi((2 * turn) + 0.3)), 0, 1e-4);
        Assert.InRange(LargestFineDetail(turn => turn), 0.1, 1);
    }

    private static void AssertIdentity(Matrix matrix)
    {
        double[] identity = Matrix.Identity(matrix.Rows).Data;
        double largestError = matrix.Data.Zip(identity, (found, wanted) => Math.Abs(found - wanted)).Max();
        Assert.True(largestError < 1e-12, $"length {matrix.Rows}");
    }
}
