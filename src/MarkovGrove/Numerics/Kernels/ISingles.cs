namespace MarkovGrove;

/// <summary>
/// A SIMD vector of single-precision numbers: twice the lanes of <see cref="ILanes{TSelf}"/>, for values that are only
/// ranked. Its members mean what that interface's do.
/// </summary>
internal interface ISingles<TSelf>
    where TSelf : unmanaged, ISingles<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf Of(float value);

    static abstract TSelf OfBits(int bits);

    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Max(TSelf a, TSelf b);

    static abstract TSelf Min(TSelf a, TSelf b);

    static abstract TSelf AddBits(TSelf a, TSelf b);

    static abstract TSelf BitsToExponent(TSelf a);

    static abstract TSelf ExponentToBits(TSelf a);
}
