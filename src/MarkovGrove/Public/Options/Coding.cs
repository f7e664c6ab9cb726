namespace MarkovGrove;

/// <summary>How a factor's levels become columns.</summary>
public enum Coding
{
    /// <summary>Orthonormal and summing to zero, so that no level is special.</summary>
    Sum,

    /// <summary>Each level against the first, as in the paper.</summary>
    Treatment,
}
