namespace MarkovGrove;

/// <summary>
/// What to do with labels that differ only in letter case, such as Control and control, or Aa and AA.
/// </summary>
public enum LabelCase
{
    /// <summary>Stop and ask, since either reading can be the right one.</summary>
    Ask,

    /// <summary>They are one group.</summary>
    Same,

    /// <summary>They are different groups.</summary>
    Distinct,
}
