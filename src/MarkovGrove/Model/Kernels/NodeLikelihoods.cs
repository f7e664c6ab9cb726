using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The marginal likelihood of each node in each state (m in Theorems 1 to 3), and its derivatives.</summary>
/// <remarks>
/// With the misfit x = Upsilon / (nu sigma0^2), its log is a constant of the level, plus the state's Occam factor, less
/// (nu + 1 + n / 2) log(1 + x). For one known variance, x = Upsilon / sigma0^2 and the last part is x itself.
/// </remarks>
internal sealed unsafe class NodeLikelihoods<TV>
    where TV : unmanaged, ILanes<TV>
{
    // Far below anything that counts, and far enough above underflow that products stay normal numbers.
    private const double LogFloor = -300;
    private const double LogImpossible = -1e300;

    private readonly StateRegressions<TV> regressions;
    private readonly LevelFactors<TV> factors;
    private readonly int states;
    private readonly double halfCount;

    // log(1 + x), laid out as the misfit is.
    private readonly TV* logMisfit;

    // For the level in hand: each state's Occam factor, and the sums that SumOverLevel leaves.
    private readonly double* stateConstants;
    private readonly TV* stateTotals;
    private readonly TV* shrunkSquares;

    // Most levels share a spread, and gamma functions are slow.
    private NoiseIntegral lastIntegral = new(Spread: double.NaN, LogRatio: 0, LogRatioSlope: 0);

    public NodeLikelihoods(StateRegressions<TV> regressions, LevelFactors<TV> factors, Arena arena)
    {
        this.regressions = regressions;
        this.factors = factors;
        states = regressions.Statistics.States;
        halfCount = regressions.Statistics.Observations / 2.0;
        Misfit = arena.Take<TV>((long)regressions.Tiles.Count * states);
        logMisfit = arena.Take<TV>((long)regressions.Tiles.Count * states);
        shrunkSquares = arena.Take<TV>(regressions.EstimateRows);
        stateTotals = arena.Take<TV>(states);
        stateConstants = arena.Take<double>(states);
    }

    /// <summary>The x above, with a row for each state.</summary>
    public TV* Misfit { get; }

    /// <summary>Readies a pass.</summary>
    public void Prepare(LevelValues prior) => factors.Update(prior);

    /// <summary>Readies a level, and returns the part of its log likelihood that no state changes.</summary>
    public double BeginLevel(LevelValues prior, int level)
    {
        for (int state = 0; state < states; state++)
        {
            bool canOccur = prior.Allows(BlockSet.OnIn(state));
            stateConstants[state] = canOccur ? factors.LogOccam(level, state) : LogImpossible;
        }

        double logRatio = IntegralAt(prior.Spread[level]).LogRatio;
        double forEachNode = logRatio - (halfCount * Math.Log(2 * Math.PI * prior.Variance[level]));
        return regressions.ActiveNodes[level] * forEachNode;
    }

    /// <summary>Writes m for some tiles, over each node's largest, and returns the sum of those largest logs.</summary>
    public double Evaluate(LevelValues prior, int level, nint first, nint count, TV* likelihoods)
    {
        WriteMisfit(factors.Inverses(level), MisfitScale(prior, level), first, count);
        TV* penalties = Misfit + (first * states);
        if (!prior.IsVarianceKnown(level))
        {
            TV* logs = logMisfit + (first * states);
            LogOnePlus(penalties, logs, count * states);
            penalties = logs;
        }

        return Exponentiate(penalties, Power(prior, level), regressions.Active + first, count, likelihoods);
    }

    /// <summary>Writes a level's derivatives: the posterior expectation of those of the node likelihoods.</summary>
    public void Differentiate(LevelValues prior, int level, TV* marginals, LevelValues gradient)
    {
        bool isVarianceKnown = prior.IsVarianceKnown(level);
        double power = Power(prior, level);
        double active = regressions.ActiveNodes[level];
        (double shares, double logs) = SumOverLevel(level, marginals, damping: isVarianceKnown ? 0 : 1);

        gradient.Variance[level] = (power * shares) - (halfCount * active);
        gradient.Spread[level] = 0;
        if (!isVarianceKnown)
        {
            // The spread is one over the shape, nu + 1.
            double spread = prior.Spread[level];
            double shapeSlope = (active * IntegralAt(spread).LogRatioSlope) - logs + (power * spread * shares);
            gradient.Spread[level] = -shapeSlope / (spread * spread);
        }

        DifferentiateScales(prior, level, gradient);
    }

    /// <summary>What turns twice Upsilon into x.</summary>
    private static double MisfitScale(LevelValues prior, int level) =>
        0.5 * (prior.IsVarianceKnown(level) ? 1 : prior.Spread[level]) / prior.Variance[level];

    [MethodImpl(Simd.Kernel)]
    private static void LogOnePlus(TV* x, TV* logs, nint count)
    {
        for (nint i = 0; i < count; i++)
        {
            logs[i] = Simd.Log(x[i] + TV.Of(1));
        }
    }

    /// <summary>nu + 1 + n / 2, or 1 for a known variance.</summary>
    private double Power(LevelValues prior, int level) =>
        prior.IsVarianceKnown(level) ? 1 : (1 / prior.Spread[level]) + halfCount;

    private NoiseIntegral IntegralAt(double spread)
    {
        if (spread != lastIntegral.Spread)
        {
            lastIntegral = NoiseIntegral.At(spread, halfCount);
        }

        return lastIntegral;
    }

    /// <summary>A larger scale lowers the misfit, and raises the price of being on.</summary>
    private void DifferentiateScales(LevelValues prior, int level, LevelValues gradient)
    {
        for (int block = 0; block < gradient.Blocks; block++)
        {
            gradient.Scale[block, level] = 0;
        }

        double* inverse = factors.Inverses(level);
        double rewardPerSquare = Power(prior, level) * MisfitScale(prior, level);
        int row = 0;
        for (int state = 0; state < states; state++)
        {
            int size = regressions.Sizes[state];
            double expectedNodes = TV.Sum(stateTotals[state]);
            for (int i = 0; i < size; i++)
            {
                int block = regressions.BlockOfRow[row];
                double reward = rewardPerSquare * TV.Sum(shrunkSquares[row]);
                double price = 0.5 * expectedNodes * inverse[i * (size + 1) * TV.Count];
                gradient.Scale[block, level] += prior.Scale[block, level] * (reward - price);
                row++;
            }

            inverse += size * size * TV.Count;
        }
    }

    /// <summary>x is the scale times twice Upsilon: the residual sum of squares plus b' inv(C + D) b.</summary>
    [MethodImpl(Simd.Kernel)]
    private void WriteMisfit(double* inverse, double scale, nint first, nint count)
    {
        nint stateCount = states;
        nint rows = regressions.EstimateRows;
        TV* stateEstimates = regressions.Estimates + (first * rows);
        TV* residuals = regressions.Residuals + (first * stateCount);
        TV* x = Misfit + (first * stateCount);
        for (nint state = 0; state < stateCount; state++)
        {
            nint size = regressions.Sizes[state];
            TV* b = stateEstimates;
            for (nint at = state; at < count * stateCount; at += stateCount)
            {
                TV sum = residuals[at];
                double* row = inverse;
                for (nint i = 0; i < size; i++)
                {
                    // The inverse is symmetric, so the part below the diagonal counts twice.
                    TV below = LevelFactors<TV>.Dot(row, b, i);
                    TV wholeRow = TV.MultiplyAdd(TV.Of(row[i * TV.Count]), b[i], below + below);
                    sum = TV.MultiplyAdd(b[i], wholeRow, sum);
                    row += size * TV.Count;
                }

                x[at] = sum * TV.Of(scale);
                b += rows;
            }

            stateEstimates += size;
            inverse += size * size * TV.Count;
        }
    }

    [MethodImpl(Simd.Kernel)]
    private double Exponentiate(TV* penalties, double power, TV* active, nint count, TV* likelihoods)
    {
        nint stateCount = states;
        double* constants = stateConstants;
        TV total = default;
        TV factor = TV.Of(-power);
        TV* logs = likelihoods;
        for (nint tile = 0; tile < count; tile++)
        {
            TV largest = TV.Of(double.MinValue);
            TV weight = active[tile];
            for (nint state = 0; state < stateCount; state++)
            {
                TV log = weight * TV.MultiplyAdd(factor, penalties[state], TV.Of(constants[state]));
                logs[state] = log;
                largest = TV.Max(largest, log);
            }

            for (nint state = 0; state < stateCount; state++)
            {
                logs[state] = TV.Max(logs[state] - largest, TV.Of(LogFloor));
            }

            total += largest;
            penalties += stateCount;
            logs += stateCount;
        }

        for (nint i = 0; i < count * stateCount; i++)
        {
            likelihoods[i] = Simd.Exp(likelihoods[i]);
        }

        return TV.Sum(total);
    }

    /// <summary>The posterior sums over a level of x / (1 + damping x) and of log(1 + x).</summary>
    /// <remarks>
    /// It also leaves each state's expected number of nodes in <see cref="stateTotals"/>, and the like sums of the
    /// squares of inv(C + D) b in <see cref="shrunkSquares"/>.
    /// </remarks>
    [MethodImpl(Simd.Kernel)]
    private (double Shares, double Logs) SumOverLevel(int level, TV* marginals, double damping)
    {
        nint stateCount = states;
        nint rows = regressions.EstimateRows;
        nint end = regressions.Tiles.Start(level + 1);
        TV* squares = shrunkSquares;
        TV* totals = stateTotals;
        TV* x = Misfit;
        TV* logOnePlusX = logMisfit;
        int* sizes = regressions.Sizes;
        double* inverses = factors.Inverses(level);
        new Span<TV>(squares, (int)rows).Clear();
        new Span<TV>(totals, states).Clear();
        TV shares = default;
        TV logs = default;
        for (nint tile = regressions.Tiles.Start(level); tile < end; tile++)
        {
            TV* b = regressions.Estimates + (tile * rows);
            TV* square = squares;
            TV active = regressions.Active[tile];
            double* row = inverses;
            nint at = tile * stateCount;
            for (nint state = 0; state < stateCount; state++)
            {
                TV probability = active * marginals[at];
                TV weight = probability / TV.MultiplyAdd(TV.Of(damping), x[at], TV.Of(1));
                totals[state] += probability;
                shares = TV.MultiplyAdd(weight, x[at], shares);
                logs = TV.MultiplyAdd(probability, logOnePlusX[at], logs);
                nint size = sizes[state];
                for (nint i = 0; i < size; i++)
                {
                    TV shrunk = LevelFactors<TV>.Dot(row, b, size);
                    *square = TV.MultiplyAdd(weight * shrunk, shrunk, *square);
                    row += size * TV.Count;
                    square++;
                }

                b += size;
                at++;
            }
        }

        return (TV.Sum(shares), TV.Sum(logs));
    }
}
