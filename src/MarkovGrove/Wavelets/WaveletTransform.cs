using System.Collections.Concurrent;

namespace MarkovGrove;

/// <summary>An orthonormal wavelet transform of one length, down to a single father coefficient.</summary>
/// <remarks>
/// Curves go through in panels of <see cref="Simd.Widest"/>, one in each lane, so no filter needs a shuffle.
/// </remarks>
internal sealed class WaveletTransform
{
    private const int Lanes = Simd.Widest;
    private const int MostCached = 64;

    // Below this many values, waking another thread costs more than it saves.
    private const int ParallelFrom = 1 << 18;

    private static readonly ConcurrentDictionary<(int, Wavelet, Boundary), WaveletTransform> Cache = new();

    private readonly TransformStep[] steps;

    private WaveletTransform(int length, TransformStep[] steps, double fatherOfOne)
    {
        this.steps = steps;
        Length = length;
        Tree = new TreeShape(length);
        FatherOfOne = fatherOfOne;
    }

    /// <summary>Transforms the rows that one panel takes, from the given one on.</summary>
    private delegate void RowsTransform(Matrix source, Matrix target, int firstRow, Panels workspace);

    public int Length { get; }

    public TreeShape Tree { get; }

    /// <summary>The steps, finest first.</summary>
    public IReadOnlyList<TransformStep> Steps => steps;

    /// <summary>The father coefficient of a curve that is 1 everywhere. Constants have no mothers.</summary>
    public double FatherOfOne { get; }

    public static WaveletTransform For(int length, Wavelet wavelet, Boundary boundary)
    {
        if (Cache.TryGetValue((length, wavelet, boundary), out WaveletTransform? known))
        {
            return known;
        }

        if (Cache.Count >= MostCached)
        {
            Cache.Clear();
        }

        WaveletTransform transform = Build(length, wavelet, boundary);
        Cache[(length, wavelet, boundary)] = transform;
        return transform;
    }

    /// <summary>The coefficients of the curve in each row: the father, then the nodes.</summary>
    public Matrix Forward(Matrix curves, Work work) => ByPanels(curves, work, ForwardRows);

    /// <summary>The curve of the coefficients in each row.</summary>
    public Matrix Inverse(Matrix coefficients, Work work) => ByPanels(coefficients, work, InverseRows);

    /// <summary>Replaces a panel of curves by their coefficients. The scratch space is as large as the panel.</summary>
    public void ForwardPanel(Span<double> panel, Span<double> scratch)
    {
        foreach (TransformStep step in steps)
        {
            PanelFilter.Forward(step, panel, scratch);
        }
    }

    /// <summary>Replaces a panel of coefficients by their curves. The scratch space is as large as the panel.</summary>
    public void InversePanel(Span<double> panel, Span<double> scratch)
    {
        for (int step = steps.Length - 1; step >= 0; step--)
        {
            PanelFilter.Inverse(steps[step], panel, scratch);
        }
    }

    /// <summary>Where each node of a level begins, and the last one ends, in points.</summary>
    /// <remarks>Nodes part midway between their wavelets' centres.</remarks>
    public double[] Edges(int level)
    {
        double[] centres = steps[^(level + 1)].DetailCentres;
        double[] edges = new double[centres.Length + 1];
        int lastPoint = Length - 1;
        for (int position = 1; position < centres.Length; position++)
        {
            double midway = (centres[position - 1] + centres[position]) / 2;
            edges[position] = Math.Clamp(midway, edges[position - 1], lastPoint);
        }

        edges[^1] = lastPoint;
        return edges;
    }

    private static WaveletTransform Build(int length, Wavelet wavelet, Boundary boundary)
    {
        double[] lowPass = Filters.LowPass(wavelet);
        bool isCycle = boundary == Boundary.Periodic;
        TransformStep[] steps =
            isCycle && int.IsPow2(length)
                ? PeriodicSteps.Build(length, lowPass)
                : AnyLengthSteps.Build(length, lowPass, isCycle);
        return new WaveletTransform(length, steps, FatherOfConstant(length, steps));
    }

    /// <summary>The father holds all of a constant's norm, so the filters are needed only for its sign.</summary>
    private static double FatherOfConstant(int length, TransformStep[] steps)
    {
        double[] smooth = new double[length];
        Array.Fill(smooth, 1);
        foreach (TransformStep step in steps)
        {
            smooth = step.Smooth(smooth);
        }

        return Math.CopySign(Math.Sqrt(length), smooth[TreeShape.Father]);
    }

    private Matrix ByPanels(Matrix source, Work work, RowsTransform transformRows)
    {
        var target = new Matrix(source.Rows, Length, GC.AllocateUninitializedArray<double>(source.Data.Length));
        int panelCount = (source.Rows + Lanes - 1) / Lanes;
        Work threads = source.Data.Length < ParallelFrom ? work.Inner : work;
        threads.For(
            panelCount,
            () => new Panels(Length, count: 2),
            (panel, workspace) => transformRows(source, target, panel * Lanes, workspace)
        );
        return target;
    }

    private void ForwardRows(Matrix curves, Matrix coefficients, int firstRow, Panels workspace)
    {
        // Each curve's first value goes round the filters, straight to the father, so that a large offset leaves no
        // rounding error in the mothers.
        Span<double> offsets = stackalloc double[Lanes];
        int count = PanelCopy.RowCount(curves, firstRow);
        for (int lane = 0; lane < count; lane++)
        {
            offsets[lane] = curves[firstRow + lane, 0];
        }

        Span<double> panel = workspace.Span(0);
        PanelCopy.Load(curves, firstRow, offsets, panel);
        ForwardPanel(panel, scratch: workspace.Span(1));

        Span<double> fathers = panel.Slice(TreeShape.Father * Lanes, count);
        Vectors.AddScaled(fathers, FatherOfOne, offsets);
        PanelCopy.Store(panel, coefficients, firstRow);
    }

    private void InverseRows(Matrix coefficients, Matrix curves, int firstRow, Panels workspace)
    {
        ReadOnlySpan<double> noOffsets = stackalloc double[Lanes];
        Span<double> panel = workspace.Span(0);
        PanelCopy.Load(coefficients, firstRow, noOffsets, panel);
        InversePanel(panel, scratch: workspace.Span(1));
        PanelCopy.Store(panel, curves, firstRow);
    }
}
