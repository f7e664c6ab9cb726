using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>Four neighbouring vectors of singles, as running sums that stay in registers.</summary>
internal struct FourSingles<TV>
    where TV : unmanaged, ISingles<TV>
{
    private TV first;
    private TV second;
    private TV third;
    private TV fourth;

    /// <summary>this += weight * values.</summary>
    [MethodImpl(Simd.Inline)]
    public void AddScaled(TV weight, in FourSingles<TV> values)
    {
        first = TV.MultiplyAdd(weight, values.first, first);
        second = TV.MultiplyAdd(weight, values.second, second);
        third = TV.MultiplyAdd(weight, values.third, third);
        fourth = TV.MultiplyAdd(weight, values.fourth, fourth);
    }

    [MethodImpl(Simd.Inline)]
    public void Add(in FourSingles<TV> values)
    {
        first += values.first;
        second += values.second;
        third += values.third;
        fourth += values.fourth;
    }
}
