using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>Four neighbouring vectors. As running sums they stay in registers, and none waits for another.</summary>
internal struct FourLanes<TV>
    where TV : unmanaged, ILanes<TV>
{
    private TV first;
    private TV second;
    private TV third;
    private TV fourth;

    /// <summary>this += weight * values.</summary>
    [MethodImpl(Simd.Inline)]
    public void AddScaled(TV weight, FourLanes<TV> values)
    {
        first = TV.MultiplyAdd(weight, values.first, first);
        second = TV.MultiplyAdd(weight, values.second, second);
        third = TV.MultiplyAdd(weight, values.third, third);
        fourth = TV.MultiplyAdd(weight, values.fourth, fourth);
    }

    /// <summary>this *= factors, lane by lane.</summary>
    [MethodImpl(Simd.Inline)]
    public void Multiply(FourLanes<TV> factors)
    {
        first *= factors.first;
        second *= factors.second;
        third *= factors.third;
        fourth *= factors.fourth;
    }

    /// <summary>Replaces each x by x / (x² + least²): its reciprocal, or nearly 0 if it is well below least.</summary>
    [MethodImpl(Simd.Inline)]
    public void Invert(TV least)
    {
        TV floor = least * least;
        first /= TV.MultiplyAdd(first, first, floor);
        second /= TV.MultiplyAdd(second, second, floor);
        third /= TV.MultiplyAdd(third, third, floor);
        fourth /= TV.MultiplyAdd(fourth, fourth, floor);
    }

    /// <summary>A sum, with the four products of this and the weights added to it.</summary>
    [MethodImpl(Simd.Inline)]
    public readonly TV AddProductsTo(TV sum, FourLanes<TV> weights)
    {
        sum = TV.MultiplyAdd(first, weights.first, sum);
        sum = TV.MultiplyAdd(second, weights.second, sum);
        sum = TV.MultiplyAdd(third, weights.third, sum);
        return TV.MultiplyAdd(fourth, weights.fourth, sum);
    }
}
