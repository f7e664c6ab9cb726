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

    /// <summary>The same prior with a block that is never on.</summary>
    public LevelValues Without(int block)
    {
        var copy = new LevelValues(Scale.Rows, Scale.Columns);
        Scale.Data.CopyTo(copy.Scale.Data, 0);
        Birth.Data.CopyTo(copy.Birth.Data, 0);
        Stay.Data.CopyTo(copy.Stay.Data, 0);
        Variance.CopyTo(copy.Variance, 0);
        Spread.CopyTo(copy.Spread, 0);
        copy.Birth.Row(block).Clear();
        copy.Stay.Row(block).Clear();
        return copy;
    }
}
