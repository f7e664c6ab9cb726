namespace MarkovGrove.IO;

/// <summary>What separates a number's whole part from its fraction.</summary>
public enum DecimalMark
{
    /// <summary>1.5, and 1,500 for fifteen hundred.</summary>
    Point,

    /// <summary>1,5, and 1.500 for fifteen hundred.</summary>
    Comma,
}
