namespace MarkovGrove.Bench;

/// <summary>What the pointer kernels gain over the same sums in safe code, on one thread.</summary>
/// <remarks>The vectorised safe versions show how much of the gain is due to vectors alone.</remarks>
internal static class UnsafeWorth
{
    private const double Tolerance = 1e-10;

    public static void Run()
    {
        var random = new RandomStream(Settings.Seed, "unsafe");
        Console.WriteLine($"Vectors of {Simd.Bits} bits.");
        Measure.Header("work", "plain spans", "vectorised spans", "kernel", "gain over plain", "gain over vectorised");
        Product(rows: 4, inner: 40, columns: 1024, random);
        Product(rows: 28, inner: 280, columns: 256, random);

        // Results stay off the large-object heap, whose collection would take longer than the transforms.
        Transform(count: 40, length: 101, Wavelet.La6, Boundary.Interval, random);
        Transform(count: 8, length: 1024, Wavelet.La10, Boundary.Periodic, random);
    }

    private static void Product(int rows, int inner, int columns, RandomStream random)
    {
        Matrix left = NoiseSource.White(rows, inner, random);
        Matrix right = NoiseSource.White(inner, columns, random);
        Compare(
            $"Product of {rows} x {inner} and {inner} x {columns}",
            plain: () => SafeKernels.PlainProduct(left, right),
            vectorised: () => SafeKernels.VectorisedProduct(left, right),
            kernel: () => left.Times(right)
        );
    }

    private static void Transform(int count, int length, Wavelet wavelet, Boundary boundary, RandomStream random)
    {
        Matrix curves = NoiseSource.White(count, length, random);
        var transform = WaveletTransform.For(length, wavelet, boundary);
        Compare(
            $"Transform of {count} curves of {length}, {OptionNames.Of(wavelet)}, {OptionNames.Of(boundary)}",
            plain: () => SafeKernels.PlainTransform(transform, curves),
            vectorised: () => SafeKernels.VectorisedTransform(transform, curves),
            kernel: () => transform.Forward(curves, Work.Serial)
        );
    }

    private static void Compare(string name, Func<Matrix> plain, Func<Matrix> vectorised, Func<Matrix> kernel)
    {
        RequireAgreement(name, plain(), kernel());
        RequireAgreement(name, vectorised(), kernel());
        double plainSeconds = Measure.Warm(() => plain());
        double vectorisedSeconds = Measure.Warm(() => vectorised());
        double kernelSeconds = Measure.Warm(() => kernel());
        Measure.Row(
            name,
            Measure.Time(plainSeconds),
            Measure.Time(vectorisedSeconds),
            Measure.Time(kernelSeconds),
            plainSeconds / kernelSeconds,
            vectorisedSeconds / kernelSeconds
        );
    }

    private static void RequireAgreement(string name, Matrix safe, Matrix kernel)
    {
        bool agree = safe.Data.Zip(kernel.Data).All(pair => Math.Abs(pair.First - pair.Second) <= Tolerance);
        if (!agree)
        {
            throw new InvalidOperationException($"{name}: the safe version and the kernel disagree.");
        }
    }
}
