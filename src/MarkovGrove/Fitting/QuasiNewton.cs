using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>BFGS within a box, with a weak Wolfe line search.</summary>
/// <remarks>
/// The likelihood has kinks, and its optimum often sits on one. MathNet's bounded BFGS insists on the strong Wolfe
/// conditions, which no point near a kink meets; it also cannot start from a known curvature, and allocates at every step.
/// </remarks>
internal sealed class QuasiNewton
{
    private const int MostEvaluations = 2000;
    private const int MostTrials = 25;
    private const double LongestStep = 3;
    private const int StalledAfter = 4;

    private readonly Func<double[], double[], double> objective;
    private readonly double[] low,
        high,
        gradient,
        trial,
        trialGradient,
        best,
        bestGradient,
        direction,
        scratch;
    private readonly Matrix initial,
        curvature,
        factor;
    private readonly bool[] held;
    private readonly int size;

    /// <summary>Prepares to minimise a function, which writes its gradient into its second argument.</summary>
    public QuasiNewton(Func<double[], double[], double> objective, double[] low, double[] high, Matrix curvature)
    {
        (this.objective, this.low, this.high, initial, this.curvature, size) = (
            objective,
            low,
            high,
            curvature,
            curvature.Copy(),
            low.Length
        );
        double[] Vector() => new double[size];
        (gradient, trial, trialGradient, best, bestGradient, direction, scratch) = (
            Vector(),
            Vector(),
            Vector(),
            Vector(),
            Vector(),
            Vector(),
            Vector()
        );
        (factor, held) = (new(size, size), new bool[size]);
    }

    public int Evaluations { get; private set; }

    /// <summary>Moves the point to a minimum, and says whether no more than <paramref name="tolerance"/> is left to gain there.</summary>
    public (double Value, bool Converged) Minimise(double[] point, double tolerance)
    {
        initial.Data.CopyTo(curvature.Data, 0);
        double value = Evaluate(point, gradient),
            atRestart = double.PositiveInfinity;
        for (int idle = 0, last = Evaluations + MostEvaluations; Evaluations < last; )
        {
            double slope = ChooseDirection(point);
            if (-slope < tolerance)
                return (value, true);
            double reached = double.IsFinite(slope) ? Search(point, value, slope) : value;
            idle = value - reached < tolerance ? idle + 1 : 0;
            if (idle == StalledAfter)
                return (value, true);
            if (reached < value)
            {
                Learn(point);
                best.CopyTo(point, 0);
                bestGradient.CopyTo(gradient, 0);
                value = reached;
                continue;
            }

            // Nothing lower lies that way. Either the learnt curvature is stale, or this is the optimum.
            if (atRestart - value < 100 * tolerance)
                return (value, double.IsFinite(value));
            atRestart = value;
            initial.Data.CopyTo(curvature.Data, 0);
        }

        return (value, false);
    }

    private double Evaluate(double[] point, double[] slopes)
    {
        Evaluations++;
        return objective(point, slopes);
    }

    /// <summary>The Newton step in the variables that no bound holds; returns the slope along it.</summary>
    private double ChooseDirection(double[] point)
    {
        for (int i = 0; i < size; i++)
            held[i] = Blocked(point, i, -gradient[i]);
        for (bool changed = true; changed; )
        {
            Solve();
            changed = false;
            for (int i = 0; i < size; i++)
            {
                if (!held[i] && Blocked(point, i, direction[i]))
                    held[i] = changed = true;
            }
        }

        return Vectors.Dot(direction, gradient);
    }

    private bool Blocked(double[] point, int i, double move) =>
        (point[i] <= low[i] && move < 0) || (point[i] >= high[i] && move > 0);

    [MethodImpl(Simd.Kernel)]
    private void Solve()
    {
        for (int i = 0; i < size; i++)
        {
            double right = held[i] ? 0 : -gradient[i];
            for (int j = 0; j <= i; j++)
            {
                double entry = held[i] || held[j] ? (i == j ? 1 : 0) : curvature[i, j];
                for (int k = 0; k < j; k++)
                    entry -= factor[i, k] * factor[j, k];
                factor[i, j] = i == j ? Math.Sqrt(entry) : entry / factor[j, j];
                if (j < i)
                    right -= factor[i, j] * direction[j];
            }

            direction[i] = right / factor[i, i];
        }

        for (int i = size - 1; i >= 0; i--)
        {
            for (int k = i + 1; k < size; k++)
                direction[i] -= factor[k, i] * direction[k];
            direction[i] /= factor[i, i];
        }
    }

    /// <summary>Leaves an acceptable point in <see cref="best"/> and returns its value, or returns the starting value.</summary>
    private double Search(double[] point, double value, double slope)
    {
        double room = double.PositiveInfinity,
            reached = value,
            near = 0,
            far = double.PositiveInfinity;
        for (int i = 0; i < size; i++)
        {
            if (direction[i] != 0)
                room = Math.Min(
                    room,
                    Math.Min(LongestStep, direction[i] > 0 ? high[i] - point[i] : point[i] - low[i])
                        / Math.Abs(direction[i])
                );
        }

        double step = Math.Min(1, room);
        for (int attempt = 0; attempt < MostTrials; attempt++)
        {
            for (int i = 0; i < size; i++)
            {
                double moved = point[i] + (step * direction[i]);
                trial[i] =
                    moved < low[i] + 1e-10 && direction[i] < 0 ? low[i]
                    : moved > high[i] - 1e-10 && direction[i] > 0 ? high[i]
                    : moved;
            }

            double found = Evaluate(trial, trialGradient);
            if (found <= value + (1e-4 * step * slope))
            {
                (near, reached) = (step, found);
                trial.CopyTo(best, 0);
                trialGradient.CopyTo(bestGradient, 0);
                if (step == room || Vectors.Dot(direction, trialGradient) >= 0.9 * slope)
                    break;
                step = double.IsFinite(far) ? (near + far) / 2 : Math.Min(4 * step, room);
            }
            else
            {
                far = step;
                double parabola = -slope * step / (2 * (found - value - (slope * step)));
                step =
                    near > 0 || !double.IsFinite(parabola) ? (near + far) / 2 : step * Math.Clamp(parabola, 0.1, 0.5);
            }
        }

        return reached;
    }

    [MethodImpl(Simd.Kernel)]
    private void Learn(double[] point)
    {
        double[] moved = trial,
            change = trialGradient;
        for (int i = 0; i < size; i++)
            (moved[i], change[i]) = (best[i] - point[i], bestGradient[i] - gradient[i]);
        for (int i = 0; i < size; i++)
            scratch[i] = Vectors.Dot(curvature.Row(i), moved);
        double expected = Vectors.Dot(moved, scratch),
            seen = Vectors.Dot(moved, change);
        if (!(seen > 1e-8 * expected))
            return;
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
                curvature[i, j] += (change[i] * change[j] / seen) - (scratch[i] * scratch[j] / expected);
        }
    }
}
