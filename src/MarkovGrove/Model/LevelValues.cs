namespace MarkovGrove;

/// <summary>The prior as the passes see it, level by level; also the shape of the gradient with respect to it.</summary>
internal sealed class LevelValues(int blocks, int levels)
{
    /// <summary>By block and level: the prior variance of a coefficient that is on, over the noise variance. The gradient is for its log.</summary>
    public Matrix Scale { get; } = new(blocks, levels);

    /// <summary>By block and level: P(on, given that the parent is off).</summary>
    public Matrix Birth { get; } = new(blocks, levels);

    /// <summary>By block and level: P(on, given that the parent is on).</summary>
    public Matrix Stay { get; } = new(blocks, levels);

    /// <summary>The harmonic mean of the noise variance, nu sigma0^2 / (nu + 1). The gradient is for its log.</summary>
    public double[] Variance { get; } = new double[levels];

    /// <summary>How much the noise variance differs between nodes: 1 / (nu + 1), and 0 for one known variance.</summary>
    public double[] Spread { get; } = new double[levels];

    private int HeldOff { get; set; }

    private int HeldOn { get; set; }

    /// <summary>Whether a state can occur. One that cannot must not set the scale of a node's likelihoods.</summary>
    public bool Allows(int state) => (state & HeldOff) == 0 && (state & HeldOn) == HeldOn;

    /// <summary>The same prior with the blocks in one mask never on, and those in another always on.</summary>
    public LevelValues Holding(int off, int on)
    {
        var copy = new LevelValues(Scale.Rows, Scale.Columns);
        Scale.Data.CopyTo(copy.Scale.Data, 0);
        Birth.Data.CopyTo(copy.Birth.Data, 0);
        Stay.Data.CopyTo(copy.Stay.Data, 0);
        Variance.CopyTo(copy.Variance, 0);
        Spread.CopyTo(copy.Spread, 0);
        (copy.HeldOff, copy.HeldOn) = (off, on);
        for (int block = 0; block < Scale.Rows; block++)
        {
            if (((off | on) >> block & 1) == 0)
                continue;
            copy.Birth.Row(block).Fill(on >> block & 1);
            copy.Stay.Row(block).Fill(on >> block & 1);
        }

        return copy;
    }
}
