using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>Responses in single precision and without their zeros, to be projected on batches of designs.</summary>
/// <remarks>
/// The designs are orthogonal to the null model, so a response projects as its residuals do. One that is mostly zero,
/// as counts are, is therefore kept as it is. The rest are kept as residuals, whose digits no large mean takes up.
/// </remarks>
internal sealed unsafe class PackedResponses
{
    private const int Batch = CandidateStatistics.Batch;

    private readonly Entry* entries;

    // Where each response's entries end. They come in pairs; a spare one has the value zero.
    private readonly int* ends;

    /// <summary>Packs the columns.</summary>
    /// <param name="values">The responses, with a row for each unit.</param>
    /// <param name="residuals">What the null model leaves of them.</param>
    /// <param name="factors">What each is multiplied by; zero leaves it out.</param>
    /// <param name="arena">Owns the memory.</param>
    [MethodImpl(Simd.Kernel)]
    public PackedResponses(Matrix values, Matrix residuals, double[] factors, Arena arena)
    {
        Count = values.Columns;
        int[] filled = CountFilled(values);
        ends = arena.Take<int>(Count);
        int[] next = new int[Count];
        bool[] isSparse = new bool[Count];
        for (int column = 0; column < Count; column++)
        {
            isSparse[column] = 4 * filled[column] <= 3 * values.Rows;
            int kept = isSparse[column] ? filled[column] : values.Rows;
            next[column] = Entries;
            Entries += factors[column] == 0 ? 0 : kept + (kept % 2);
            ends[column] = Entries;
        }

        entries = arena.Take<Entry>(Entries);
        for (int row = 0; row < values.Rows; row++)
        {
            ReadOnlySpan<double> ownValues = values.Row(row);
            ReadOnlySpan<double> ownResiduals = residuals.Row(row);
            for (int column = 0; column < next.Length; column++)
            {
                double value = factors[column] * (isSparse[column] ? ownValues[column] : ownResiduals[column]);
                if (value != 0)
                {
                    entries[next[column]++] = new Entry(row * Batch, (float)value);
                }
            }
        }
    }

    public int Count { get; }

    /// <summary>The multiplications that one design takes.</summary>
    public int Entries { get; }

    /// <summary>Writes a batch of scores for each response, given a batch of design values for each unit.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Project<TV>(float* designs, float* scores)
        where TV : unmanaged, ISingles<TV>
    {
        for (int lane = 0; lane < Batch; lane += 4 * TV.Count)
        {
            float* own = designs + lane;
            float* target = scores + lane;
            Entry* entry = entries;
            for (int response = 0; response < Count; response++, target += Batch)
            {
                // Two sets of sums, so that no multiplication waits for the one before.
                FourSingles<TV> sums = default;
                FourSingles<TV> partners = default;
                for (Entry* end = entries + ends[response]; entry < end; entry += 2)
                {
                    sums.AddScaled(TV.Of(entry[0].Value), *(FourSingles<TV>*)(own + (uint)entry[0].Offset));
                    partners.AddScaled(TV.Of(entry[1].Value), *(FourSingles<TV>*)(own + (uint)entry[1].Offset));
                }

                sums.Add(partners);
                *(FourSingles<TV>*)target = sums;
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static int[] CountFilled(Matrix values)
    {
        int[] filled = new int[values.Columns];
        for (int row = 0; row < values.Rows; row++)
        {
            ReadOnlySpan<double> own = values.Row(row);
            for (int column = 0; column < filled.Length; column++)
            {
                filled[column] += Convert.ToInt32(own[column] != 0);
            }
        }

        return filled;
    }

    /// <summary>A unit's value, and where its batch of design values lies.</summary>
    private readonly record struct Entry(int Offset, float Value);
}
