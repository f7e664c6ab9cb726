using System.Numerics;
using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>Writes a batch of a candidate's arrangements, as weights on the region's own unweighted rows.</summary>
/// <remarks>
/// An arrangement flips or shuffles the tested direction. The covariates are then taken out of it and it is
/// standardised anew, as in <see cref="SignFlips"/>; for shuffles that is Smith's scheme. Last, the candidate's weights
/// move from the residuals to the design, which is what lets all candidates share the residuals.
/// </remarks>
internal sealed unsafe class CandidateDesigns(int rows, Arena arena)
{
    private const int Batch = CandidateStatistics.Batch;

    // A direction that the covariates fit this closely has no variance left, and counts for nothing.
    private const float Degenerate = 1e-4f;

    // The signs that each byte of random bits stands for.
    private static readonly float[] SignsOfBytes =
    [
        .. Enumerable.Range(0, 256 * 8).Select(i => 1f - (2 * (((i / 8) >> (i % 8)) & 1))),
    ];

    private readonly float[] shuffled = new float[rows];

    /// <summary>A batch of values for each row.</summary>
    public float* Values { get; } = arena.Take<float>((long)rows * Batch);

    /// <summary>Draws a batch. Candidates that are given the same stream get the same flips, or shuffles.</summary>
    public void Draw(WeightedCandidate candidate, RandomStream random, bool startsWithObserved)
    {
        ReadOnlySpan<double> tested = candidate.Basis.Row(candidate.NuisanceRows);
        if (candidate.Shuffles is { } shuffles)
        {
            Shuffle(tested, shuffles, random);
        }
        else
        {
            Flip(tested, random);
        }

        for (int row = 0; startsWithObserved && row < rows; row++)
        {
            Values[row * Batch] = (float)tested[row];
        }

        Standardise(candidate);
    }

    [MethodImpl(Simd.Kernel)]
    private void Flip(ReadOnlySpan<double> tested, RandomStream random)
    {
        fixed (float* signs = SignsOfBytes)
        {
            for (int row = 0; row < rows; row++)
            {
                ulong bits = random.Bits();
                var value = new Vector4((float)tested[row]);
                var target = (Vector4*)(Values + (row * Batch));
                for (int part = 0; part < Batch / 4; part += 2, bits >>= 8)
                {
                    var own = (Vector4*)(signs + (8 * (byte)bits));
                    target[part] = own[0] * value;
                    target[part + 1] = own[1] * value;
                }
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void Shuffle(ReadOnlySpan<double> tested, Arrangements shuffles, RandomStream random)
    {
        foreach (ExchangeBlock block in shuffles.Blocks)
        {
            int[] own = block.Rows;
            Span<float> values = shuffled.AsSpan(0, own.Length);
            for (int i = 0; i < own.Length; i++)
            {
                values[i] = (float)tested[own[i]];
            }

            for (int lane = 0; lane < Batch; lane++)
            {
                random.Shuffle(values);
                for (int i = 0; i < own.Length; i++)
                {
                    Values[(own[i] * Batch) + lane] = values[i];
                }
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void Standardise(WeightedCandidate candidate)
    {
        double[] weights = candidate.Weights;
        for (float* lanes = Values; lanes < Values + Batch; lanes += Vector<float>.Count)
        {
            Vector<float> variance = Vector<float>.One;
            for (int k = 0; k < candidate.NuisanceRows; k++)
            {
                ReadOnlySpan<double> nuisance = candidate.Basis.Row(k);
                Vector<float> fitted = default;
                for (int row = 0; row < nuisance.Length; row++)
                {
                    fitted += (float)nuisance[row] * *(Vector<float>*)(lanes + (row * Batch));
                }

                for (int row = 0; row < nuisance.Length; row++)
                {
                    *(Vector<float>*)(lanes + (row * Batch)) -= (float)nuisance[row] * fitted;
                }

                variance -= fitted * fitted;
            }

            Vector<int> counts = Vector.GreaterThan(variance, Vector.Create(Degenerate));
            Vector<float> factor = Vector.ConditionalSelect(
                counts,
                Vector<float>.One / Vector.SquareRoot(variance),
                default
            );
            for (int row = 0; row < weights.Length; row++)
            {
                *(Vector<float>*)(lanes + (row * Batch)) *= (float)weights[row] * factor;
            }
        }
    }
}
