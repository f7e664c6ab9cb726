using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The posterior mean of each coefficient: Theorem 3's mu* in each state, averaged over the states.</summary>
/// <remarks>In the terms of <see cref="StateRegressions{TV}"/>, mu* is D inv(C + D) b.</remarks>
internal sealed unsafe class PosteriorMeans<TV>(StateRegressions<TV> regressions, LevelFactors<TV> factors, Arena arena)
    where TV : unmanaged, ILanes<TV>
{
    // For the tile in hand: mu*, in the rows of the estimates, and its average for each column of the design.
    private readonly TV* inStates = arena.Take<TV>(regressions.EstimateRows);
    private readonly TV* averages = arena.Take<TV>(regressions.Statistics.Columns);

    /// <summary>The means, by design column and node.</summary>
    /// <param name="prior">The prior of the last pass.</param>
    /// <param name="marginals">The posterior probability of each state.</param>
    /// <param name="keepStateMeansIn">Receives mu*, with a row for each of the estimates' rows.</param>
    public Matrix Average(LevelValues prior, TV* marginals, Matrix? keepStateMeansIn = null)
    {
        Tiles<TV> tiles = regressions.Tiles;
        var means = new Matrix(regressions.Statistics.Columns, tiles.Tree.Nodes);
        for (int level = 0; level < tiles.Tree.Levels; level++)
        {
            for (nint tile = tiles.Start(level); tile < tiles.Start(level + 1); tile++)
            {
                ShrinkTile(prior, level, tile, marginals + (tile * regressions.Statistics.States));
                tiles.CopyTile(averages, level, tile, means);
                if (keepStateMeansIn is not null)
                {
                    tiles.CopyTile(inStates, level, tile, keepStateMeansIn);
                }
            }
        }

        return means;
    }

    [MethodImpl(Simd.Kernel)]
    private void ShrinkTile(LevelValues prior, int level, nint tile, TV* marginals)
    {
        for (int column = 0; column < regressions.Statistics.Columns; column++)
        {
            averages[column] = default;
        }

        TV* estimates = regressions.Estimates + (tile * regressions.EstimateRows);
        double* inverseRow = factors.Inverses(level);
        int states = regressions.Statistics.States;
        nint row = 0;
        for (int state = 0; state < states; state++)
        {
            nint size = regressions.Sizes[state];
            for (nint i = 0; i < size; i++)
            {
                TV scale = TV.Of(prior.Scale[regressions.BlockOfRow[row], level]);
                TV mean = scale * LevelFactors<TV>.Dot(inverseRow, estimates, size);
                inStates[row] = mean;
                averages[regressions.ColumnOfRow[row]] += marginals[state] * mean;
                inverseRow += size * TV.Count;
                row++;
            }

            estimates += size;
        }
    }
}
