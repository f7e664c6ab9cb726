using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>
/// <see cref="ResampleStatistics"/> for a region's candidates: one tested column, shared responses, single precision.
/// </summary>
internal sealed unsafe class CandidateStatistics
{
    public const int Batch = 64;

    /// <summary>The <see cref="Resamples.Resolution"/> of these statistics.</summary>
    public const double Resolution = 1e-4;

    // Shares above this differ only by rounding.
    private const float LargestShare = 0.9999f;

    private readonly SharedNull shared;
    private readonly CandidateDesigns designs;
    private readonly CandidateTree tree;
    private readonly float* scores;

    // A batch for each shape of window.
    private readonly float* maxima;

    public CandidateStatistics(SharedNull shared, Arena arena)
    {
        this.shared = shared;
        Count = Statistic.FirstWindow + shared.Families.Length;
        designs = new CandidateDesigns(shared.Rows, arena);
        tree = new CandidateTree(shared.Tree, shared.Settings.Chain, TestedDesign.PriorScaleFor(shared.Rows), arena);
        scores = arena.Take<float>((long)Math.Max(shared.Points.Packed.Count, shared.Filters.Packed.Count) * Batch);
        maxima = arena.Take<float>(Windows.Shapes * Batch);
    }

    /// <summary>The number of statistics.</summary>
    public int Count { get; }

    /// <summary>A batch of each statistic in turn. The first arrangement of batch 0 is the observed one.</summary>
    public float[] Compute(WeightedCandidate candidate, CandidateScales scales, int batch)
    {
        var random = new RandomStream(shared.Settings.Seed, shared.Stream, batch);
        designs.Draw(candidate, random, startsWithObserved: batch == 0);
        float[] statistics = new float[Count * Batch];
        fixed (float* totals = statistics)
        {
            if (Simd.Bits == 512)
            {
                Compute<Singles512>(scales, totals);
            }
            else if (Simd.Bits == 256)
            {
                Compute<Singles256>(scales, totals);
            }
            else
            {
                Compute<Singles128>(scales, totals);
            }
        }

        return statistics;
    }

    private void Compute<TV>(CandidateScales scales, float* totals)
        where TV : unmanaged, ISingles<TV>
    {
        shared.Coefficients.Packed.Project<TV>(designs.Values, scores);
        WriteLargest<TV>(scales.Nodes.AsSpan(TreeShape.Father, 1), totals + (Statistic.Father * Batch));
        tree.Ascend<TV>(scales, scores, totals + (Statistic.Tree * Batch));

        shared.Filters.Packed.Project<TV>(designs.Values, scores);
        WriteLargest<TV>(scales.Filters, totals + (Statistic.Filters * Batch));

        shared.Points.Packed.Project<TV>(designs.Values, scores);
        int length = shared.Points.Packed.Count;
        int measured = -1;
        float* target = totals + (Statistic.FirstWindow * Batch);
        foreach (WindowFamily family in shared.Families)
        {
            if (family.Scale > measured)
            {
                measured = family.Scale;
                MeasureAndHalve<TV>(scales.Cells.AsSpan(CandidateScales.StartOf(measured, length)), length >> measured);
            }

            new Span<float>(maxima + ((int)family.Shape * Batch), Batch).CopyTo(new Span<float>(target, Batch));
            target += Batch;
        }
    }

    /// <summary>The largest share among the first scores.</summary>
    [MethodImpl(Simd.Kernel)]
    private void WriteLargest<TV>(ReadOnlySpan<float> precisions, float* target)
        where TV : unmanaged, ISingles<TV>
    {
        for (int lane = 0; lane < Batch; lane += TV.Count)
        {
            TV largest = default;
            for (int i = 0; i < precisions.Length; i++)
            {
                TV score = *(TV*)(scores + (i * Batch) + lane);
                largest = TV.Max(largest, TV.Of(precisions[i]) * score * score);
            }

            *(TV*)(target + lane) = TV.Min(largest, TV.Of(LargestShare));
        }
    }

    /// <summary>Finds each shape's largest share among some cells, and replaces them by their pairs' sums.</summary>
    [MethodImpl(Simd.Kernel)]
    private void MeasureAndHalve<TV>(ReadOnlySpan<float> ofCells, int cells)
        where TV : unmanaged, ISingles<TV>
    {
        fixed (float* first = ofCells)
        {
            for (int lane = 0; lane < Batch; lane += TV.Count)
            {
                TV points = default;
                TV levels = default;
                TV slopes = default;
                TV peaks = default;
                TV previous = default;
                TV previousRise = default;
                TV previousLevel = default;
                TV earlierLevel = default;
                float* own = scores + lane;
                float* precisions = first;
                for (nint i = 0; i < cells; i++, precisions += Windows.Shapes)
                {
                    TV cell = *(TV*)(own + (i * Batch));
                    TV level = previous + cell;
                    TV rise = cell - previous;
                    TV slope = level - earlierLevel;
                    TV peak = previousRise - rise;
                    points = TV.Max(points, cell * cell * TV.Of(precisions[(int)WindowShape.Point]));
                    levels = TV.Max(levels, level * level * TV.Of(precisions[(int)WindowShape.Level]));
                    slopes = TV.Max(slopes, slope * slope * TV.Of(precisions[(int)WindowShape.Slope]));
                    peaks = TV.Max(peaks, peak * peak * TV.Of(precisions[(int)WindowShape.Peak]));

                    // The second cell of a pair writes last, and its level is the pair's sum.
                    *(TV*)(own + ((i >> 1) * Batch)) = level;
                    earlierLevel = previousLevel;
                    previousLevel = level;
                    previousRise = rise;
                    previous = cell;
                }

                *(TV*)(maxima + ((int)WindowShape.Point * Batch) + lane) = TV.Min(points, TV.Of(LargestShare));
                *(TV*)(maxima + ((int)WindowShape.Level * Batch) + lane) = TV.Min(levels, TV.Of(LargestShare));
                *(TV*)(maxima + ((int)WindowShape.Slope * Batch) + lane) = TV.Min(slopes, TV.Of(LargestShare));
                *(TV*)(maxima + ((int)WindowShape.Peak * Batch) + lane) = TV.Min(peaks, TV.Of(LargestShare));
            }
        }
    }
}
