namespace MarkovGrove;

/// <summary>One step of a transform: <paramref name="Length"/> values to their smooth half and their details.</summary>
/// <param name="Length">The number of inputs, and of outputs: the smooth values, then the details.</param>
/// <param name="Runs">The rows of the step.</param>
/// <param name="DetailCentres">Where each detail's wavelet lies, in points of the original curve.</param>
internal sealed record TransformStep(int Length, FilterRun[] Runs, double[] DetailCentres)
{
    /// <summary>The smooth values that a step leaves for the next: half, and the odd one out.</summary>
    public static int SmoothLength(int length) => (length + 1) / 2;

    /// <summary>The smooth values of one curve.</summary>
    public double[] Smooth(double[] inputs) => FilterRun.ApplyAll(Runs, inputs, SmoothLength(Length));
}
