namespace MarkovGrove;

/// <summary>Neighbouring points of a curve, counted from 0, with both ends included.</summary>
/// <remarks>On a cycle a range may run on past the last point. Its <see cref="Domain"/> says what that means.</remarks>
internal readonly record struct PointRange(int First, int Last)
{
    public int Count => Last - First + 1;

    public PointRange Shifted(int points) => new(First + points, Last + points);
}
