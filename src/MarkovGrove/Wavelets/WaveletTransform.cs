using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>An orthonormal wavelet transform of one length, down to a single father coefficient.</summary>
/// <remarks>Curves go through in panels of <see cref="Simd.Widest"/>, one in each lane, so no filter needs a shuffle.</remarks>
internal sealed unsafe class WaveletTransform
{
    private const int Lanes = Simd.Widest;
    private const int MostCached = 64;

    // Curves go into and out of a panel this many points at a time. Point by point, rows a power of two apart evict each other from the cache.
    private const int Stretch = 128;

    // Below this many values, waking another thread costs more than it saves.
    private const int ParallelFrom = 1 << 18;

    private static readonly ConcurrentDictionary<(int, Wavelet, Boundary), WaveletTransform> Cache = new();
    private readonly TransformStep[] steps;

    private WaveletTransform(int length, Wavelet wavelet, Boundary boundary)
    {
        double[] filter = Filters.LowPass(wavelet);
        steps =
            boundary == Boundary.Periodic ? PeriodicSteps.Build(length, filter) : IntervalSteps.Build(length, filter);
        Length = length;
        Tree = new TreeShape(length);
        double[] constant = new double[length];
        Array.Fill(constant, 1);
        foreach (TransformStep step in steps)
        {
            double[] smooth = new double[(step.Length + 1) / 2];
            foreach (FilterRun run in step.Runs)
                run.Apply(constant, smooth);
            constant = smooth;
        }

        FatherOfOne = Math.CopySign(Math.Sqrt(length), constant[0]);
    }

    public int Length { get; }

    public TreeShape Tree { get; }

    /// <summary>The father coefficient of a curve that is 1 everywhere. Constants have no mother coefficients.</summary>
    public double FatherOfOne { get; }

    public static WaveletTransform For(int length, Wavelet wavelet, Boundary boundary)
    {
        if (Cache.TryGetValue((length, wavelet, boundary), out WaveletTransform? known))
            return known;
        if (Cache.Count >= MostCached)
            Cache.Clear();
        return Cache[(length, wavelet, boundary)] = new(length, wavelet, boundary);
    }

    /// <summary>The coefficients of the curve in each row: the father, then the nodes.</summary>
    public Matrix Forward(Matrix curves, Work work) => ByPanels(curves, work, forward: true);

    public Matrix Inverse(Matrix coefficients, Work work) => ByPanels(coefficients, work, forward: false);

    /// <summary>Transforms a panel in place. The scratch space is as large as the panel.</summary>
    public void TransformPanel(double* panel, double* scratch, bool forward)
    {
        if (Simd.Bits == 512)
            TransformPanel<Lanes512>(panel, scratch, forward);
        else if (Simd.Bits == 256)
            TransformPanel<Lanes256>(panel, scratch, forward);
        else
            TransformPanel<Lanes128>(panel, scratch, forward);
    }

    /// <summary>Where each node of a level begins, and the last one ends, in points. Nodes part midway between their wavelets' centres.</summary>
    public double[] Edges(int level)
    {
        double[] centres = steps[^(level + 1)].DetailCentres,
            edges = new double[centres.Length + 1];
        for (int k = 1; k < centres.Length; k++)
            edges[k] = Math.Clamp((centres[k - 1] + centres[k]) / 2, edges[k - 1], Length - 1);
        edges[^1] = Length - 1;
        return edges;
    }

    private void TransformPanel<TV>(double* panel, double* scratch, bool forward)
        where TV : unmanaged, ILanes<TV>
    {
        for (int i = 0; i < steps.Length; i++)
        {
            TransformStep step = steps[forward ? i : steps.Length - 1 - i];
            var result = new Span<double>(scratch, step.Length * Lanes);
            result.Clear();
            foreach (FilterRun run in step.Runs)
            {
                if (forward)
                    run.Apply<TV>(panel, scratch);
                else
                    run.ApplyTransposed<TV>(scratch, panel);
            }

            result.CopyTo(new Span<double>(panel, result.Length));
        }
    }

    private Matrix ByPanels(Matrix source, Work work, bool forward)
    {
        var target = new Matrix(source.Rows, Length, GC.AllocateUninitializedArray<double>(source.Data.Length));
        (source.Data.Length < ParallelFrom ? work.Inner : work).For(
            (source.Rows + Lanes - 1) / Lanes,
            () => new Panels(Length, 2),
            (index, panels) => TransformRows(source, target, index * Lanes, panels, forward)
        );
        return target;
    }

    [MethodImpl(Simd.Kernel)]
    private void TransformRows(Matrix source, Matrix target, int first, Panels panels, bool forward)
    {
        nint count = Math.Min(Lanes, source.Rows - first),
            length = Length;
        double* panel = panels[0],
            offsets = stackalloc double[Lanes];
        fixed (
            double* from = source.Row(first),
                to = target.Row(first)
        )
        {
            // Each curve's first value goes round the filters, so that a large offset leaves no rounding error in the mothers.
            for (nint lane = 0; lane < count; lane++)
                offsets[lane] = forward ? from[lane * length] : 0;
            for (nint start = 0; start < length; start += Stretch)
            {
                for (nint lane = 0, end = Math.Min(start + Stretch, length); lane < count; lane++)
                {
                    double* row = from + (lane * length),
                        column = panel + lane;
                    double offset = offsets[lane];
                    for (nint t = start; t < end; t++)
                        column[t * Lanes] = row[t] - offset;
                }
            }

            TransformPanel(panel, panels[1], forward);
            for (nint lane = 0; lane < count; lane++)
                panel[lane] += offsets[lane] * FatherOfOne;
            for (nint start = 0; start < length; start += Stretch)
            {
                for (nint lane = 0, end = Math.Min(start + Stretch, length); lane < count; lane++)
                {
                    double* row = to + (lane * length),
                        column = panel + lane;
                    for (nint t = start; t < end; t++)
                        row[t] = column[t * Lanes];
                }
            }
        }
    }
}

/// <summary>Aligned panels: in each, <see cref="Simd.Widest"/> curves lie side by side, point by point.</summary>
internal sealed unsafe class Panels : IDisposable
{
    private readonly Arena arena = new();
    private readonly double* data;

    public Panels(int length, int count)
    {
        Size = length * Simd.Widest;
        data = arena.Take<double>((long)Size * count);
    }

    /// <summary>The doubles in one panel.</summary>
    public int Size { get; }

    public double* this[int panel] => data + ((long)Size * panel);

    public Span<double> Span(int panel) => new(this[panel], Size);

    public void Dispose() => arena.Dispose();
}
