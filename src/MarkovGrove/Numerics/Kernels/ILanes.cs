namespace MarkovGrove;

/// <summary>
/// A SIMD vector of doubles. Kernels are written once against this, and the JIT specialises them for each width.
/// </summary>
internal interface ILanes<TSelf>
    where TSelf : unmanaged, ILanes<TSelf>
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

    /// <summary>The bit pattern in every lane.</summary>
    static abstract TSelf OfBits(long bits);

    /// <summary>a b + c, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>The larger of each pair; neither may be NaN.</summary>
    static abstract TSelf Max(TSelf a, TSelf b);

    static abstract double Sum(TSelf a);

    /// <summary>Adds the bit patterns as 64-bit integers.</summary>
    static abstract TSelf AddBits(TSelf a, TSelf b);

    static abstract TSelf SubtractBits(TSelf a, TSelf b);

    /// <summary>Shifts the low bits up into the exponent field.</summary>
    static abstract TSelf BitsToExponent(TSelf a);

    /// <summary>Shifts the exponent field down into the low bits.</summary>
    static abstract TSelf ExponentToBits(TSelf a);

    /// <summary>Products of neighbours: a0 a1, a2 a3, ..., then the same for b.</summary>
    static abstract TSelf PairProducts(TSelf a, TSelf b);

    /// <summary>The lower half with each lane twice: a0 a0 a1 a1 ...</summary>
    static abstract TSelf RepeatLower(TSelf a);

    /// <summary>The upper half with each lane twice.</summary>
    static abstract TSelf RepeatUpper(TSelf a);
}
