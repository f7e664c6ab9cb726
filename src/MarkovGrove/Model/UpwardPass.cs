using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The pyramid from the leaves to the root, which gives the marginal likelihood.</summary>
/// <remarks>Each node's values are rescaled by a power of two, so the pass runs on probabilities and never underflows.</remarks>
internal sealed unsafe class UpwardPass<TV>
    where TV : unmanaged, ILanes<TV>
{
    // Vectors that go through the stages of a level together, and so stay in the first-level cache.
    private const int ChunkVectors = 64;
    private const double Tiny = 1e-250;

    private readonly Tiles<TV> tiles;
    private readonly NodeLikelihoods<TV> likelihoods;
    private readonly int states;
    private readonly TV* fromChildren;

    public UpwardPass(Tiles<TV> tiles, NodeLikelihoods<TV> likelihoods, int states, Arena arena)
    {
        (this.tiles, this.likelihoods, this.states) = (tiles, likelihoods, states);
        GivenOwn = arena.Take<TV>((long)tiles.Count * states);
        GivenParent = arena.Take<TV>((long)tiles.Count * states);
        fromChildren = arena.Take<TV>(states);
    }

    /// <summary>The likelihood of a node's subtree given its own state (the paper's phi), up to a factor of the node.</summary>
    public TV* GivenOwn { get; }

    /// <summary>The same given its parent's state (the paper's xi), up to the same factor.</summary>
    public TV* GivenParent { get; }

    /// <summary>Applies one block's 2 x 2 transition. The joint transition is the Kronecker product of these.</summary>
    [MethodImpl(Simd.Inline)]
    public static void Transition(TV* source, TV* target, nint count, nint bit, double birth, double stay)
    {
        TV offOn = TV.Of(birth),
            offOff = TV.Of(1 - birth),
            onOn = TV.Of(stay),
            onOff = TV.Of(1 - stay);
        for (nint i = 0; i < count; i = (i + bit + 1) & ~bit)
        {
            TV off = source[i],
                on = source[i + bit];
            target[i] = TV.MultiplyAdd(offOn, on, offOff * off);
            target[i + bit] = TV.MultiplyAdd(onOn, on, onOff * off);
        }
    }

    /// <summary>Returns the log marginal likelihood.</summary>
    public double Run(LevelValues prior)
    {
        likelihoods.Prepare(prior);
        double logEvidence = 0;
        int chunk = Math.Max(1, ChunkVectors / states);
        for (int level = tiles.Tree.Levels - 1; level >= 0; level--)
        {
            double sum = likelihoods.BeginLevel(prior, level);
            for (nint first = tiles.Start(level), end = tiles.Start(level + 1); first < end; first += chunk)
            {
                nint count = Math.Min(chunk, end - first);
                sum += likelihoods.Evaluate(prior, level, first, count, GivenOwn + (first * states));
                if (level < tiles.Tree.Levels - 1)
                    sum += MultiplyChildren(level, first, count);
                Transitions(prior, level, first, count);
            }

            logEvidence += sum;
        }

        // The root behaves as if its parent were off.
        return logEvidence + Math.Log(*(double*)GivenParent);
    }

    [MethodImpl(Simd.Kernel)]
    private void Transitions(LevelValues prior, int level, nint first, nint count)
    {
        TV* source = GivenOwn + (first * states),
            target = GivenParent + (first * states);
        for (int block = 0; block < prior.Birth.Rows; block++, source = target)
            Transition(source, target, count * states, 1 << block, prior.Birth[block, level], prior.Stay[block, level]);
    }

    /// <summary>Multiplies in the children's messages, rescales, and returns the log of the scales.</summary>
    [MethodImpl(Simd.Kernel)]
    private double MultiplyChildren(int level, nint first, nint count)
    {
        nint stateCount = states,
            start = tiles.Start(level),
            childStart = tiles.Start(level + 1),
            childLast = tiles.Start(level + 2) - 1;
        TV* message = fromChildren;
        TV exponents = default;
        for (nint tile = first; tile < first + count; tile++)
        {
            nint child = childStart + (2 * (tile - start));
            TV* left = GivenParent + (child * stateCount),
                right = GivenParent + (Math.Min(child + 1, childLast) * stateCount),
                own = GivenOwn + (tile * stateCount);
            TV real = tiles.Real[tile],
                padding = TV.Of(1) - real,
                largest = default;
            for (nint state = 0; state < stateCount; state++)
                message[state] = TV.MultiplyAdd(real, TV.PairProducts(left[state], right[state]), padding);
            if (tile == childStart - 1 && tiles.Tree.Size(level + 1) != 2 * tiles.Tree.Size(level))
                RedoLastNode(level);
            for (nint state = 0; state < stateCount; state++)
            {
                TV value = TV.Max(own[state] * message[state], TV.Of(Tiny));
                own[state] = value;
                largest = TV.Max(largest, value);
            }

            TV scale = Simd.InversePowerOfTwo(largest);
            for (nint state = 0; state < stateCount; state++)
                own[state] *= scale;
            exponents += Simd.Exponent(largest);
        }

        return Math.Log(2) * TV.Sum(exponents);
    }

    // Where the length is not a power of two, a level's last node may have one child or three.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RedoLastNode(int level)
    {
        int last = tiles.Tree.Size(level) - 1;
        double* message = (double*)fromChildren + (last % TV.Count);
        for (int child = 2 * last; child < tiles.Tree.Size(level + 1); child++)
        {
            double* values = tiles.At(GivenParent, states, level + 1, child);
            for (int at = 0; at < states * TV.Count; at += TV.Count)
                message[at] = child == 2 * last ? values[at] : message[at] * values[at];
        }
    }
}
