namespace MarkovGrove;

/// <summary>The two edges of a band, with a value for each location.</summary>
/// <param name="Lower">The lower edge.</param>
/// <param name="Upper">The upper edge.</param>
public sealed record Band(IReadOnlyList<double> Lower, IReadOnlyList<double> Upper)
{
    /// <summary>1 where the band lies above zero, -1 where it lies below, and 0 where it holds zero.</summary>
    internal int SignAt(int point)
    {
        if (Lower[point] > 0)
        {
            return 1;
        }

        return Upper[point] < 0 ? -1 : 0;
    }
}
