using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The pyramid of Theorems 1 to 3, from the leaves to the root, which gives the marginal likelihood.</summary>
/// <remarks>
/// At each node, phi(s) is m(s) times its children's xi(s), and xi(s) is the sum over s' of P(s to s') phi(s').
/// Each node's values are rescaled by a power of two, so the pass runs on probabilities and never underflows.
/// </remarks>
internal sealed unsafe class UpwardPass<TV>
    where TV : unmanaged, ILanes<TV>
{
    // Keeps phi a normal number, which the rescaling needs.
    private const double Tiny = 1e-250;

    private readonly Tiles<TV> tiles;
    private readonly NodeLikelihoods<TV> likelihoods;
    private readonly int states;

    // For the tile in hand, the product of the children's xi in each state.
    private readonly TV* fromChildren;

    public UpwardPass(Tiles<TV> tiles, NodeLikelihoods<TV> likelihoods, int states, Arena arena)
    {
        this.tiles = tiles;
        this.likelihoods = likelihoods;
        this.states = states;
        GivenOwn = arena.Take<TV>((long)tiles.Count * states);
        GivenParent = arena.Take<TV>((long)tiles.Count * states);
        fromChildren = arena.Take<TV>(states);
    }

    /// <summary>Phi: the likelihood of a node's subtree given its own state, up to a factor of the node.</summary>
    public TV* GivenOwn { get; }

    /// <summary>Xi, the node's message to its parent: the same given the parent's state, up to that factor.</summary>
    public TV* GivenParent { get; }

    /// <summary>Returns the log marginal likelihood.</summary>
    public double Run(LevelValues prior)
    {
        likelihoods.Prepare(prior);
        double logScale = 0;
        for (int level = tiles.Tree.Levels - 1; level >= 0; level--)
        {
            logScale += RunLevel(prior, level);
        }

        // The root behaves as if its parent were off.
        double rootGivenAllOff = *(double*)GivenParent;
        return logScale + Math.Log(rootGivenAllOff);
    }

    /// <summary>Finds phi and xi for a level, and returns the log of all the factors taken out of them.</summary>
    private double RunLevel(LevelValues prior, int level)
    {
        bool hasChildren = level < tiles.Tree.Levels - 1;
        int chunk = Tiles<TV>.InChunk(states);
        nint end = tiles.Start(level + 1);
        double logScale = likelihoods.BeginLevel(prior, level);
        for (nint first = tiles.Start(level); first < end; first += chunk)
        {
            nint count = Math.Min(chunk, end - first);
            logScale += likelihoods.Evaluate(prior, level, first, count, GivenOwn + (first * states));
            if (hasChildren)
            {
                logScale += MultiplyChildren(level, first, count);
            }

            SumOverOwnStates(prior, level, first, count);
        }

        return logScale;
    }

    /// <summary>From m to phi: multiplies in the children's xi, rescales, and returns the log of the scales.</summary>
    [MethodImpl(Simd.Kernel)]
    private double MultiplyChildren(int level, nint first, nint count)
    {
        nint stateCount = states;
        nint start = tiles.Start(level);
        nint childStart = tiles.Start(level + 1);
        nint lastChild = tiles.Start(level + 2) - 1;
        TV* message = fromChildren;
        TV exponents = default;
        for (nint tile = first; tile < first + count; tile++)
        {
            nint child = childStart + (2 * (tile - start));
            TV* left = GivenParent + (child * stateCount);
            TV* right = GivenParent + (Math.Min(child + 1, lastChild) * stateCount);
            TV* own = GivenOwn + (tile * stateCount);
            TV real = tiles.Real[tile];
            TV padding = TV.Of(1) - real;
            TV largest = default;
            for (nint state = 0; state < stateCount; state++)
            {
                message[state] = TV.MultiplyAdd(real, TV.PairProducts(left[state], right[state]), padding);
            }

            bool isLastTile = tile == childStart - 1;
            if (isLastTile && tiles.Tree.Size(level + 1) != 2 * tiles.Tree.Size(level))
            {
                RedoLastNode(level);
            }

            for (nint state = 0; state < stateCount; state++)
            {
                TV value = TV.Max(own[state] * message[state], TV.Of(Tiny));
                own[state] = value;
                largest = TV.Max(largest, value);
            }

            TV scale = Simd.InversePowerOfTwo(largest);
            for (nint state = 0; state < stateCount; state++)
            {
                own[state] *= scale;
            }

            exponents += Simd.Exponent(largest);
        }

        return Math.Log(2) * TV.Sum(exponents);
    }

    /// <summary>Where the length is not a power of two, a level's last node may have one child or three.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RedoLastNode(int level)
    {
        int last = tiles.Tree.Size(level) - 1;
        int firstChild = 2 * last;
        double* message = (double*)fromChildren + (last % TV.Count);
        for (int child = firstChild; child < tiles.Tree.Size(level + 1); child++)
        {
            double* values = tiles.At(GivenParent, states, level + 1, child);
            for (int at = 0; at < states * TV.Count; at += TV.Count)
            {
                message[at] = child == firstChild ? values[at] : message[at] * values[at];
            }
        }
    }

    /// <summary>From phi to xi.</summary>
    [MethodImpl(Simd.Kernel)]
    private void SumOverOwnStates(LevelValues prior, int level, nint first, nint count)
    {
        TV* source = GivenOwn + (first * states);
        TV* target = GivenParent + (first * states);
        for (int block = 0; block < prior.Blocks; block++)
        {
            BlockTransition<TV>.Apply(prior, block, level, source, target, count * states);
            source = target;
        }
    }
}
