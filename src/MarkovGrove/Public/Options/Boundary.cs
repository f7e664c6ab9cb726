namespace MarkovGrove;

/// <summary>How the transform and the test treat the ends of a curve.</summary>
public enum Boundary
{
    /// <summary>The ends are unrelated.</summary>
    Interval,

    /// <summary>The curve is a cycle: its first point follows its last.</summary>
    Periodic,
}
