namespace MarkovGrove;

/// <summary>
/// The prior as the passes see it, level by level; also the shape of the gradient with respect to it.
/// </summary>
internal sealed class LevelValues(int blocks, int levels)
{
    public int Blocks { get; } = blocks;

    public int Levels { get; } = levels;

    /// <summary>
    /// By block and level, the paper's tau_j and upsilon_j: the prior variance of a coefficient that is on, over the
    /// noise variance. The gradient is for its log.
    /// </summary>
    public Matrix Scale { get; } = new(blocks, levels);

    /// <summary>By block and level, rho(0, 1) or kappa(0, 1): P(on, given that the parent is off).</summary>
    public Matrix Birth { get; } = new(blocks, levels);

    /// <summary>By block and level, rho(1, 1) or kappa(1, 1): P(on, given that the parent is on).</summary>
    public Matrix Stay { get; } = new(blocks, levels);

    /// <summary>The noise variance's harmonic mean, nu sigma0^2 / (nu + 1). The gradient is for its log.</summary>
    public double[] Variance { get; } = new double[levels];

    /// <summary>How much the noise variance differs between nodes: 1 / (nu + 1).</summary>
    public double[] Spread { get; } = new double[levels];

    private BlockSet HeldOff { get; init; }

    private BlockSet HeldOn { get; init; }

    /// <summary>Whether nu is infinite, so that all of a level's nodes have just its <see cref="Variance"/>.</summary>
    public bool IsVarianceKnown(int level) => Spread[level] == 0;

    /// <summary>Whether a state can occur. One that cannot must not set the scale of a node's likelihoods.</summary>
    public bool Allows(BlockSet state) => !state.Overlaps(HeldOff) && state.ContainsAll(HeldOn);

    /// <summary>The same prior with some blocks never on, and others always on.</summary>
    public LevelValues Holding(BlockSet off, BlockSet on)
    {
        LevelValues held = Copy(off, on);
        for (int block = 0; block < Blocks; block++)
        {
            if (off.Contains(block) || on.Contains(block))
            {
                double probability = on.Contains(block) ? 1 : 0;
                held.Birth.Row(block).Fill(probability);
                held.Stay.Row(block).Fill(probability);
            }
        }

        return held;
    }

    /// <summary>The same prior with every noise variance multiplied by a factor.</summary>
    public LevelValues WithNoiseScaled(double factor)
    {
        LevelValues scaled = Copy(HeldOff, HeldOn);
        Vectors.Scale(scaled.Variance, factor);
        return scaled;
    }

    private LevelValues Copy(BlockSet heldOff, BlockSet heldOn)
    {
        var copy = new LevelValues(Blocks, Levels) { HeldOff = heldOff, HeldOn = heldOn };
        Scale.Data.CopyTo(copy.Scale.Data, 0);
        Birth.Data.CopyTo(copy.Birth.Data, 0);
        Stay.Data.CopyTo(copy.Stay.Data, 0);
        Variance.CopyTo(copy.Variance, 0);
        Spread.CopyTo(copy.Spread, 0);
        return copy;
    }
}
