using MathNet.Numerics.Distributions;

namespace MarkovGrove;

/// <summary>The power curve of one term's test at the 5% level.</summary>
public sealed class TermPower
{
    internal TermPower(string name, IReadOnlyList<PowerPoint> points)
    {
        Name = name;
        Points = points;
    }

    /// <summary>The term.</summary>
    public string Name { get; }

    /// <summary>The power at each size, from the smallest.</summary>
    public IReadOnlyList<PowerPoint> Points { get; }

    /// <summary>What a given effect stands for, in words; null for the pilot's own effect.</summary>
    public string? Contrast { get; internal init; }

    /// <summary>The term's p-value in the pilot, if the plan is for the pilot's own effect.</summary>
    public double? PilotPValue { get; internal init; }

    /// <summary>Whether the plan rests on an effect that the pilot cannot tell from noise.</summary>
    public bool IsDoubtful => PilotPValue > 0.05;

    /// <summary>
    /// The subjects in each group from which on the curve has this power, interpolated between the simulated sizes. It
    /// is the smallest of them if all have it, and null if the largest does not.
    /// </summary>
    public int? SizeFor(double power)
    {
        int lastShort = Points.ToList().FindLastIndex(point => point.Power < power);
        if (lastShort == Points.Count - 1)
        {
            return null;
        }

        if (lastShort < 0)
        {
            return Points[0].Size;
        }

        // A z test's power is a straight line on these two scales.
        static double Probit(double share) => Normal.InvCDF(0, 1, Math.Clamp(share, 0.001, 0.999));
        PowerPoint below = Points[lastShort];
        PowerPoint above = Points[lastShort + 1];
        double rise = Probit(above.Power) - Probit(below.Power);
        double way = rise > 0 ? (Probit(power) - Probit(below.Power)) / rise : 1;
        double root = double.Lerp(Math.Sqrt(below.Size), Math.Sqrt(above.Size), way);
        return Math.Clamp((int)Math.Ceiling(root * root), below.Size + 1, above.Size);
    }

    internal TermPower With(IReadOnlyList<PowerPoint> points) =>
        new TermPower(Name, points) { Contrast = Contrast, PilotPValue = PilotPValue };
}
