using System.Runtime.CompilerServices;

namespace MarkovGrove;

/// <summary>The marginal likelihood of each node in each state (the paper's m), and its derivatives.</summary>
/// <remarks>
/// With x = Upsilon / (nu sigma0^2), its log is a constant of the level, plus the state's Occam factor, less
/// (nu + 1 + n / 2) log(1 + x). For one known variance, x = Upsilon / sigma0^2 and the last part is x itself.
/// </remarks>
internal sealed unsafe class NodeLikelihoods<TV>
    where TV : unmanaged, ILanes<TV>
{
    // Far below anything that counts, and far enough above underflow that products stay normal numbers.
    private const double LogFloor = -300;
    private const double Impossible = -1e300;

    private readonly StateRegressions<TV> regressions;
    private readonly LevelFactors<TV> factors;
    private readonly int states;
    private readonly double halfCount;
    private readonly TV* logMisfit,
        shrunkSquares,
        stateTotals;
    private readonly double* stateConstants;
    private double cachedSpread = double.NaN,
        logRatio,
        logRatioSlope;

    public NodeLikelihoods(StateRegressions<TV> regressions, Arena arena)
    {
        this.regressions = regressions;
        factors = new(regressions, arena);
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

    public void Prepare(LevelValues prior) => factors.Update(prior);

    /// <summary>Readies a level for <see cref="Evaluate"/>, and returns the part of its log likelihood that no state changes.</summary>
    public double BeginLevel(LevelValues prior, int level)
    {
        for (int state = 0; state < states; state++)
            stateConstants[state] = prior.Allows(state) ? factors.LogOccam(level)[state * TV.Count] : Impossible;
        UseSpread(prior.Spread[level]);
        return regressions.ActiveNodes[level]
            * (logRatio - (halfCount * Math.Log(2 * Math.PI * prior.Variance[level])));
    }

    /// <summary>Writes the likelihoods of some tiles, each over its node's largest, and returns the sum of the logs of those largest.</summary>
    public double Evaluate(LevelValues prior, int level, nint first, nint count, TV* likelihoods)
    {
        double spread = prior.Spread[level];
        TV* x = Misfit + (first * states),
            logs = spread == 0 ? x : logMisfit + (first * states);
        QuadraticForms(factors.Inverses(level), MisfitScale(prior, level), first, count);
        if (spread != 0)
            LogOnePlus(x, logs, count * states);
        return Exponentiate(logs, Power(spread), regressions.Active + first, count, likelihoods);
    }

    /// <summary>Writes a level's derivatives: the posterior expectation of those of the node likelihoods.</summary>
    public void Differentiate(LevelValues prior, int level, TV* posterior, LevelValues gradient)
    {
        double spread = prior.Spread[level],
            power = Power(spread),
            active = regressions.ActiveNodes[level];
        (double shares, double logs) = Expectations(level, posterior, spread == 0 ? 0 : 1);
        gradient.Variance[level] = (power * shares) - (halfCount * active);
        UseSpread(spread);
        gradient.Spread[level] =
            spread == 0 ? 0 : -((active * logRatioSlope) - logs + (power * spread * shares)) / (spread * spread);

        for (int block = 0; block < gradient.Scale.Rows; block++)
            gradient.Scale[block, level] = 0;
        double* inverse = factors.Inverses(level);
        double reward = power * MisfitScale(prior, level);
        for (int state = 0, row = 0; state < states; state++)
        {
            int size = regressions.Sizes[state];
            double total = TV.Sum(stateTotals[state]);
            for (int i = 0; i < size; i++, row++)
            {
                int block = regressions.BlockOfRow[row];
                double slope =
                    (reward * TV.Sum(shrunkSquares[row])) - (0.5 * total * inverse[i * (size + 1) * TV.Count]);
                gradient.Scale[block, level] += prior.Scale[block, level] * slope;
            }

            inverse += size * size * TV.Count;
        }
    }

    /// <summary>Replaces the least-squares estimates by the posterior means in each state (the paper's mu). No pass may follow.</summary>
    [MethodImpl(Simd.Kernel)]
    public void ShrinkEstimates(LevelValues prior, int level)
    {
        for (nint tile = regressions.Tiles.Start(level); tile < regressions.Tiles.Start(level + 1); tile++)
        {
            TV* estimate = regressions.Estimates + (tile * regressions.EstimateRows);
            double* inverse = factors.Inverses(level);
            int* blockOfRow = regressions.BlockOfRow;
            for (int state = 0; state < states; state++)
            {
                nint size = regressions.Sizes[state];
                for (nint i = 0; i < size; i++, inverse += size * TV.Count)
                    shrunkSquares[i] = TV.Of(prior.Scale[*blockOfRow++, level]) * Dot(inverse, estimate, size);
                for (nint i = 0; i < size; i++)
                    *estimate++ = shrunkSquares[i];
            }
        }
    }

    /// <summary>What turns twice Upsilon into x.</summary>
    private static double MisfitScale(LevelValues prior, int level) =>
        0.5 * (prior.Spread[level] == 0 ? 1 : prior.Spread[level]) / prior.Variance[level];

    [MethodImpl(Simd.Inline)]
    private static TV Dot(double* row, TV* estimates, nint count)
    {
        TV sum = default;
        for (nint k = 0; k < count; k++)
            sum = TV.MultiplyAdd(TV.Of(row[k * TV.Count]), estimates[k], sum);
        return sum;
    }

    [MethodImpl(Simd.Kernel)]
    private static void LogOnePlus(TV* x, TV* logs, nint count)
    {
        for (nint i = 0; i < count; i++)
            logs[i] = Simd.Log(x[i] + TV.Of(1));
    }

    private double Power(double spread) => spread == 0 ? 1 : (1 / spread) + halfCount;

    private void UseSpread(double spread)
    {
        if (spread == cachedSpread)
            return;
        cachedSpread = spread;
        (logRatio, logRatioSlope) =
            spread == 0
                ? (0, 0)
                : (NoiseIntegral.LogRatio(1 / spread, halfCount), NoiseIntegral.LogRatioSlope(1 / spread, halfCount));
    }

    [MethodImpl(Simd.Kernel)]
    private void QuadraticForms(double* inverse, double scale, nint first, nint count)
    {
        nint stateCount = states,
            rows = regressions.EstimateRows;
        TV* estimates = regressions.Estimates + (first * rows),
            residuals = regressions.Residuals + (first * stateCount),
            x = Misfit + (first * stateCount);
        for (nint state = 0; state < stateCount; state++)
        {
            nint size = regressions.Sizes[state];
            TV* estimate = estimates;
            for (nint at = state; at < count * stateCount; at += stateCount, estimate += rows)
            {
                TV sum = residuals[at];
                double* row = inverse;
                for (nint i = 0; i < size; i++, row += size * TV.Count)
                {
                    TV below = Dot(row, estimate, i);
                    sum = TV.MultiplyAdd(
                        estimate[i],
                        TV.MultiplyAdd(TV.Of(row[i * TV.Count]), estimate[i], below + below),
                        sum
                    );
                }

                x[at] = sum * TV.Of(scale);
            }

            estimates += size;
            inverse += size * size * TV.Count;
        }
    }

    [MethodImpl(Simd.Kernel)]
    private double Exponentiate(TV* logs, double power, TV* active, nint count, TV* likelihoods)
    {
        nint stateCount = states;
        double* constants = stateConstants;
        TV total = default,
            factor = TV.Of(-power);
        TV* values = likelihoods;
        for (nint tile = 0; tile < count; tile++, logs += stateCount, values += stateCount)
        {
            TV largest = TV.Of(double.MinValue),
                weight = active[tile];
            for (nint state = 0; state < stateCount; state++)
            {
                TV value = weight * TV.MultiplyAdd(factor, logs[state], TV.Of(constants[state]));
                values[state] = value;
                largest = TV.Max(largest, value);
            }

            for (nint state = 0; state < stateCount; state++)
                values[state] = TV.Max(values[state] - largest, TV.Of(LogFloor));
            total += largest;
        }

        for (nint i = 0; i < count * stateCount; i++)
            likelihoods[i] = Simd.Exp(likelihoods[i]);
        return TV.Sum(total);
    }

    /// <summary>Posterior sums over a level of x / (1 + x) and log(1 + x); with no <paramref name="damping"/>, of x.</summary>
    [MethodImpl(Simd.Kernel)]
    private (double Shares, double Logs) Expectations(int level, TV* posterior, double damping)
    {
        nint stateCount = states,
            rows = regressions.EstimateRows,
            end = regressions.Tiles.Start(level + 1);
        TV* squares = shrunkSquares,
            totals = stateTotals,
            misfit = Misfit,
            logValues = logMisfit;
        int* sizes = regressions.Sizes;
        double* inverses = factors.Inverses(level);
        new Span<TV>(squares, (int)rows).Clear();
        new Span<TV>(totals, states).Clear();
        TV shares = default,
            logs = default;
        for (nint tile = regressions.Tiles.Start(level); tile < end; tile++)
        {
            TV* estimate = regressions.Estimates + (tile * rows),
                square = squares;
            TV active = regressions.Active[tile];
            double* row = inverses;
            for (nint state = 0, at = tile * stateCount; state < stateCount; state++, at++)
            {
                TV probability = active * posterior[at],
                    weight = probability / TV.MultiplyAdd(TV.Of(damping), misfit[at], TV.Of(1));
                totals[state] += probability;
                shares = TV.MultiplyAdd(weight, misfit[at], shares);
                logs = TV.MultiplyAdd(probability, logValues[at], logs);
                nint size = sizes[state];
                for (nint i = 0; i < size; i++, row += size * TV.Count, square++)
                {
                    TV shrunk = Dot(row, estimate, size);
                    *square = TV.MultiplyAdd(weight * shrunk, shrunk, *square);
                }

                estimate += size;
            }
        }

        return (TV.Sum(shares), TV.Sum(logs));
    }
}
