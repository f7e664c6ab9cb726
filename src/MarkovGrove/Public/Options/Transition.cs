namespace MarkovGrove;

/// <summary>How a node's state depends on its parent's.</summary>
public enum Transition
{
    /// <summary>On with probability gamma below a parent that is on, as in the paper.</summary>
    Markov,

    /// <summary>On with probability gamma + eta 2^-j below a parent that is on, as in the R package.</summary>
    Additive,

    /// <summary>The parent makes no difference.</summary>
    Independent,
}
