using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The inverse and determinant of C + D for every level and state.</summary>
/// <remarks>
/// They stand for those of the paper's Lambda*, and like it do not depend on the node. C and D are as in
/// <see cref="StateRegressions{TV}"/>. Here the levels lie across the SIMD lanes, and a group is one vector of levels.
/// </remarks>
internal sealed unsafe class LevelFactors<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly StateRegressions<TV> regressions;
    private readonly int states;
    private readonly int blocks;
    private readonly int groups;
    private readonly nint entries;
    private readonly TV* scales;
    private readonly TV* inverses;
    private readonly TV* logOccam;
    private readonly TV* pivotRow;

    public LevelFactors(StateRegressions<TV> regressions, Arena arena)
    {
        this.regressions = regressions;
        states = regressions.Statistics.States;
        blocks = regressions.Statistics.Blocks;
        groups = Tiles<TV>.VectorsFor(regressions.Tiles.Tree.Levels);
        entries = regressions.CovarianceEntries;
        scales = arena.Take<TV>(groups * blocks);
        inverses = arena.Take<TV>(groups * entries);
        logOccam = arena.Take<TV>(groups * states);
        pivotRow = arena.Take<TV>(regressions.Statistics.Columns);
    }

    /// <summary>The product of the start of a row of <see cref="Inverses"/> with a tile's estimates.</summary>
    [MethodImpl(Simd.Inline)]
    public static TV Dot(double* row, TV* estimates, nint count)
    {
        TV sum = default;
        for (nint k = 0; k < count; k++)
        {
            sum = TV.MultiplyAdd(TV.Of(row[k * TV.Count]), estimates[k], sum);
        }

        return sum;
    }

    /// <summary>The inverses of a level, state after state and row after row, at steps of one vector.</summary>
    public double* Inverses(int level) => LaneOf(inverses, entries, level);

    /// <summary>-log |I + X'X D| / 2: the price of the columns that are on in a state.</summary>
    public double LogOccam(int level, int state) => LaneOf(logOccam, states, level)[state * TV.Count];

    public void Update(LevelValues prior)
    {
        for (int level = 0; level < prior.Levels; level++)
        {
            double* levelScales = LaneOf(scales, blocks, level);
            for (int block = 0; block < blocks; block++)
            {
                levelScales[block * TV.Count] = prior.Scale[block, level];
            }
        }

        for (int group = 0; group < groups; group++)
        {
            FactorGroup(scales + (group * blocks), inverses + (group * entries), logOccam + (group * states));
        }
    }

    /// <summary>A level's place in the first row of an array that has so many rows for each group.</summary>
    [MethodImpl(Simd.Inline)]
    private static double* LaneOf(TV* array, nint rows, int level) =>
        (double*)(array + (level / TV.Count * rows)) + (level % TV.Count);

    [MethodImpl(Simd.Kernel)]
    private void FactorGroup(TV* scale, TV* matrix, TV* occam)
    {
        double* covariance = regressions.Covariances;
        int* blockOfRow = regressions.BlockOfRow;
        for (int state = 0; state < states; state++)
        {
            nint size = regressions.Sizes[state];
            for (nint i = 0; i < size * size; i++)
            {
                matrix[i] = TV.Of(covariance[i]);
            }

            for (nint i = 0; i < size; i++)
            {
                matrix[i * (size + 1)] += scale[blockOfRow[i]];
            }

            TV logDeterminant = InvertInPlace(matrix, size);
            occam[state] = TV.Of(-0.5) * (logDeterminant + TV.Of(regressions.LogDeterminants[state]));
            matrix += size * size;
            covariance += size * size;
            blockOfRow += size;
        }
    }

    /// <summary>Inverts a matrix, and returns the log of the determinant that it had.</summary>
    /// <remarks>
    /// Gauss-Jordan without pivoting is stable for a positive definite matrix at any diagonal scaling.
    /// </remarks>
    [MethodImpl(Simd.Inline)]
    private TV InvertInPlace(TV* matrix, nint size)
    {
        // The determinant is mantissa x 2^exponent, which cannot overflow.
        TV mantissa = TV.Of(1);
        TV exponent = default;
        for (nint k = 0; k < size; k++)
        {
            TV* rowK = matrix + (k * size);
            TV pivot = rowK[k];
            TV reciprocal = TV.Of(1) / pivot;
            mantissa *= pivot;
            exponent += Simd.Exponent(mantissa);
            mantissa *= Simd.InversePowerOfTwo(mantissa);

            rowK[k] = TV.Of(1);
            for (nint j = 0; j < size; j++)
            {
                pivotRow[j] = rowK[j] * reciprocal;
            }

            for (nint i = 0; i < size; i++)
            {
                TV* row = matrix + (i * size);
                TV factor = default(TV) - row[k];
                row[k] = default;
                for (nint j = 0; j < size; j++)
                {
                    row[j] = TV.MultiplyAdd(factor, pivotRow[j], row[j]);
                }
            }

            for (nint j = 0; j < size; j++)
            {
                rowK[j] = pivotRow[j];
            }
        }

        return TV.MultiplyAdd(exponent, TV.Of(Math.Log(2)), Simd.Log(mantissa));
    }
}
