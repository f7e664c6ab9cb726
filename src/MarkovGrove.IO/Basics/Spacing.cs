namespace MarkovGrove.IO;

/// <summary>Whether numbers run as the locations of a curve do. A NaN among them makes every answer no.</summary>
internal static class Spacing
{
    /// <summary>The share of a step by which locations may be off, for having been rounded.</summary>
    public const double Rounded = 0.3;

    /// <summary>The share allowed where the spacing is the only sign that numbers are locations.</summary>
    public const double Strict = 0.05;

    /// <summary>Whether numbers rise in equal steps, but for rounding.</summary>
    public static bool IsEvenlyIncreasing(ReadOnlySpan<double> values, double tolerance = Rounded)
    {
        double step = values.Length < 2 ? 0 : (values[^1] - values[0]) / (values.Length - 1);
        for (int i = 0; i < values.Length; i++)
        {
            bool onGrid = Math.Abs(values[i] - values[0] - (i * step)) <= tolerance * step;
            if (!onGrid)
            {
                return false;
            }
        }

        return step > 0;
    }

    /// <summary>Whether numbers only rise or only fall.</summary>
    public static bool IsMonotone(ReadOnlySpan<double> values)
    {
        for (int i = 1; i < values.Length; i++)
        {
            bool sameDirection = (values[i] - values[i - 1]) * (values[1] - values[0]) > 0;
            if (!sameDirection)
            {
                return false;
            }
        }

        return values.Length > 1;
    }
}
