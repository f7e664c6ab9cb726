namespace MarkovGrove;

/// <summary>
/// Orthonormal columns to resample: those of other terms that must be refitted, then the tested ones.
/// </summary>
internal sealed record TestedDesign(Matrix Basis, int OtherColumns)
{
    public int TestedColumns => Basis.Columns - OtherColumns;

    /// <summary>Zellner's g. The ranking of resamples hardly depends on it, so it is set and not fitted.</summary>
    public double PriorScale => Math.Max(4, Basis.Rows / 2.0);
}
