namespace MarkovGrove;

/// <summary>How the size of the noise may vary.</summary>
public enum Noise
{
    /// <summary>Each level of the tree has its own typical variance, which allows for noise that is smooth.</summary>
    ByScale,

    /// <summary>All levels share one typical variance.</summary>
    Pooled,
}
