using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The pyramid from the root to the leaves, which gives each node's posterior over states and the chains' gradient.</summary>
/// <remarks>It is the upward pass differentiated in reverse, so a transition probability of exactly 0 or 1 needs no special care.</remarks>
internal sealed unsafe class DownwardPass<TV>
    where TV : unmanaged, ILanes<TV>
{
    private const int ChunkVectors = 64;

    private readonly Tiles<TV> tiles;
    private readonly UpwardPass<TV> upward;
    private readonly int states,
        blocks,
        chunk;

    // The upward values after the first b blocks' transitions, for b from 1.
    private readonly TV* partials;

    public DownwardPass(Tiles<TV> tiles, UpwardPass<TV> upward, int blocks, Arena arena)
    {
        (this.tiles, this.upward, this.blocks, states) = (tiles, upward, blocks, 1 << blocks);
        chunk = Math.Max(1, ChunkVectors / states);
        partials = arena.Take<TV>((long)blocks * chunk * states);
    }

    /// <summary>The posterior probability of each state. It takes the place of the upward messages, which are spent.</summary>
    public TV* Posterior => upward.GivenParent;

    /// <summary>Does one level; the upward pass and the levels above must have been done.</summary>
    public void Run(LevelValues prior, int level, LevelValues gradient)
    {
        for (int block = 0; block < blocks; block++)
            gradient.Birth[block, level] = gradient.Stay[block, level] = 0;
        for (nint first = tiles.Start(level), end = tiles.Start(level + 1); first < end; first += chunk)
        {
            nint count = Math.Min(chunk, end - first);
            if (level == 0)
                StartAtRoot();
            else
                DivideParents(level, first, count);
            ReverseTransitions(
                prior,
                level,
                upward.GivenOwn + (first * states),
                Posterior + (first * states),
                count * states,
                gradient
            );
        }
    }

    private void StartAtRoot()
    {
        double evidence = *(double*)Posterior;
        new Span<TV>(Posterior, states).Clear();
        *(double*)Posterior = 1 / evidence;
    }

    /// <summary>Replaces each message by the parent's posterior over that message.</summary>
    [MethodImpl(Simd.Kernel)]
    private void DivideParents(int level, nint first, nint count)
    {
        nint stateCount = states,
            start = tiles.Start(level),
            parentStart = tiles.Start(level - 1);
        int size = tiles.Tree.Size(level),
            parents = tiles.Tree.Size(level - 1);
        for (nint tile = first; tile < first + count; tile++)
        {
            TV* parent = Posterior + (Math.Min(parentStart + ((tile - start) / 2), start - 1) * stateCount),
                own = Posterior + (tile * stateCount),
                above = partials;
            if ((tile - start) % 2 == 0)
            {
                for (nint state = 0; state < stateCount; state++)
                    above[state] = TV.RepeatLower(parent[state]);
            }
            else
            {
                for (nint state = 0; state < stateCount; state++)
                    above[state] = TV.RepeatUpper(parent[state]);
            }

            if (size > 2 * parents && tile == tiles.Start(level + 1) - 1)
            {
                double* source = tiles.At(Posterior, states, level - 1, parents - 1),
                    thirdChild = (double*)above + ((size - 1) % TV.Count);
                for (nint at = 0; at < stateCount * TV.Count; at += TV.Count)
                    thirdChild[at] = source[at];
            }

            TV real = tiles.Real[tile];
            for (nint state = 0; state < stateCount; state++)
                own[state] = real * above[state] / own[state];
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void ReverseTransitions(
        LevelValues prior,
        int level,
        TV* own,
        TV* adjoint,
        nint count,
        LevelValues gradient
    )
    {
        TV* source = own;
        for (int block = 0; block < blocks - 1; block++)
        {
            TV* target = partials + (block * count);
            UpwardPass<TV>.Transition(
                source,
                target,
                count,
                1 << block,
                prior.Birth[block, level],
                prior.Stay[block, level]
            );
            source = target;
        }

        for (int block = blocks - 1; block >= 0; block--)
        {
            source = block == 0 ? own : partials + ((block - 1) * count);
            double birth = prior.Birth[block, level],
                stay = prior.Stay[block, level];
            TV offOn = TV.Of(birth),
                offOff = TV.Of(1 - birth),
                onOn = TV.Of(stay),
                onOff = TV.Of(1 - stay),
                births = default,
                stays = default;
            for (nint bit = 1 << block, i = 0; i < count; i = (i + bit + 1) & ~bit)
            {
                TV off = adjoint[i],
                    on = adjoint[i + bit],
                    gain = source[i + bit] - source[i];
                births = TV.MultiplyAdd(off, gain, births);
                stays = TV.MultiplyAdd(on, gain, stays);
                adjoint[i] = TV.MultiplyAdd(onOff, on, offOff * off);
                adjoint[i + bit] = TV.MultiplyAdd(onOn, on, offOn * off);
            }

            gradient.Birth[block, level] += TV.Sum(births);
            gradient.Stay[block, level] += TV.Sum(stays);
        }

        for (nint i = 0; i < count; i++)
            adjoint[i] *= own[i];
    }
}
