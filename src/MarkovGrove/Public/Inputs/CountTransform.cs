namespace MarkovGrove;

/// <summary>Ways to make the noise of counts depend less on their size.</summary>
public enum CountTransform
{
    /// <summary>The square root.</summary>
    Sqrt,

    /// <summary>log(1 + x).</summary>
    Log1p,

    /// <summary>2 sqrt(x + 3/8), which gives Poisson counts a variance near 1.</summary>
    Anscombe,
}
