using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>Where a minimisation ended.</summary>
/// <param name="Point">The point.</param>
/// <param name="Value">The function's value there.</param>
/// <param name="Converged">Whether no more than the tolerance is left to gain there.</param>
internal sealed record Minimum(double[] Point, double Value, bool Converged);

/// <summary>BFGS within a box, with a weak Wolfe line search.</summary>
/// <remarks>
/// The likelihood has kinks, and its optimum often sits on one. MathNet's bounded BFGS insists on the strong Wolfe
/// conditions, which no point near a kink meets; it also cannot start from a known curvature, and allocates at every
/// step.
/// </remarks>
internal sealed class QuasiNewton(Objective objective, double[] low, double[] high, Matrix initialCurvature)
{
    private const int MostTrials = 2000;

    // The steps in a row that may each gain less than the tolerance.
    private const int MostIdleSteps = 4;

    // A restart must gain this many tolerances to earn another.
    private const int RestartGain = 100;

    // A step that meets less than this share of the curvature that was expected teaches nothing reliable.
    private const double LeastCurvatureShare = 1e-8;

    private readonly int size = low.Length;
    private readonly LineSearch search = new(objective, low, high);
    private readonly Matrix curvature = initialCurvature.Copy();
    private readonly Matrix factor = new(low.Length, low.Length);
    private readonly bool[] held = new bool[low.Length];
    private readonly double[] gradient = new double[low.Length];
    private readonly double[] direction = new double[low.Length];
    private readonly double[] move = new double[low.Length];
    private readonly double[] seenChange = new double[low.Length];
    private readonly double[] expectedChange = new double[low.Length];

    public Minimum Minimise(double[] start, double tolerance)
    {
        ForgetCurvature();
        double[] point = [.. start];
        int lastTrial = search.Trials + MostTrials;
        double value = objective(point, gradient);
        double valueAtRestart = double.PositiveInfinity;
        int idleSteps = 0;
        while (search.Trials < lastTrial)
        {
            double slope = ChooseDirection(point);
            if (-slope < tolerance)
            {
                return new Minimum(point, value, Converged: true);
            }

            double reached = double.IsFinite(slope) ? search.Run(point, value, direction, slope) : value;
            idleSteps = value - reached < tolerance ? idleSteps + 1 : 0;
            if (idleSteps == MostIdleSteps)
            {
                return new Minimum(point, value, Converged: true);
            }

            if (reached < value)
            {
                LearnCurvature(point);
                search.Point.CopyTo(point, 0);
                search.Gradient.CopyTo(gradient, 0);
                value = reached;
                continue;
            }

            // Nothing lower lies that way. Either the learnt curvature is stale, or this is the optimum.
            if (valueAtRestart - value < RestartGain * tolerance)
            {
                return new Minimum(point, value, Converged: double.IsFinite(value));
            }

            valueAtRestart = value;
            ForgetCurvature();
        }

        return new Minimum(point, value, Converged: false);
    }

    private void ForgetCurvature() => initialCurvature.Data.CopyTo(curvature.Data, 0);

    /// <summary>The Newton step in the variables that no bound holds; returns the slope along it.</summary>
    private double ChooseDirection(double[] point)
    {
        for (int i = 0; i < size; i++)
        {
            held[i] = IsBlocked(point, i, -gradient[i]);
        }

        do
        {
            SolveForDirection();
        } while (HoldBlockedVariables(point));

        return Vectors.Dot(direction, gradient);
    }

    /// <summary>Holds the variables that the direction would take out of the box, and says if there were any.</summary>
    private bool HoldBlockedVariables(double[] point)
    {
        bool any = false;
        for (int i = 0; i < size; i++)
        {
            if (!held[i] && IsBlocked(point, i, direction[i]))
            {
                held[i] = true;
                any = true;
            }
        }

        return any;
    }

    private bool IsBlocked(double[] point, int i, double heading) =>
        (point[i] <= low[i] && heading < 0) || (point[i] >= high[i] && heading > 0);

    /// <summary>Cholesky's method, with a row of the identity in place of each held variable's.</summary>
    [MethodImpl(Simd.Kernel)]
    private void SolveForDirection()
    {
        for (int i = 0; i < size; i++)
        {
            double right = held[i] ? 0 : -gradient[i];
            for (int j = 0; j <= i; j++)
            {
                double identity = i == j ? 1 : 0;
                double entry = held[i] || held[j] ? identity : curvature[i, j];
                for (int k = 0; k < j; k++)
                {
                    entry -= factor[i, k] * factor[j, k];
                }

                if (j < i)
                {
                    factor[i, j] = entry / factor[j, j];
                    right -= factor[i, j] * direction[j];
                }
                else
                {
                    factor[i, i] = Math.Sqrt(entry);
                }
            }

            direction[i] = right / factor[i, i];
        }

        for (int i = size - 1; i >= 0; i--)
        {
            for (int k = i + 1; k < size; k++)
            {
                direction[i] -= factor[k, i] * direction[k];
            }

            direction[i] /= factor[i, i];
        }
    }

    /// <summary>The BFGS update, for the move from a point to the one that the search accepted.</summary>
    [MethodImpl(Simd.Kernel)]
    private void LearnCurvature(double[] point)
    {
        for (int i = 0; i < size; i++)
        {
            move[i] = search.Point[i] - point[i];
            seenChange[i] = search.Gradient[i] - gradient[i];
        }

        for (int i = 0; i < size; i++)
        {
            expectedChange[i] = Vectors.Dot(curvature.Row(i), move);
        }

        double expected = Vectors.Dot(move, expectedChange);
        double seen = Vectors.Dot(move, seenChange);
        bool isReliable = seen > LeastCurvatureShare * expected;
        if (!isReliable)
        {
            return;
        }

        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                double learnt = seenChange[i] * seenChange[j] / seen;
                double unlearnt = expectedChange[i] * expectedChange[j] / expected;
                curvature[i, j] += learnt - unlearnt;
            }
        }
    }
}
