namespace MarkovGrove;

/// <summary>
/// A SIMD vector in either precision. Kernels are written once against this, and are compiled for each width.
/// </summary>
internal interface IReals<TSelf>
    where TSelf : unmanaged, IReals<TSelf>
{
    /// <summary>The number of lanes.</summary>
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    /// <summary>The value in every lane.</summary>
    static abstract TSelf Of(double value);

    /// <summary>a b + c, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>The larger of each pair; neither may be NaN.</summary>
    static abstract TSelf Max(TSelf a, TSelf b);

    /// <summary>The smaller of each pair; neither may be NaN.</summary>
    static abstract TSelf Min(TSelf a, TSelf b);

    /// <summary>Natural logarithm, for finite, positive, normal numbers.</summary>
    static abstract TSelf Log(TSelf a);

    /// <summary>The exponential, for arguments between -80 and 80 at least.</summary>
    static abstract TSelf Exp(TSelf a);

    /// <summary>Adds the bit patterns as integers.</summary>
    static abstract TSelf AddBits(TSelf a, TSelf b);

    /// <summary>Shifts the low bits up into the exponent field.</summary>
    static abstract TSelf BitsToExponent(TSelf a);

    /// <summary>Shifts the exponent field down into the low bits.</summary>
    static abstract TSelf ExponentToBits(TSelf a);
}
