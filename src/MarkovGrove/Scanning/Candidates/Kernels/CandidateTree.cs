using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The tree of <see cref="ResampleStatistics"/> for one tested column, in single precision.</summary>
internal sealed unsafe class CandidateTree(
    TreeShape tree,
    (double Birth, double Stay)[] chain,
    double priorScale,
    Arena arena
)
{
    private const int Batch = CandidateStatistics.Batch;

    // Nodes go through the steps this many at a time, so that they stay in cache.
    private const int Chunk = 32;

    // Beyond this log ratio the state is as good as certain, and the rest of the ratio passes through unchanged.
    private const float Certain = 35;
    private const float LargestOdds = 1e30f;

    // For each parent node, the product of its children's messages given on, over those given off.
    private readonly float* ratios = Ones(arena, (long)(tree.Start(tree.Levels - 1) + 1) * Batch);

    /// <summary>Adds the log Bayes factor of each arrangement to the totals.</summary>
    /// <param name="scales">The candidate's scales.</param>
    /// <param name="scores">A batch for each coefficient. They are overwritten.</param>
    /// <param name="totals">A batch.</param>
    public void Ascend<TV>(CandidateScales scales, float* scores, float* totals)
        where TV : unmanaged, ISingles<TV>
    {
        fixed (float* precisions = scales.Nodes)
        {
            for (int level = tree.Levels - 1; level >= 0; level--)
            {
                for (int position = 0; position < tree.Size(level); position += Chunk)
                {
                    int count = Math.Min(Chunk, tree.Size(level) - position);
                    int column = TreeShape.Column(tree.Start(level) + position);
                    float* own = scores + ((long)column * Batch);
                    ToLogRatios<TV>(own, precisions + column, count, scales.Powers[level]);
                    ToOdds<TV>(own, count, totals);
                    PassMessages<TV>(own, level, position, count, totals);
                }
            }
        }

        // The root's message goes to a spare parent, which nothing reads.
        new Span<float>(ratios + ((long)tree.Start(tree.Levels - 1) * Batch), Batch).Fill(1);
    }

    private static float* Ones(Arena arena, long count)
    {
        float* values = arena.Take<float>(count);
        new Span<float>(values, (int)count).Fill(1);
        return values;
    }

    [MethodImpl(Simd.Kernel)]
    private static void ToOdds<TV>(float* values, int count, float* totals)
        where TV : unmanaged, ISingles<TV>
    {
        for (int lane = 0; lane < Batch; lane += TV.Count)
        {
            TV excess = default;
            float* value = values + lane;
            for (int i = 0; i < count; i++, value += Batch)
            {
                TV logRatio = TV.Min(*(TV*)value, TV.Of(Certain));
                excess += *(TV*)value - logRatio;
                *(TV*)value = SingleMath.Exp(logRatio);
            }

            *(TV*)(totals + lane) += excess;
        }
    }

    /// <summary>Replaces scores by the log of their likelihood with the node on, over that with it off.</summary>
    [MethodImpl(Simd.Kernel)]
    private void ToLogRatios<TV>(float* values, float* precisions, int count, float power)
        where TV : unmanaged, ISingles<TV>
    {
        float shrinkage = (float)(priorScale / (1 + priorScale));
        float occam = (float)(-0.5 * Math.Log(1 + priorScale));
        TV minusPower = TV.Of(-power);
        for (int i = 0; i < count; i++, values += Batch)
        {
            TV factor = TV.Of(-shrinkage * precisions[i]);
            TV price = TV.Of(precisions[i] > 0 ? occam : 0);
            for (int lane = 0; lane < Batch; lane += TV.Count)
            {
                TV score = *(TV*)(values + lane);
                TV left = TV.Max(TV.MultiplyAdd(score * score, factor, TV.Of(1)), TV.Of(1e-7f));
                *(TV*)(values + lane) = TV.MultiplyAdd(minusPower, SingleMath.Log(left), price);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void PassMessages<TV>(float* ownOdds, int level, int position, int count, float* totals)
        where TV : unmanaged, ISingles<TV>
    {
        int inner = tree.Start(tree.Levels - 1);
        int first = tree.Start(level) + position;
        int* parents = stackalloc int[Chunk];
        for (int i = 0; i < count; i++)
        {
            parents[i] = level == 0 ? inner : tree.Start(level - 1) + tree.Parent(level, position + i);
        }

        TV birth = TV.Of((float)chain[level].Birth);
        TV noBirth = TV.Of((float)(1 - chain[level].Birth));
        TV stay = TV.Of((float)chain[level].Stay);
        TV noStay = TV.Of((float)(1 - chain[level].Stay));
        for (int lane = 0; lane < Batch; lane += TV.Count)
        {
            // The Bayes factor is the product of the messages given off. Its powers of two are kept apart.
            TV product = TV.Of(1);
            TV powersOfTwo = default;
            float* laneRatios = ratios + lane;
            for (int i = 0; i < count; i++)
            {
                TV odds = *(TV*)(ownOdds + (i * Batch) + lane);
                if (first < inner)
                {
                    var ofChildren = (TV*)(laneRatios + ((long)(first + i) * Batch));
                    odds = TV.Min(odds * *ofChildren, TV.Of(LargestOdds));
                    *ofChildren = TV.Of(1);
                }

                TV givenOff = TV.MultiplyAdd(birth, odds, noBirth);
                TV givenOn = TV.MultiplyAdd(stay, odds, noStay);
                *(TV*)(laneRatios + ((long)parents[i] * Batch)) *= givenOn / givenOff;
                powersOfTwo += SingleMath.Exponent(givenOff);
                product *= SingleMath.Mantissa(givenOff);
            }

            *(TV*)(totals + lane) += TV.MultiplyAdd(powersOfTwo, TV.Of(SingleMath.Ln2), SingleMath.Log(product));
        }
    }
}
