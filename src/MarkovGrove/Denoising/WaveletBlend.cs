namespace MarkovGrove;

/// <summary>The default denoiser: shift-averaged trees of several wavelets, blended to minimise Stein's unbiased estimate of the error.</summary>
internal static class WaveletBlend
{
    private const int Lanes = Simd.Widest;
    private const double SmallestWeight = 0.005;

    private static readonly Wavelet[] Candidates = [Wavelet.Db1, Wavelet.Db2, Wavelet.La4, Wavelet.La6, Wavelet.La10];

    public static DenoisedCurve Denoise(CurveSet observed, DenoiseOptions options, Work work)
    {
        double[] curve = observed[0].ToArray();
        var shifts = new Shifts(curve, options.ChosenBoundary);
        double rounding = SilentNodes.RoundingVariance(observed);

        // Flat stretches of a noisy curve say nothing about its noise. A curve that is flat nearly everywhere has none.
        bool noisy = 4 * Enumerable.Range(1, curve.Length - 1).Count(t => curve[t] != curve[t - 1]) >= curve.Length;
        Wavelet[] wavelets = options.Wavelet is { } chosen ? [chosen] : Candidates;
        var trees = new ShiftedTree[wavelets.Length];
        int done = 0;
        work.For(trees.Length, w =>
        {
            trees[w] = new(
                shifts,
                curve.Length,
                wavelets[w],
                options,
                rounding,
                noisy ? Math.Sqrt(rounding) : -1,
                work.Inner
            );
            work.Report("Averaging over shifts", Interlocked.Increment(ref done) / (double)trees.Length);
        });

        double[] weights = Weights(trees, curve),
            mean = new double[curve.Length];
        for (int w = 0; w < trees.Length; w++)
            Vectors.AddScaled(mean, weights[w], trees[w].Mean);
        ShiftedTree leader = trees[Array.IndexOf(weights, weights.Max())];
        HyperparameterChecks.RequireFinite(leader.LogEvidence + Vectors.Sum(mean));
        return new(
            mean,
            options.Draws == 0 ? null : Band(trees, weights, shifts, mean, options, work),
            leader.Hyperparameters
        )
        {
            WaveletWeights = wavelets.Zip(weights).ToDictionary(),
            LogMarginalLikelihood = leader.LogEvidence,
            Converged = trees.Where((_, w) => weights[w] > 0).All(tree => tree.Fit?.Converged ?? true),
        };
    }

    /// <summary>The weights, none negative and summing to 1, with the least residual sum of squares plus twice the noise that the estimate follows.</summary>
    private static double[] Weights(ShiftedTree[] trees, double[] curve)
    {
        // One noise level judges all, or a wavelet could win by underrating it.
        double[] noise =
        [
            .. trees[0]
                .NoiseVariances.Select(
                    (_, level) => Vectors.Median([.. trees.Select(tree => tree.NoiseVariances[level])])
                ),
        ];
        double[] penalties = [.. trees.Select(tree => Vectors.Dot(noise, tree.Sensitivity))],
            weights = [.. trees.Select(_ => 1.0 / trees.Length)];
        double[][] residuals =
        [
            .. trees.Select(tree => tree.Mean.Zip(curve, (fitted, seen) => seen - fitted).ToArray()),
        ];
        double[][] products = [.. residuals.Select(a => residuals.Select(b => Vectors.Dot(a, b)).ToArray())];
        for (int sweep = 0; sweep < 200; sweep++)
        {
            for (int a = 0; a < weights.Length; a++)
            {
                for (int b = 0; b < a; b++)
                {
                    double slope =
                            Vectors.Dot(products[a], weights)
                            - Vectors.Dot(products[b], weights)
                            + penalties[a]
                            - penalties[b],
                        curvature = products[a][a] + products[b][b] - (2 * products[a][b]);
                    double moved = curvature > 0 ? Math.Clamp(slope / curvature, -weights[b], weights[a]) : 0;
                    (weights[a], weights[b]) = (weights[a] - moved, weights[b] + moved);
                }
            }
        }

        double total = weights.Where(weight => weight >= SmallestWeight).Sum();
        return [.. weights.Select(weight => weight >= SmallestWeight ? weight / total : 0)];
    }

    /// <summary>Quantiles of draws from the posteriors of all shifts and wavelets, mixed in proportion to their weights.</summary>
    private static Band Band(
        ShiftedTree[] trees,
        double[] weights,
        Shifts shifts,
        double[] mean,
        DenoiseOptions options,
        Work work
    )
    {
        int count = (options.Draws + Lanes - 1) / Lanes,
            done = 0;
        int Tree(int panel) =>
            Enumerable.Range(0, weights.Length).First(w => weights.Take(w + 1).Sum() >= (panel + 0.5) / count);
        IGrouping<(int Tree, int Shift), int>[] sources =
        [
            .. Enumerable.Range(0, count).GroupBy(panel => (Tree(panel), panel % shifts.Count)),
        ];
        var tails = new Tails(mean.Length, options.Draws, options.Level);
        work.For(
            sources.Length,
            () => new Panels(shifts.Length, 2),
            (source, panels) =>
            {
                (int tree, int shift) = sources[source].Key;
                Action<RandomStream, Panels> draw = trees[tree].Sampler(shift);
                foreach (int panel in sources[source])
                {
                    draw(new(options.Seed, "denoise", panel), panels);
                    Span<double> values = panels.Span(0).Slice(shifts.Start(shift) * Lanes, mean.Length * Lanes);
                    for (int i = 0; i < values.Length; i++)
                        values[i] -= mean[i / Lanes];

                    // The tails are the same in whatever order the draws arrive.
                    lock (tails)
                    {
                        for (int t = 0; t < mean.Length; t++)
                            tails.Add(t, values.Slice(t * Lanes, Math.Min(Lanes, options.Draws - (panel * Lanes))));
                    }
                }

                work.Report("Drawing from the posterior", Interlocked.Increment(ref done) / (double)sources.Length);
            }
        );
        return new(
            [.. tails.Below().Select((margin, t) => mean[t] - margin)],
            [.. tails.Above().Select((margin, t) => mean[t] + margin)]
        );
    }
}
