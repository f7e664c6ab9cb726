namespace MarkovGrove.Bench;

/// <summary>The paper's Table 1, and the default denoiser on other signals, lengths and noise.</summary>
/// <remarks>Errors are mean squared errors times 100.</remarks>
internal static class Denoising
{
    private static readonly int[] Rsnrs = [1, 3, 5, 7];
    private static readonly DenoiseOptions Default = new() { Draws = 0 };
    private static readonly DenoiseOptions Paper = DenoiseOptions.Paper with { Draws = 0 };

    /// <summary>The NIG-MT rows of Ma and Soriano's Table 1.</summary>
    private static readonly (TestSignal Signal, double[] Errors)[] Published =
    [
        (TestSignal.Doppler, [5.2, 1.1, 0.47, 0.27]),
        (TestSignal.Heavisine, [1.8, 0.51, 0.26, 0.17]),
        (TestSignal.Bumps, [17, 2.9, 1.3, 0.77]),
        (TestSignal.Blocks, [10, 2.1, 0.94, 0.55]),
    ];

    public static void TableOne()
    {
        Measure.Header(
            "signal",
            "RSNR",
            "published",
            "`--preset paper`",
            "with `--transition additive`",
            "default",
            "default over published",
            "EBayesThresh",
            "BayesThresh"
        );
        var ratios = new List<(double Paper, double Default)>();
        foreach ((TestSignal signal, double[] published) in Published)
        {
            for (int r = 0; r < Rsnrs.Length; r++)
            {
                double[] truth = TestSignals.Sample(signal, 1024);
                CurveSet curves = Noisy(truth, Rsnrs[r], $"{signal}");
                double paper = Error(curves, truth, Paper);
                double ours = Error(curves, truth, Default);
                double[][]? peers = Peers.R(
                    "thresholding.R",
                    Scratch.Doubles("curves", [curves.Values]),
                    Scratch.Doubles("truth", [Matrix.RowVector(truth)]),
                    truth.Length
                );
                Measure.Row(
                    OptionNames.Of(signal),
                    Rsnrs[r],
                    published[r],
                    paper,
                    Error(curves, truth, Paper with { Transition = Transition.Additive }),
                    ours,
                    $"{ours / published[r]:0.00}",
                    100 * peers?.Average(row => row[0]),
                    100 * peers?.Average(row => row[1])
                );
                ratios.Add((paper / published[r], ours / published[r]));
            }
        }

        double lowest = ratios.Min(ratio => ratio.Paper);
        double highest = ratios.Max(ratio => ratio.Paper);
        double typical = GeometricMean(ratios.Select(ratio => ratio.Default));
        Console.WriteLine(
            $"\nOver the published errors: the paper preset {lowest:0.00} to {highest:0.00}; "
                + $"the default {typical:0.000} as a geometric mean."
        );
    }

    public static void Beyond()
    {
        Measure.Header(["default over `--preset paper`", .. Rsnrs.Select(rsnr => $"RSNR {rsnr}")]);
        foreach ((string name, Func<double, double> at) in OtherSignals.All)
        {
            double[] truth = TestSignals.Sample(at, 1024);
            Measure.Row([
                name,
                .. Rsnrs
                    .Select(rsnr => Noisy(truth, rsnr, name))
                    .Select(curves => $"{Error(curves, truth, Default) / Error(curves, truth, Paper):0.00}"),
            ]);
        }

        Measure.Header(
            "signal",
            "error at T = 1000 over 1024",
            "at 1001",
            "at 1025",
            "coverage of 95% bands, RSNR 1",
            "RSNR 7",
            "error in AR(1) noise: pooled",
            "by scale",
            "coverage by scale"
        );
        foreach ((TestSignal signal, _) in Published)
        {
            double AtLength(int length)
            {
                double[] sampled = TestSignals.Sample(signal, length);
                return GeometricMean(Rsnrs.Select(rsnr => Error(Noisy(sampled, rsnr, "length"), sampled, Default)));
            }

            double[] truth = TestSignals.Sample(signal, 1024);
            double reference = AtLength(1024);
            CurveSet correlated = Noisy(truth, 3, "correlated", 0.6);
            Measure.Row(
                OptionNames.Of(signal),
                $"{AtLength(1000) / reference:0.00}",
                $"{AtLength(1001) / reference:0.00}",
                $"{AtLength(1025) / reference:0.00}",
                Covered(Noisy(truth, 1, "bands"), truth, Noise.Pooled),
                Covered(Noisy(truth, 7, "bands"), truth, Noise.Pooled),
                Error(correlated, truth, Default),
                Error(correlated, truth, Default with { Noise = Noise.ByScale }),
                Covered(correlated, truth, Noise.ByScale)
            );
        }
    }

    private static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));

    private static CurveSet Noisy(double[] truth, double rsnr, string name, double correlation = 0)
    {
        double[] Copy(int run)
        {
            var random = new RandomStream(Settings.Seed, $"{name} {rsnr}", run);
            double[] curve = new double[truth.Length];
            double noise = random.Normal();
            for (int t = 0; t < curve.Length; t++)
            {
                noise = (correlation * noise) + (Math.Sqrt(1 - (correlation * correlation)) * random.Normal());
                curve[t] = truth[t] + (noise / rsnr);
            }

            return curve;
        }

        return new CurveSet(Enumerable.Range(0, Settings.Runs(100)).Select(Copy));
    }

    private static double Error(CurveSet curves, double[] truth, DenoiseOptions options) =>
        100
        * Denoiser
            .Denoise(curves, options)
            .Estimates.Average(curve => curve.Mean.Select((value, t) => Math.Pow(value - truth[t], 2)).Average());

    private static string Covered(CurveSet curves, double[] truth, Noise noise) =>
        Measure.Percent(
            Denoiser
                .Denoise(curves, new DenoiseOptions { Draws = 1000, Noise = noise })
                .Estimates.SelectMany(curve =>
                    truth.Select((value, t) => value >= curve.Pointwise!.Lower[t] && value <= curve.Pointwise.Upper[t])
                )
        );
}
