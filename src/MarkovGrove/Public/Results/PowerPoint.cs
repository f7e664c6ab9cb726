namespace MarkovGrove;

/// <summary>The power at one size. Its interval holds the simulation's error, and not the pilot's.</summary>
/// <param name="Size">The subjects in each group.</param>
/// <param name="Power">The share of simulated studies with a p-value of at most 0.05.</param>
/// <param name="Lower">The lower end of its 95% Monte Carlo interval.</param>
/// <param name="Upper">The upper end.</param>
public sealed record PowerPoint(int Size, double Power, double Lower, double Upper)
{
    /// <summary>A share with Wilson's interval.</summary>
    internal static PowerPoint Of(int size, int found, int runs)
    {
        const double Z = 1.959963984540054;
        double power = found / (double)runs;
        double centre = (found + (Z * Z / 2)) / (runs + (Z * Z));
        double reach = Z * Math.Sqrt((found * (1 - power)) + (Z * Z / 4)) / (runs + (Z * Z));
        return new PowerPoint(size, power, Math.Clamp(centre - reach, 0, power), Math.Clamp(centre + reach, power, 1));
    }
}
