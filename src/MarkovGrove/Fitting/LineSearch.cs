namespace MarkovGrove;

/// <summary>A function to minimise. It returns its value at a point, and writes its gradient there.</summary>
internal delegate double Objective(double[] point, double[] gradient);

/// <summary>Looks along a direction, within a box, for a point that meets the weak Wolfe conditions.</summary>
internal sealed class LineSearch(Objective objective, double[] low, double[] high)
{
    private const int MostTrials = 25;
    private const double LongestMove = 3;
    private const double SnapToBound = 1e-10;

    // Wolfe's two conditions: the value falls by this share of what the slope promised, and the slope eases to this.
    private const double SufficientDecrease = 1e-4;
    private const double SufficientFlattening = 0.9;

    private readonly double[] trial = new double[low.Length];
    private readonly double[] trialGradient = new double[low.Length];

    /// <summary>The point that the last successful search accepted.</summary>
    public double[] Point { get; } = new double[low.Length];

    /// <summary>The gradient there.</summary>
    public double[] Gradient { get; } = new double[low.Length];

    /// <summary>The number of points tried in all searches.</summary>
    public int Trials { get; private set; }

    /// <summary>Returns the value at the new <see cref="Point"/>, or the starting value if none was found.</summary>
    public double Run(double[] start, double value, double[] direction, double slope)
    {
        double longestStep = LongestStep(start, direction);
        double step = Math.Min(1, longestStep);
        double reached = value;

        // The longest step known to lower the value enough, and the shortest known not to.
        double near = 0;
        double far = double.PositiveInfinity;
        for (int attempt = 0; attempt < MostTrials; attempt++)
        {
            double found = Try(start, direction, step);
            if (found <= value + (SufficientDecrease * step * slope))
            {
                near = step;
                reached = found;
                trial.CopyTo(Point, 0);
                trialGradient.CopyTo(Gradient, 0);
                if (step == longestStep || Vectors.Dot(direction, trialGradient) >= SufficientFlattening * slope)
                {
                    break;
                }

                step = double.IsFinite(far) ? (near + far) / 2 : Math.Min(4 * step, longestStep);
            }
            else
            {
                far = step;
                double toParabolaMinimum = -slope * step / (2 * (found - value - (slope * step)));
                bool bisects = near > 0 || !double.IsFinite(toParabolaMinimum);
                step = bisects ? (near + far) / 2 : step * Math.Clamp(toParabolaMinimum, 0.1, 0.5);
            }
        }

        return reached;
    }

    private double LongestStep(double[] start, double[] direction)
    {
        double longest = double.PositiveInfinity;
        for (int i = 0; i < start.Length; i++)
        {
            if (direction[i] != 0)
            {
                double toBound = direction[i] > 0 ? high[i] - start[i] : start[i] - low[i];
                longest = Math.Min(longest, Math.Min(LongestMove, toBound) / Math.Abs(direction[i]));
            }
        }

        return longest;
    }

    private double Try(double[] start, double[] direction, double step)
    {
        for (int i = 0; i < start.Length; i++)
        {
            trial[i] = start[i] + (step * direction[i]);
            if (direction[i] < 0 && trial[i] < low[i] + SnapToBound)
            {
                trial[i] = low[i];
            }
            else if (direction[i] > 0 && trial[i] > high[i] - SnapToBound)
            {
                trial[i] = high[i];
            }
        }

        Trials++;
        return objective(trial, trialGradient);
    }
}
