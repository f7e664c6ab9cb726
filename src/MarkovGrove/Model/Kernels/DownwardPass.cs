using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The pyramid of Corollary 1, from the root to the leaves: each node's posterior over states.</summary>
/// <remarks>
/// A node's marginal is phi(s') times the sum over s of P(s to s') times its parent's marginal of s over xi(s). This is
/// the upward pass differentiated in reverse, so it also gives the chains' gradient, and a transition probability of
/// exactly 0 or 1 needs no special care.
/// </remarks>
internal sealed unsafe class DownwardPass<TV>
    where TV : unmanaged, ILanes<TV>
{
    private readonly Tiles<TV> tiles;
    private readonly UpwardPass<TV> upward;
    private readonly int blocks;
    private readonly int states;
    private readonly int chunk;

    // Room for a chunk's values once for each block.
    private readonly TV* scratch;

    public DownwardPass(Tiles<TV> tiles, UpwardPass<TV> upward, int blocks, Arena arena)
    {
        this.tiles = tiles;
        this.upward = upward;
        this.blocks = blocks;
        states = BlockSet.StateCount(blocks);
        chunk = Tiles<TV>.InChunk(states);
        scratch = arena.Take<TV>((long)blocks * chunk * states);
    }

    /// <summary>The posterior probability of each state, in the memory that held the upward messages.</summary>
    public TV* Marginals => upward.GivenParent;

    /// <summary>Does every level, after an upward pass.</summary>
    public void ReplaceMessagesByMarginals(LevelValues prior)
    {
        var unwantedGradient = new LevelValues(blocks, tiles.Tree.Levels);
        for (int level = 0; level < tiles.Tree.Levels; level++)
        {
            ReplaceMessagesByMarginals(prior, level, unwantedGradient);
        }
    }

    /// <summary>Does one level, after an upward pass and the levels above, and writes its chains' gradient.</summary>
    public void ReplaceMessagesByMarginals(LevelValues prior, int level, LevelValues gradient)
    {
        for (int block = 0; block < blocks; block++)
        {
            gradient.Birth[block, level] = 0;
            gradient.Stay[block, level] = 0;
        }

        nint end = tiles.Start(level + 1);
        for (nint first = tiles.Start(level); first < end; first += chunk)
        {
            nint count = Math.Min(chunk, end - first);
            if (level == 0)
            {
                StartAtRoot();
            }
            else
            {
                DivideParentsByMessages(level, first, count);
            }

            SumOverParentStates(prior, level, first, count, gradient);
        }
    }

    /// <summary>For each node, the sum of the marginals of the states in which a block is on.</summary>
    public double[] Pmap(int block)
    {
        double[] pmap = new double[tiles.Tree.Nodes];
        for (int level = 0; level < tiles.Tree.Levels; level++)
        {
            for (nint tile = tiles.Start(level); tile < tiles.Start(level + 1); tile++)
            {
                TV* marginals = Marginals + (tile * states);
                TV sum = default;
                for (int state = 0; state < states; state++)
                {
                    if (BlockSet.OnIn(state).Contains(block))
                    {
                        sum += marginals[state];
                    }
                }

                TV roundingAboveOne = TV.Max(sum - TV.Of(1), default);
                tiles.CopyTile(sum - roundingAboveOne, level, tile, pmap);
            }
        }

        return pmap;
    }

    /// <summary>The root's parent is certain to have every block off.</summary>
    private void StartAtRoot()
    {
        double* allOff = (double*)Marginals;
        double message = *allOff;
        new Span<TV>(Marginals, states).Clear();
        *allOff = 1 / message;
    }

    /// <summary>Replaces each xi by the parent's marginal over that xi.</summary>
    [MethodImpl(Simd.Kernel)]
    private void DivideParentsByMessages(int level, nint first, nint count)
    {
        nint stateCount = states;
        nint start = tiles.Start(level);
        nint parentStart = tiles.Start(level - 1);
        int size = tiles.Tree.Size(level);
        int parents = tiles.Tree.Size(level - 1);
        TV* above = scratch;
        for (nint tile = first; tile < first + count; tile++)
        {
            nint parentTile = Math.Min(parentStart + ((tile - start) / 2), start - 1);
            TV* parent = Marginals + (parentTile * stateCount);
            if ((tile - start) % 2 == 0)
            {
                for (nint state = 0; state < stateCount; state++)
                {
                    above[state] = TV.RepeatLower(parent[state]);
                }
            }
            else
            {
                for (nint state = 0; state < stateCount; state++)
                {
                    above[state] = TV.RepeatUpper(parent[state]);
                }
            }

            bool holdsThirdChild = size > 2 * parents && tile == tiles.Start(level + 1) - 1;
            if (holdsThirdChild)
            {
                double* lastParent = tiles.At(Marginals, states, level - 1, parents - 1);
                double* thirdChild = (double*)above + ((size - 1) % TV.Count);
                for (nint at = 0; at < stateCount * TV.Count; at += TV.Count)
                {
                    thirdChild[at] = lastParent[at];
                }
            }

            TV* own = Marginals + (tile * stateCount);
            TV real = tiles.Real[tile];
            for (nint state = 0; state < stateCount; state++)
            {
                own[state] = real * above[state] / own[state];
            }
        }
    }

    /// <summary>Carries those ratios through the transitions and multiplies by phi, which leaves marginals.</summary>
    [MethodImpl(Simd.Kernel)]
    private void SumOverParentStates(LevelValues prior, int level, nint first, nint tileCount, LevelValues gradient)
    {
        TV* phi = upward.GivenOwn + (first * states);
        TV* ratios = Marginals + (first * states);
        nint count = tileCount * states;

        // The gradient needs what went into each block's transition on the way up, which that pass did not keep.
        TV* input = phi;
        for (int block = 0; block < blocks - 1; block++)
        {
            TV* output = scratch + (block * count);
            BlockTransition<TV>.Apply(prior, block, level, input, output, count);
            input = output;
        }

        for (int block = blocks - 1; block >= 0; block--)
        {
            input = block == 0 ? phi : scratch + ((block - 1) * count);
            BlockTransition<TV>.ReverseInPlace(prior, block, level, input, ratios, count, gradient);
        }

        for (nint i = 0; i < count; i++)
        {
            ratios[i] *= phi[i];
        }
    }
}
