using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>
/// The kernel that finds the largest share explained in each family of windows, for a batch of arrangements.
/// </summary>
/// <remarks>
/// Windows are sums of points, so their scores are sums of the points' scores and need no matrix product. Points stream
/// in a chunk at a time. Each scale measures the windows that end in its new cells, and hands pairs of cells on to the
/// next, so memory does not grow with the curve.
/// </remarks>
internal sealed unsafe class WindowCascade
{
    public const int Chunk = 64;

    private const int Batch = ResampleStatistics.Batch;

    // The cells of the previous chunk that a window can still reach.
    private const int Carried = 3;

    private readonly Scale[] scales;
    private readonly int others;
    private readonly int columns;
    private readonly int width;

    /// <summary>
    /// Takes its memory from the arena, and raises <paramref name="maxima"/>: a batch for each family.
    /// </summary>
    public WindowCascade(NullModel model, TestedDesign design, double* maxima, Arena arena)
    {
        others = design.OtherColumns;
        columns = design.Basis.Columns;
        width = columns * Batch;
        double* unused = arena.Take<double>(Batch);
        scales = new Scale[Windows.Scales(model.Points.Rows)];
        for (int s = 0; s < scales.Length; s++)
        {
            int cells = model.Points.Rows >> s;
            scales[s] = new Scale
            {
                Cells = arena.Take<double>((long)(Carried + Math.Min(Chunk, cells)) * width),
                Precisions = arena.Take<double>((long)cells * Windows.Shapes),
            };
            Array.Fill(scales[s].Maxima, (nint)unused);
        }

        foreach ((int f, WindowFamily family) in model.Families.Index())
        {
            Scale scale = scales[family.Scale];
            scale.Maxima[(int)family.Shape] = (nint)(maxima + (f * Batch));
            int lastCell = Windows.Weights(family.Shape).Length - 1;
            for (int window = 0; window < family.Count; window++)
            {
                long at = ((long)(window + lastCell) * Windows.Shapes) + (int)family.Shape;
                scale.Precisions[at] = model.WindowPrecisions[f][window];
            }
        }
    }

    /// <summary>Where the scores of the next chunk of points are to be written.</summary>
    public double* NextPoints => scales[0].Cells + (Carried * width);

    /// <summary>Takes in that chunk. After the last one, the cascade is ready for another batch.</summary>
    public void Advance<TV>(int count, bool isLast)
        where TV : unmanaged, ILanes<TV>
    {
        scales[0].Waiting = count;
        for (int s = 0; s < scales.Length && (isLast || scales[s].Waiting == Chunk); s++)
        {
            Scale scale = scales[s];
            Measure<TV>(scale);
            if (s + 1 < scales.Length)
            {
                HandOn<TV>(scale, scales[s + 1]);
            }

            int carried = Carried * width;
            new Span<double>(scale.Cells + (scale.Waiting * width), carried).CopyTo(
                new Span<double>(scale.Cells, carried)
            );
            scale.Done = isLast ? 0 : scale.Done + scale.Waiting;
            scale.Waiting = 0;
        }
    }

    [MethodImpl(Simd.Inline)]
    private static ShapeValues<TV> Squares<TV>(double* last, nint width, nint count)
        where TV : unmanaged, ILanes<TV>
    {
        ShapeValues<TV> sums = default;
        for (nint j = 0; j < count; j++, last += Batch)
        {
            TV a = *(TV*)(last - (3 * width));
            TV b = *(TV*)(last - (2 * width));
            TV c = *(TV*)(last - width);
            TV d = *(TV*)last;
            TV level = c + d;
            TV slope = level - (a + b);
            TV peak = (c - b) + (c - d);
            sums.Point = TV.MultiplyAdd(d, d, sums.Point);
            sums.Level = TV.MultiplyAdd(level, level, sums.Level);
            sums.Slope = TV.MultiplyAdd(slope, slope, sums.Slope);
            sums.Peak = TV.MultiplyAdd(peak, peak, sums.Peak);
        }

        return sums;
    }

    /// <summary>The precision of a window once the other terms have taken their part of its sum of squares.</summary>
    [MethodImpl(Simd.Inline)]
    private static TV Refitted<TV>(TV precision, TV taken)
        where TV : unmanaged, ILanes<TV> => precision / TV.Max(TV.Of(1) - (precision * taken), TV.Of(1e-6));

    [MethodImpl(Simd.Kernel)]
    private void Measure<TV>(Scale scale)
        where TV : unmanaged, ILanes<TV>
    {
        for (int lane = 0; lane < Batch; lane += TV.Count)
        {
            ShapeValues<TV> largest = default;
            double* cell = scale.Cells + (Carried * width) + lane;
            double* precisions = scale.Precisions + ((long)scale.Done * Windows.Shapes);
            for (int i = 0; i < scale.Waiting; i++, cell += width, precisions += Windows.Shapes)
            {
                TV point = TV.Of(precisions[(int)WindowShape.Point]);
                TV level = TV.Of(precisions[(int)WindowShape.Level]);
                TV slope = TV.Of(precisions[(int)WindowShape.Slope]);
                TV peak = TV.Of(precisions[(int)WindowShape.Peak]);
                if (others > 0)
                {
                    ShapeValues<TV> taken = Squares<TV>(cell, width, others);
                    point = Refitted(point, taken.Point);
                    level = Refitted(level, taken.Level);
                    slope = Refitted(slope, taken.Slope);
                    peak = Refitted(peak, taken.Peak);
                }

                ShapeValues<TV> explained = Squares<TV>(cell + (others * Batch), width, columns - others);
                largest.Point = TV.Max(largest.Point, point * explained.Point);
                largest.Level = TV.Max(largest.Level, level * explained.Level);
                largest.Slope = TV.Max(largest.Slope, slope * explained.Slope);
                largest.Peak = TV.Max(largest.Peak, peak * explained.Peak);
            }

            scale.Raise(WindowShape.Point, lane, largest.Point);
            scale.Raise(WindowShape.Level, lane, largest.Level);
            scale.Raise(WindowShape.Slope, lane, largest.Slope);
            scale.Raise(WindowShape.Peak, lane, largest.Peak);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void HandOn<TV>(Scale finer, Scale coarser)
        where TV : unmanaged, ILanes<TV>
    {
        double* source = finer.Cells + (Carried * width);
        double* target = coarser.Cells + ((Carried + coarser.Waiting) * width);
        for (int pair = 0; pair < finer.Waiting / 2; pair++, source += 2 * width, target += width)
        {
            for (int i = 0; i < width; i += TV.Count)
            {
                *(TV*)(target + i) = *(TV*)(source + i) + *(TV*)(source + width + i);
            }
        }

        coarser.Waiting += finer.Waiting / 2;
    }

    private struct ShapeValues<TV>
    {
        public TV Point;
        public TV Level;
        public TV Slope;
        public TV Peak;
    }

    private sealed class Scale
    {
        /// <summary>The scores of the carried cells, then of the waiting ones.</summary>
        public required double* Cells { get; init; }

        /// <summary>
        /// For each cell, the precision of the window of each shape that ends there; zero if none does.
        /// </summary>
        public required double* Precisions { get; init; }

        /// <summary>For each shape, the address of its largest shares.</summary>
        public nint[] Maxima { get; } = new nint[Windows.Shapes];

        public int Done { get; set; }

        public int Waiting { get; set; }

        [MethodImpl(Simd.Inline)]
        public void Raise<TV>(WindowShape shape, int lane, TV shares)
            where TV : unmanaged, ILanes<TV>
        {
            var largest = (TV*)((double*)Maxima[(int)shape] + lane);
            *largest = TV.Max(*largest, shares);
        }
    }
}
