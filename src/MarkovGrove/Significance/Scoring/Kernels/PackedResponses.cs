using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>Responses in single precision and without their zeros, to be projected on batches of designs.</summary>
/// <remarks>
/// The designs are orthogonal to the null model, so a response projects as its residuals do. One that is mostly zero,
/// as counts are, is therefore kept as it is. The rest are kept as residuals, whose digits no large mean takes up.
/// </remarks>
internal sealed unsafe class PackedResponses
{
    private const int Batch = Resampler.Batch;

    private readonly Entry[] entries;

    // Where each response's entries end. They come in pairs; a spare one has the value zero.
    private readonly int[] ends;

    /// <summary>Packs responses, given a row for each with its values, and with what the null model leaves.</summary>
    [MethodImpl(Simd.Kernel)]
    public PackedResponses(Matrix values, Matrix residuals)
    {
        ends = new int[values.Rows];
        var packed = new List<Entry>();
        for (int response = 0; response < ends.Length; response++)
        {
            bool isSparse = 4 * values.Row(response).Count(0.0) >= values.Columns;
            ReadOnlySpan<double> kept = (isSparse ? values : residuals).Row(response);
            for (int row = 0; row < kept.Length; row++)
            {
                if (kept[row] != 0)
                {
                    packed.Add(new Entry(row * Batch, (float)kept[row]));
                }
            }

            if (packed.Count % 2 == 1)
            {
                packed.Add(default);
            }

            ends[response] = packed.Count;
        }

        entries = [.. packed];
    }

    public int Count => ends.Length;

    /// <summary>Writes a batch of estimates for each response, given a batch of design values for each unit.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Project<TV>(float* designs, float* estimates)
        where TV : unmanaged, ISingles<TV>
    {
        fixed (Entry* first = entries)
        {
            for (int lane = 0; lane < Batch; lane += 4 * TV.Count)
            {
                float* own = designs + lane;
                float* target = estimates + lane;
                Entry* entry = first;
                foreach (int end in ends)
                {
                    // Two sets of sums, so that no multiplication waits for the one before.
                    FourSingles<TV> sums = default;
                    FourSingles<TV> partners = default;
                    for (; entry < first + end; entry += 2)
                    {
                        sums.AddScaled(TV.OfSingle(entry[0].Value), *(FourSingles<TV>*)(own + (uint)entry[0].Offset));
                        partners.AddScaled(
                            TV.OfSingle(entry[1].Value),
                            *(FourSingles<TV>*)(own + (uint)entry[1].Offset)
                        );
                    }

                    sums.Add(partners);
                    *(FourSingles<TV>*)target = sums;
                    target += Batch;
                }
            }
        }
    }

    /// <summary>A unit's value, and where its batch of design values lies.</summary>
    private readonly record struct Entry(int Offset, float Value);
}
