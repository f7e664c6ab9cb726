using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The elementary functions of <see cref="Simd"/> in single precision, good to about six digits.</summary>
internal static class SingleMath
{
    /// <summary>The bits of a single below its exponent field.</summary>
    public const int MantissaBits = 23;

    private const float Ln2 = 0.69314718f;
    private const int ExponentBias = 127;
    private const float TwoTo23 = 8388608;
    private const float Rounder = 1.5f * TwoTo23;
    private const int OneBits = 0x3F800000;
    private const int RootHalfBits = 0x3F3504F3;
    private const int MantissaMask = 0x007FFFFF;

    /// <summary>Natural logarithm, for finite, positive, normal numbers.</summary>
    [MethodImpl(Simd.Inline)]
    public static TV Log<TV>(TV x)
        where TV : unmanaged, ISingles<TV>
    {
        TV shifted = TV.AddBits(x, TV.OfBits(OneBits - RootHalfBits));
        TV m = TV.AddBits(shifted & TV.OfBits(MantissaMask), TV.OfBits(RootHalfBits));
        TV s = (m - TV.Of(1)) / (m + TV.Of(1));
        TV s2 = s * s;
        TV series = TV.MultiplyAdd(s2, TV.Of(2f / 7), TV.Of(2f / 5));
        series = TV.MultiplyAdd(s2, series, TV.Of(2f / 3));
        series = TV.MultiplyAdd(s2, series, TV.Of(2));
        return TV.MultiplyAdd(Exponent(shifted), TV.Of(Ln2), s * series);
    }

    /// <summary>The exponential, for arguments between -80 and 80.</summary>
    [MethodImpl(Simd.Inline)]
    public static TV Exp<TV>(TV x)
        where TV : unmanaged, ISingles<TV>
    {
        TV rounded = TV.MultiplyAdd(x, TV.Of(1 / Ln2), TV.Of(Rounder));
        TV r = TV.MultiplyAdd(rounded - TV.Of(Rounder), TV.Of(-Ln2), x);
        TV series = TV.MultiplyAdd(r, TV.Of(1f / 120), TV.Of(1f / 24));
        series = TV.MultiplyAdd(r, series, TV.Of(1f / 6));
        series = TV.MultiplyAdd(r, series, TV.Of(0.5f));
        series = TV.MultiplyAdd(r, series, TV.Of(1));
        series = TV.MultiplyAdd(r, series, TV.Of(1));
        return TV.AddBits(series, TV.BitsToExponent(rounded));
    }

    /// <summary>floor(log2 x), for positive, normal numbers.</summary>
    [MethodImpl(Simd.Inline)]
    private static TV Exponent<TV>(TV x)
        where TV : unmanaged, ISingles<TV> =>
        TV.AddBits(TV.ExponentToBits(x), TV.Of(TwoTo23)) - TV.Of(TwoTo23 + ExponentBias);
}
