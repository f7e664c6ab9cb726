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
}
