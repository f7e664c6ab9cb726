namespace MarkovGrove;

/// <summary>Which model is fitted.</summary>
public enum Preset
{
    /// <summary>The model with the safeguards that real curves need.</summary>
    Default,

    /// <summary>Ma and Soriano's model exactly as published.</summary>
    Paper,
}
