using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MarkovGrove;

/// <summary>The vector width in use, and the elementary functions that the kernels inline.</summary>
/// <remarks>
/// The runtime's vector Log and Exp handle every special value and are not inlined. The kernels know their
/// domains, and these two are where most of a pass goes.
/// </remarks>
internal static class Simd
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// For hot loops: compiled optimised on the first call, so that a short run is not left in a slow tier.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>Doubles in the widest vector. Rows padded to this suit every width.</summary>
    public const int Widest = 8;

    /// <summary>The bits of a double below its exponent field.</summary>
    public const int MantissaBits = 52;

    private const int ExponentBias = 1023;
    private const double TwoTo52 = 4503599627370496;

    // Adding this rounds a number to an integer, and leaves that integer in the low bits.
    private const double Rounder = 1.5 * TwoTo52;

    private const double Ln2 = 0.6931471805599453;

    // log 2 in two parts, of which the first is short enough to be multiplied by an exponent exactly.
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;

    // The bit patterns of 1 and of sqrt(1/2).
    private const long OneBits = 0x3FF0000000000000;
    private const long RootHalfBits = 0x3FE6A09E667F3BCD;
    private const long MantissaMask = 0x000FFFFFFFFFFFFF;

    /// <summary>The widest vectors that this processor runs.</summary>
    public static int Bits { get; } =
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : 128;

    /// <summary>Natural logarithm, for finite, positive, normal numbers.</summary>
    [MethodImpl(Inline)]
    public static TV Log<TV>(TV x)
        where TV : unmanaged, ILanes<TV>
    {
        // x = 2^e m with m within a factor sqrt(2) of 1, and log m = 2 atanh((m - 1) / (m + 1)).
        TV shifted = TV.AddBits(x, TV.OfBits(OneBits - RootHalfBits));
        TV m = TV.AddBits(shifted & TV.OfBits(MantissaMask), TV.OfBits(RootHalfBits));
        TV s = (m - TV.Of(1)) / (m + TV.Of(1));
        TV s2 = s * s;
        TV series = TV.MultiplyAdd(s2, TV.Of(2.0 / 19), TV.Of(2.0 / 17));
        series = TV.MultiplyAdd(s2, series, TV.Of(2.0 / 15));
        series = TV.MultiplyAdd(s2, series, TV.Of(2.0 / 13));
        series = TV.MultiplyAdd(s2, series, TV.Of(2.0 / 11));
        series = TV.MultiplyAdd(s2, series, TV.Of(2.0 / 9));
        series = TV.MultiplyAdd(s2, series, TV.Of(2.0 / 7));
        series = TV.MultiplyAdd(s2, series, TV.Of(2.0 / 5));
        series = TV.MultiplyAdd(s2, series, TV.Of(2.0 / 3));
        series = TV.MultiplyAdd(s2, series, TV.Of(2));
        return TV.MultiplyAdd(Exponent(shifted), TV.Of(Ln2), s * series);
    }

    /// <summary>The exponential, for arguments between -700 and 700.</summary>
    [MethodImpl(Inline)]
    public static TV Exp<TV>(TV x)
        where TV : unmanaged, ILanes<TV>
    {
        // x = k log 2 + r with k an integer, so exp x is 2^k times the Taylor series of exp r.
        TV rounded = TV.MultiplyAdd(x, TV.Of(1 / Ln2), TV.Of(Rounder));
        TV k = rounded - TV.Of(Rounder);
        TV r = TV.MultiplyAdd(k, TV.Of(-Ln2High), x);
        r = TV.MultiplyAdd(k, TV.Of(-Ln2Low), r);
        TV series = TV.MultiplyAdd(r, TV.Of(1.0 / 479001600), TV.Of(1.0 / 39916800));
        series = TV.MultiplyAdd(r, series, TV.Of(1.0 / 3628800));
        series = TV.MultiplyAdd(r, series, TV.Of(1.0 / 362880));
        series = TV.MultiplyAdd(r, series, TV.Of(1.0 / 40320));
        series = TV.MultiplyAdd(r, series, TV.Of(1.0 / 5040));
        series = TV.MultiplyAdd(r, series, TV.Of(1.0 / 720));
        series = TV.MultiplyAdd(r, series, TV.Of(1.0 / 120));
        series = TV.MultiplyAdd(r, series, TV.Of(1.0 / 24));
        series = TV.MultiplyAdd(r, series, TV.Of(1.0 / 6));
        series = TV.MultiplyAdd(r, series, TV.Of(0.5));
        series = TV.MultiplyAdd(r, series, TV.Of(1));
        series = TV.MultiplyAdd(r, series, TV.Of(1));
        return TV.AddBits(series, TV.BitsToExponent(rounded));
    }

    /// <summary>floor(log2 x), for positive, normal numbers.</summary>
    [MethodImpl(Inline)]
    public static TV Exponent<TV>(TV x)
        where TV : unmanaged, ILanes<TV>
    {
        // An integer in the low bits of 2^52 adds itself to that number, which converts it to a double.
        TV biased = TV.AddBits(TV.ExponentToBits(x), TV.Of(TwoTo52));
        return biased - TV.Of(TwoTo52 + ExponentBias);
    }

    /// <summary>
    /// 2 to the power of minus <see cref="Exponent"/>: an exact rescaling that needs no log and no division.
    /// </summary>
    [MethodImpl(Inline)]
    public static TV InversePowerOfTwo<TV>(TV x)
        where TV : unmanaged, ILanes<TV>
    {
        TV powerOfTwo = x & TV.OfBits(~MantissaMask);
        return TV.SubtractBits(TV.OfBits(2 * OneBits), powerOfTwo);
    }
}
