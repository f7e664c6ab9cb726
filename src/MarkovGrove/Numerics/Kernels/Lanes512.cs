using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MarkovGrove;

/// <summary>Eight doubles: AVX-512.</summary>
[method: MethodImpl(Simd.Inline)]
internal readonly struct Lanes512(Vector512<double> value) : ILanes<Lanes512>
{
    private readonly Vector512<double> value = value;

    public static int Count => 8;

    [MethodImpl(Simd.Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new Lanes512(a.value + b.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new Lanes512(a.value - b.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new Lanes512(a.value * b.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new Lanes512(a.value / b.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new Lanes512(a.value & b.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes512 Of(double value) => new Lanes512(Vector512.Create(value));

    [MethodImpl(Simd.Inline)]
    public static Lanes512 OfBits(long bits) => new Lanes512(Vector512.Create(bits).AsDouble());

    [MethodImpl(Simd.Inline)]
    public static Lanes512 MultiplyAdd(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new Lanes512(Vector512.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(Simd.Inline)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => new Lanes512(Vector512.MaxNative(a.value, b.value));

    [MethodImpl(Simd.Inline)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => new Lanes512(Vector512.MinNative(a.value, b.value));

    [MethodImpl(Simd.Inline)]
    public static Lanes512 Log(Lanes512 a) => Simd.Log(a);

    [MethodImpl(Simd.Inline)]
    public static Lanes512 Exp(Lanes512 a) => Simd.Exp(a);

    [MethodImpl(Simd.Inline)]
    public static double Sum(Lanes512 a) => Vector512.Sum(a.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes512 AddBits(Lanes512 a, Lanes512 b) =>
        new Lanes512((a.value.AsInt64() + b.value.AsInt64()).AsDouble());

    [MethodImpl(Simd.Inline)]
    public static Lanes512 SubtractBits(Lanes512 a, Lanes512 b) =>
        new Lanes512((a.value.AsInt64() - b.value.AsInt64()).AsDouble());

    [MethodImpl(Simd.Inline)]
    public static Lanes512 BitsToExponent(Lanes512 a) =>
        new Lanes512((a.value.AsInt64() << Simd.MantissaBits).AsDouble());

    [MethodImpl(Simd.Inline)]
    public static Lanes512 ExponentToBits(Lanes512 a) =>
        new Lanes512((a.value.AsInt64() >>> Simd.MantissaBits).AsDouble());

    [MethodImpl(Simd.Inline)]
    public static Lanes512 PairProducts(Lanes512 a, Lanes512 b) =>
        new Lanes512(Vector512.Create(NeighbourProducts(a.value).GetLower(), NeighbourProducts(b.value).GetLower()));

    [MethodImpl(Simd.Inline)]
    public static Lanes512 RepeatLower(Lanes512 a) =>
        new Lanes512(Vector512.Shuffle(a.value, Vector512.Create(0L, 0, 1, 1, 2, 2, 3, 3)));

    [MethodImpl(Simd.Inline)]
    public static Lanes512 RepeatUpper(Lanes512 a) =>
        new Lanes512(Vector512.Shuffle(a.value, Vector512.Create(4L, 4, 5, 5, 6, 6, 7, 7)));

    [MethodImpl(Simd.Inline)]
    private static Vector512<double> NeighbourProducts(Vector512<double> a) =>
        Vector512.Shuffle(a, Vector512.Create(0L, 2, 4, 6, 0, 2, 4, 6))
        * Vector512.Shuffle(a, Vector512.Create(1L, 3, 5, 7, 1, 3, 5, 7));
}
