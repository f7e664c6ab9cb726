using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>A level's prior probability of each joint state given the parent's: rho times every term's kappa.</summary>
/// <remarks>One table would have 4^L entries, so it is the product of two: the first blocks' and the rest's.</remarks>
internal sealed class JointTransition
{
    private const int MostBlocksInFirstTable = 6;

    private readonly int firstBlocks;
    private readonly Matrix first;
    private readonly Matrix rest;

    private JointTransition(int firstBlocks, Matrix first, Matrix rest)
    {
        this.firstBlocks = firstBlocks;
        this.first = first;
        this.rest = rest;
    }

    public static JointTransition Of(LevelValues prior, int level)
    {
        int firstBlocks = Math.Min(prior.Blocks, MostBlocksInFirstTable);
        Matrix first = Table(prior, level, BlockSet.Subsets(0, firstBlocks), 0..firstBlocks);
        Matrix rest = Table(prior, level, BlockSet.Subsets(firstBlocks, prior.Blocks), firstBlocks..prior.Blocks);
        return new JointTransition(firstBlocks, first, rest);
    }

    /// <summary>The first state at which the sum of P(parent to state) phi(state) reaches a threshold.</summary>
    [MethodImpl(Simd.Inline)]
    public int StateAt(double threshold, int parent, ReadOnlySpan<double> phi)
    {
        int shift = firstBlocks;
        int firstMask = first.Columns - 1;
        ReadOnlySpan<double> fromFirst = first.Row(parent & firstMask);
        ReadOnlySpan<double> fromRest = rest.Row(parent >> shift);
        int last = phi.Length - 1;
        double left = threshold;
        for (int state = 0; state < last; state++)
        {
            left -= fromFirst[state & firstMask] * fromRest[state >> shift] * phi[state];
            if (!(left > 0))
            {
                return state;
            }
        }

        return last;
    }

    private static Matrix Table(LevelValues prior, int level, BlockSet[] states, Range blocks)
    {
        var table = new Matrix(states.Length, states.Length);
        for (int parent = 0; parent < states.Length; parent++)
        {
            for (int child = 0; child < states.Length; child++)
            {
                double probability = 1;
                for (int block = blocks.Start.Value; block < blocks.End.Value; block++)
                {
                    double on = states[parent].Contains(block) ? prior.Stay[block, level] : prior.Birth[block, level];
                    probability *= states[child].Contains(block) ? on : 1 - on;
                }

                table[parent, child] = probability;
            }
        }

        return table;
    }
}
