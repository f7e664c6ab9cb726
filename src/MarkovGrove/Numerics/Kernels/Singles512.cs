using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MarkovGrove;

/// <summary>Sixteen singles: AVX-512.</summary>
[method: MethodImpl(Simd.Inline)]
internal readonly struct Singles512(Vector512<float> value) : ISingles<Singles512>
{
    private readonly Vector512<float> value = value;

    public static int Count => 16;

    [MethodImpl(Simd.Inline)]
    public static Singles512 operator +(Singles512 a, Singles512 b) => new(a.value + b.value);

    [MethodImpl(Simd.Inline)]
    public static Singles512 operator -(Singles512 a, Singles512 b) => new(a.value - b.value);

    [MethodImpl(Simd.Inline)]
    public static Singles512 operator *(Singles512 a, Singles512 b) => new(a.value * b.value);

    [MethodImpl(Simd.Inline)]
    public static Singles512 operator /(Singles512 a, Singles512 b) => new(a.value / b.value);

    [MethodImpl(Simd.Inline)]
    public static Singles512 operator &(Singles512 a, Singles512 b) => new(a.value & b.value);

    [MethodImpl(Simd.Inline)]
    public static Singles512 Of(double value) => new(Vector512.Create((float)value));

    [MethodImpl(Simd.Inline)]
    public static Singles512 OfSingle(float value) => new(Vector512.Create(value));

    [MethodImpl(Simd.Inline)]
    public static Singles512 OfBits(int bits) => new(Vector512.Create(bits).AsSingle());

    [MethodImpl(Simd.Inline)]
    public static Singles512 MultiplyAdd(Singles512 a, Singles512 b, Singles512 c) =>
        new(Vector512.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(Simd.Inline)]
    public static Singles512 Max(Singles512 a, Singles512 b) => new(Vector512.MaxNative(a.value, b.value));

    [MethodImpl(Simd.Inline)]
    public static Singles512 Min(Singles512 a, Singles512 b) => new(Vector512.MinNative(a.value, b.value));

    [MethodImpl(Simd.Inline)]
    public static Singles512 Log(Singles512 a) => SingleMath.Log(a);

    [MethodImpl(Simd.Inline)]
    public static Singles512 Exp(Singles512 a) => SingleMath.Exp(a);

    [MethodImpl(Simd.Inline)]
    public static Singles512 AddBits(Singles512 a, Singles512 b) =>
        new((a.value.AsInt32() + b.value.AsInt32()).AsSingle());

    [MethodImpl(Simd.Inline)]
    public static Singles512 BitsToExponent(Singles512 a) =>
        new((a.value.AsInt32() << SingleMath.MantissaBits).AsSingle());

    [MethodImpl(Simd.Inline)]
    public static Singles512 ExponentToBits(Singles512 a) =>
        new((a.value.AsInt32() >>> SingleMath.MantissaBits).AsSingle());
}
