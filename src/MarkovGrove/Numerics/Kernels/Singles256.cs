using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MarkovGrove;

/// <summary>Eight singles: AVX2.</summary>
[method: MethodImpl(Simd.Inline)]
internal readonly struct Singles256(Vector256<float> value) : ISingles<Singles256>
{
    private readonly Vector256<float> value = value;

    public static int Count => 8;

    [MethodImpl(Simd.Inline)]
    public static Singles256 operator +(Singles256 a, Singles256 b) => new(a.value + b.value);

    [MethodImpl(Simd.Inline)]
    public static Singles256 operator -(Singles256 a, Singles256 b) => new(a.value - b.value);

    [MethodImpl(Simd.Inline)]
    public static Singles256 operator *(Singles256 a, Singles256 b) => new(a.value * b.value);

    [MethodImpl(Simd.Inline)]
    public static Singles256 operator /(Singles256 a, Singles256 b) => new(a.value / b.value);

    [MethodImpl(Simd.Inline)]
    public static Singles256 operator &(Singles256 a, Singles256 b) => new(a.value & b.value);

    [MethodImpl(Simd.Inline)]
    public static Singles256 Of(double value) => new(Vector256.Create((float)value));

    [MethodImpl(Simd.Inline)]
    public static Singles256 OfSingle(float value) => new(Vector256.Create(value));

    [MethodImpl(Simd.Inline)]
    public static Singles256 OfBits(int bits) => new(Vector256.Create(bits).AsSingle());

    [MethodImpl(Simd.Inline)]
    public static Singles256 MultiplyAdd(Singles256 a, Singles256 b, Singles256 c) =>
        new(Vector256.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(Simd.Inline)]
    public static Singles256 Max(Singles256 a, Singles256 b) => new(Vector256.MaxNative(a.value, b.value));

    [MethodImpl(Simd.Inline)]
    public static Singles256 Min(Singles256 a, Singles256 b) => new(Vector256.MinNative(a.value, b.value));

    [MethodImpl(Simd.Inline)]
    public static Singles256 Log(Singles256 a) => SingleMath.Log(a);

    [MethodImpl(Simd.Inline)]
    public static Singles256 Exp(Singles256 a) => SingleMath.Exp(a);

    [MethodImpl(Simd.Inline)]
    public static Singles256 AddBits(Singles256 a, Singles256 b) =>
        new((a.value.AsInt32() + b.value.AsInt32()).AsSingle());

    [MethodImpl(Simd.Inline)]
    public static Singles256 BitsToExponent(Singles256 a) =>
        new((a.value.AsInt32() << SingleMath.MantissaBits).AsSingle());

    [MethodImpl(Simd.Inline)]
    public static Singles256 ExponentToBits(Singles256 a) =>
        new((a.value.AsInt32() >>> SingleMath.MantissaBits).AsSingle());
}
