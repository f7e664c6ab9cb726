using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The inverse and determinant of C + D for every level and state. Here the levels lie across the SIMD lanes.</summary>
internal sealed unsafe class LevelFactors<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly StateRegressions<TV> regressions;
    private readonly int states,
        blocks,
        groups;
    private readonly nint entries;
    private readonly double* covariances,
        logDesignDeterminants;
    private readonly TV* scales,
        inverses,
        logOccam,
        pivotRow;

    public LevelFactors(StateRegressions<TV> regressions, Arena arena)
    {
        this.regressions = regressions;
        (states, blocks) = (regressions.Statistics.States, regressions.Statistics.Blocks);
        groups = (regressions.Tiles.Tree.Levels + TV.Count - 1) / TV.Count;
        for (int state = 0; state < states; state++)
            entries += regressions.Sizes[state] * regressions.Sizes[state];
        covariances = arena.Take<double>(entries);
        logDesignDeterminants = arena.Take<double>(states);
        scales = arena.Take<TV>(groups * blocks);
        inverses = arena.Take<TV>(groups * entries);
        logOccam = arena.Take<TV>(groups * states);
        pivotRow = arena.Take<TV>(regressions.Statistics.Columns);
        double* next = covariances;
        for (int state = 0; state < states; state++)
        {
            foreach (double value in regressions.Fit(state).Covariance().Data)
                *next++ = value;
            logDesignDeterminants[state] = regressions.Fit(state).LogDeterminant;
        }
    }

    /// <summary>The inverses of a level, state after state and row after row, at steps of one vector.</summary>
    public double* Inverses(int level) => (double*)(inverses + (level / TV.Count * entries)) + (level % TV.Count);

    /// <summary>-log |I + X'X D| / 2 for each state of a level, at steps of one vector: the price of the columns that are on.</summary>
    public double* LogOccam(int level) => (double*)(logOccam + (level / TV.Count * states)) + (level % TV.Count);

    public void Update(LevelValues prior)
    {
        for (int level = 0; level < prior.Scale.Columns; level++)
        {
            for (int block = 0; block < blocks; block++)
                ((double*)(scales + (level / TV.Count * blocks) + block))[level % TV.Count] = prior.Scale[block, level];
        }

        for (int group = 0; group < groups; group++)
            Invert(scales + (group * blocks), inverses + (group * entries), logOccam + (group * states));
    }

    // Gauss-Jordan without pivoting, which is stable for a positive definite matrix at any diagonal scaling.
    [MethodImpl(Simd.Kernel)]
    private void Invert(TV* scale, TV* matrix, TV* occam)
    {
        double* covariance = covariances;
        int* blockOfRow = regressions.BlockOfRow;
        for (int state = 0; state < states; state++)
        {
            nint size = regressions.Sizes[state];
            for (nint i = 0; i < size * size; i++)
                matrix[i] = TV.Of(covariance[i]);
            for (nint i = 0; i < size; i++)
                matrix[i * (size + 1)] += scale[blockOfRow[i]];
            TV determinant = TV.Of(1),
                exponent = default;
            for (nint k = 0; k < size; k++)
            {
                TV pivot = matrix[k * (size + 1)],
                    reciprocal = TV.Of(1) / pivot;
                determinant *= pivot;
                exponent += Simd.Exponent(determinant);
                determinant *= Simd.InversePowerOfTwo(determinant);
                matrix[k * (size + 1)] = TV.Of(1);
                for (nint j = 0; j < size; j++)
                    pivotRow[j] = matrix[(k * size) + j] * reciprocal;
                for (nint i = 0; i < size; i++)
                {
                    TV* row = matrix + (i * size);
                    TV factor = default(TV) - row[k];
                    row[k] = default;
                    for (nint j = 0; j < size; j++)
                        row[j] = TV.MultiplyAdd(factor, pivotRow[j], row[j]);
                }

                for (nint j = 0; j < size; j++)
                    matrix[(k * size) + j] = pivotRow[j];
            }

            occam[state] =
                TV.Of(-0.5)
                * (
                    TV.MultiplyAdd(exponent, TV.Of(Math.Log(2)), Simd.Log(determinant))
                    + TV.Of(logDesignDeterminants[state])
                );
            matrix += size * size;
            covariance += size * size;
            blockOfRow += size;
        }
    }
}
