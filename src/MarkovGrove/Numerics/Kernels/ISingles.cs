namespace MarkovGrove;

/// <summary>
/// A SIMD vector of single-precision numbers: twice the lanes of <see cref="ILanes{TSelf}"/>, for values that are only
/// ranked.
/// </summary>
internal interface ISingles<TSelf> : IReals<TSelf>
    where TSelf : unmanaged, ISingles<TSelf>
{
    /// <summary>The value in every lane, with no conversion.</summary>
    static abstract TSelf OfSingle(float value);

    /// <summary>The bit pattern in every lane.</summary>
    static abstract TSelf OfBits(int bits);
}
