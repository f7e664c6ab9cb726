using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MarkovGrove;

/// <summary>Two doubles: Arm, SSE, or the runtime's software fallback.</summary>
[method: MethodImpl(Simd.Inline)]
internal readonly struct Lanes128(Vector128<double> value) : ILanes<Lanes128>
{
    private readonly Vector128<double> value = value;

    public static int Count => 2;

    [MethodImpl(Simd.Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new Lanes128(a.value + b.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new Lanes128(a.value - b.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new Lanes128(a.value * b.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new Lanes128(a.value / b.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new Lanes128(a.value & b.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes128 Of(double value) => new Lanes128(Vector128.Create(value));

    [MethodImpl(Simd.Inline)]
    public static Lanes128 OfBits(long bits) => new Lanes128(Vector128.Create(bits).AsDouble());

    [MethodImpl(Simd.Inline)]
    public static Lanes128 MultiplyAdd(Lanes128 a, Lanes128 b, Lanes128 c) =>
        new Lanes128(Vector128.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(Simd.Inline)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => new Lanes128(Vector128.MaxNative(a.value, b.value));

    [MethodImpl(Simd.Inline)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => new Lanes128(Vector128.MinNative(a.value, b.value));

    [MethodImpl(Simd.Inline)]
    public static Lanes128 Log(Lanes128 a) => Simd.Log(a);

    [MethodImpl(Simd.Inline)]
    public static Lanes128 Exp(Lanes128 a) => Simd.Exp(a);

    [MethodImpl(Simd.Inline)]
    public static double Sum(Lanes128 a) => Vector128.Sum(a.value);

    [MethodImpl(Simd.Inline)]
    public static Lanes128 AddBits(Lanes128 a, Lanes128 b) =>
        new Lanes128((a.value.AsInt64() + b.value.AsInt64()).AsDouble());

    [MethodImpl(Simd.Inline)]
    public static Lanes128 SubtractBits(Lanes128 a, Lanes128 b) =>
        new Lanes128((a.value.AsInt64() - b.value.AsInt64()).AsDouble());

    [MethodImpl(Simd.Inline)]
    public static Lanes128 BitsToExponent(Lanes128 a) =>
        new Lanes128((a.value.AsInt64() << Simd.MantissaBits).AsDouble());

    [MethodImpl(Simd.Inline)]
    public static Lanes128 ExponentToBits(Lanes128 a) =>
        new Lanes128((a.value.AsInt64() >>> Simd.MantissaBits).AsDouble());

    [MethodImpl(Simd.Inline)]
    public static Lanes128 PairProducts(Lanes128 a, Lanes128 b) =>
        new Lanes128(Vector128.Create(a.value[0] * a.value[1], b.value[0] * b.value[1]));

    [MethodImpl(Simd.Inline)]
    public static Lanes128 RepeatLower(Lanes128 a) => new Lanes128(Vector128.Shuffle(a.value, Vector128.Create(0L, 0)));

    [MethodImpl(Simd.Inline)]
    public static Lanes128 RepeatUpper(Lanes128 a) => new Lanes128(Vector128.Shuffle(a.value, Vector128.Create(1L, 1)));
}
