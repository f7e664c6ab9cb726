using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>One block's 2 x 2 transition: the paper's rho for the baseline, and kappa for a term.</summary>
/// <remarks>
/// Theorem 3's joint transition is the Kronecker product of these. Taking one block at a time costs L 2^L a node, where
/// the sum as it is written costs 4^L. The loops visit each pair of states that differ only in the block.
/// </remarks>
internal static unsafe class BlockTransition<TV>
    where TV : unmanaged, ILanes<TV>
{
    /// <summary>Sums over the child's state of the block, given the parent's. The target may be the source.</summary>
    [MethodImpl(Simd.Inline)]
    public static void Apply(LevelValues prior, int block, int level, TV* source, TV* target, nint count)
    {
        double birth = prior.Birth[block, level];
        double stay = prior.Stay[block, level];
        TV offToOn = TV.Of(birth);
        TV offToOff = TV.Of(1 - birth);
        TV onToOn = TV.Of(stay);
        TV onToOff = TV.Of(1 - stay);
        nint toOn = BlockSet.Only(block).State;
        for (nint i = 0; i < count; i = NextOff(i, toOn))
        {
            TV off = source[i];
            TV on = source[i + toOn];
            target[i] = TV.MultiplyAdd(offToOn, on, offToOff * off);
            target[i + toOn] = TV.MultiplyAdd(onToOn, on, onToOff * off);
        }
    }

    /// <summary>
    /// <see cref="Apply"/> in reverse: turns the derivatives with respect to its target into those with respect to its
    /// source, and adds those with respect to the block's two probabilities to the gradient.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    public static void ReverseInPlace(
        LevelValues prior,
        int block,
        int level,
        TV* source,
        TV* derivatives,
        nint count,
        LevelValues gradient
    )
    {
        double birth = prior.Birth[block, level];
        double stay = prior.Stay[block, level];
        TV offToOn = TV.Of(birth);
        TV offToOff = TV.Of(1 - birth);
        TV onToOn = TV.Of(stay);
        TV onToOff = TV.Of(1 - stay);
        TV birthSlope = default;
        TV staySlope = default;
        nint toOn = BlockSet.Only(block).State;
        for (nint i = 0; i < count; i = NextOff(i, toOn))
        {
            TV off = derivatives[i];
            TV on = derivatives[i + toOn];
            TV gain = source[i + toOn] - source[i];
            birthSlope = TV.MultiplyAdd(off, gain, birthSlope);
            staySlope = TV.MultiplyAdd(on, gain, staySlope);
            derivatives[i] = TV.MultiplyAdd(onToOff, on, offToOff * off);
            derivatives[i + toOn] = TV.MultiplyAdd(onToOn, on, offToOn * off);
        }

        gradient.Birth[block, level] += TV.Sum(birthSlope);
        gradient.Stay[block, level] += TV.Sum(staySlope);
    }

    /// <summary>The next state in which the block is off, given the step from such a state to its partner.</summary>
    [MethodImpl(Simd.Inline)]
    private static nint NextOff(nint state, nint toOn) => (state + toOn + 1) & ~toOn;
}
