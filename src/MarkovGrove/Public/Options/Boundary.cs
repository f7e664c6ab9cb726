namespace MarkovGrove;

/// <summary>How the transform treats the ends of a curve.</summary>
public enum Boundary
{
    /// <summary>The ends are unrelated. Any length from 4 points up.</summary>
    Interval,

    /// <summary>The curve wraps around. Its length must be a power of two.</summary>
    Periodic,
}
