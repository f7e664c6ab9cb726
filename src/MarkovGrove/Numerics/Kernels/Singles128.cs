using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MarkovGrove;

/// <summary>Four singles: SSE and NEON, or plain code where there are neither.</summary>
[method: MethodImpl(Simd.Inline)]
internal readonly struct Singles128(Vector128<float> value) : ISingles<Singles128>
{
    private readonly Vector128<float> value = value;

    public static int Count => 4;

    [MethodImpl(Simd.Inline)]
    public static Singles128 operator +(Singles128 a, Singles128 b) => new(a.value + b.value);

    [MethodImpl(Simd.Inline)]
    public static Singles128 operator -(Singles128 a, Singles128 b) => new(a.value - b.value);

    [MethodImpl(Simd.Inline)]
    public static Singles128 operator *(Singles128 a, Singles128 b) => new(a.value * b.value);

    [MethodImpl(Simd.Inline)]
    public static Singles128 operator /(Singles128 a, Singles128 b) => new(a.value / b.value);

    [MethodImpl(Simd.Inline)]
    public static Singles128 operator &(Singles128 a, Singles128 b) => new(a.value & b.value);

    [MethodImpl(Simd.Inline)]
    public static Singles128 Of(double value) => new(Vector128.Create((float)value));

    [MethodImpl(Simd.Inline)]
    public static Singles128 OfSingle(float value) => new(Vector128.Create(value));

    [MethodImpl(Simd.Inline)]
    public static Singles128 OfBits(int bits) => new(Vector128.Create(bits).AsSingle());

    [MethodImpl(Simd.Inline)]
    public static Singles128 MultiplyAdd(Singles128 a, Singles128 b, Singles128 c) =>
        new(Vector128.MultiplyAddEstimate(a.value, b.value, c.value));

    [MethodImpl(Simd.Inline)]
    public static Singles128 Max(Singles128 a, Singles128 b) => new(Vector128.MaxNative(a.value, b.value));

    [MethodImpl(Simd.Inline)]
    public static Singles128 Min(Singles128 a, Singles128 b) => new(Vector128.MinNative(a.value, b.value));

    [MethodImpl(Simd.Inline)]
    public static Singles128 Log(Singles128 a) => SingleMath.Log(a);

    [MethodImpl(Simd.Inline)]
    public static Singles128 Exp(Singles128 a) => SingleMath.Exp(a);

    [MethodImpl(Simd.Inline)]
    public static Singles128 AddBits(Singles128 a, Singles128 b) =>
        new((a.value.AsInt32() + b.value.AsInt32()).AsSingle());

    [MethodImpl(Simd.Inline)]
    public static Singles128 BitsToExponent(Singles128 a) =>
        new((a.value.AsInt32() << SingleMath.MantissaBits).AsSingle());

    [MethodImpl(Simd.Inline)]
    public static Singles128 ExponentToBits(Singles128 a) =>
        new((a.value.AsInt32() >>> SingleMath.MantissaBits).AsSingle());
}
