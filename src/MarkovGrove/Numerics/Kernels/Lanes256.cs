using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MarkovGrove;

/// <summary>Four doubles: AVX2.</summary>
[method: MethodImpl(Simd.Inline)]
internal readonly struct Lanes256(Vector256<double> value) : ILanes<Lanes256>
{
    private readonly Vector256<double> value = value;

    public static int Count => 4;

    [MethodImpl(Simd.Inline)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new Lanes256(a.value + b.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new Lanes256(a.value - b.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new Lanes256(a.value * b.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new Lanes256(a.value / b.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new Lanes256(a.value & b.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes256 Of(double value) => new Lanes256(Vector256.Create(value));

    [MethodImpl(Simd.Inline)]
    public static Lanes256 OfBits(long bits) => new Lanes256(Vector256.Create(bits).AsDouble());

    [MethodImpl(Simd.Inline)]
    public static Lanes256 MultiplyAdd(Lanes256 a, Lanes256 b, Lanes256 c) =>
        new Lanes256(Vector256.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(Simd.Inline)]
    public static Lanes256 Max(Lanes256 a, Lanes256 b) => new Lanes256(Vector256.MaxNative(a.value, b.value));

    [MethodImpl(Simd.Inline)]
    public static Lanes256 Min(Lanes256 a, Lanes256 b) => new Lanes256(Vector256.MinNative(a.value, b.value));

    [MethodImpl(Simd.Inline)]
    public static Lanes256 Log(Lanes256 a) => Simd.Log(a);

    [MethodImpl(Simd.Inline)]
    public static Lanes256 Exp(Lanes256 a) => Simd.Exp(a);

    [MethodImpl(Simd.Inline)]
    public static double Sum(Lanes256 a) => Vector256.Sum(a.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes256 AddBits(Lanes256 a, Lanes256 b) =>
        new Lanes256((a.value.AsInt64() + b.value.AsInt64()).AsDouble());

    [MethodImpl(Simd.Inline)]
    public static Lanes256 SubtractBits(Lanes256 a, Lanes256 b) =>
        new Lanes256((a.value.AsInt64() - b.value.AsInt64()).AsDouble());

    [MethodImpl(Simd.Inline)]
    public static Lanes256 BitsToExponent(Lanes256 a) =>
        new Lanes256((a.value.AsInt64() << Simd.MantissaBits).AsDouble());

    [MethodImpl(Simd.Inline)]
    public static Lanes256 ExponentToBits(Lanes256 a) =>
        new Lanes256((a.value.AsInt64() >>> Simd.MantissaBits).AsDouble());

    [MethodImpl(Simd.Inline)]
    public static Lanes256 PairProducts(Lanes256 a, Lanes256 b) =>
        new Lanes256(Vector256.Create(NeighbourProducts(a.value).GetLower(), NeighbourProducts(b.value).GetLower()));

    [MethodImpl(Simd.Inline)]
    public static Lanes256 RepeatLower(Lanes256 a) =>
        new Lanes256(Vector256.Shuffle(a.value, Vector256.Create(0L, 0, 1, 1)));

    [MethodImpl(Simd.Inline)]
    public static Lanes256 RepeatUpper(Lanes256 a) =>
        new Lanes256(Vector256.Shuffle(a.value, Vector256.Create(2L, 2, 3, 3)));

    [MethodImpl(Simd.Inline)]
    private static Vector256<double> NeighbourProducts(Vector256<double> a) =>
        Vector256.Shuffle(a, Vector256.Create(0L, 2, 0, 2)) * Vector256.Shuffle(a, Vector256.Create(1L, 3, 1, 3));
}
