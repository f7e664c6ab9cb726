namespace MarkovGrove;

/// <summary>The direction in which a test looks. A term has that of its contrast, such as <c>b - a</c>.</summary>
public enum Alternative
{
    /// <summary>The contrast is not zero somewhere.</summary>
    TwoSided,

    /// <summary>The contrast is above zero somewhere.</summary>
    Greater,

    /// <summary>The contrast is below zero somewhere.</summary>
    Less,
}
