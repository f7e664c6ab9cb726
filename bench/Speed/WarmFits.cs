namespace MarkovGrove.Bench;

/// <summary>Transform, empirical Bayes and PMAPs, in a warm process on one thread, beside R's grove.</summary>
internal static class WarmFits
{
    /// <summary>The model that R's grove fits.</summary>
    public static AnovaOptions LikeR { get; } =
        AnovaOptions.Paper with
        {
            Transition = Transition.Additive,
            EtaKappa = 0.3,
            Draws = 0,
            Threads = 1,
        };

    public static SimulatedStudy OneWay(int length, int replicates = 3, long seed = 1) =>
        Simulator.GlobalEffect(
            TestSignal.Doppler,
            TestSignal.Bumps,
            new SimulationOptions
            {
                Length = length,
                Replicates = replicates,
                Rsnr = 3,
                EffectSize = 0.3,
                Seed = seed,
            }
        );

    /// <summary>One of a series of studies that cycles through the signals, noise levels and effect sizes.</summary>
    public static SimulatedStudy VariedStudy(int run, long seed, bool isOneCurve)
    {
        var options = new SimulationOptions
        {
            Seed = seed,
            Rsnr = 1 + (2 * (run / 4 % 3)),
            EffectSize = 0.1 * (run / 12 % 4),
        };
        var baseline = (TestSignal)(run % 4);
        var effect = (TestSignal)(run / 5 % 4);
        return isOneCurve ? Simulator.Signal(baseline, options) : Simulator.GlobalEffect(baseline, effect, options);
    }

    public static PriorVector PapersLayout(NodeStatistics statistics, Transition transition) =>
        PriorVector.For(statistics, hasBaseline: true, byScale: false, transition, upsilonFloor: 0);

    public static void Run()
    {
        Measure.Header("work", "R grove", "MarkovGrove", "ratio", "passes", "log likelihood, less R's");
        SimulatedStudy oneWay = OneWay(1024, seed: Settings.Seed);
        Compare("One-way, 3 x 3 curves, T = 1024", oneWay.Curves, oneWay.Design);
        Study orthosis = RealStudies.Orthosis;
        Compare("Orthosis", orthosis.Curves, new Design("Condition + Subject", orthosis.Table));

        CurveSet noisy = Simulator.Signal(TestSignal.Doppler, new SimulationOptions { Seed = Settings.Seed }).Curves;
        DenoiseOptions paper = DenoiseOptions.Paper with { Transition = Transition.Additive, Draws = 0, Threads = 1 };
        Print(
            "The paper's denoiser, T = 1024",
            InR(noisy, new Design("1", new DesignTable())),
            Measure.Warm(() => Denoiser.Denoise(noisy, paper)),
            passes: null,
            Denoiser.Denoise(noisy, paper).Estimates[0].LogMarginalLikelihood
        );
        TenTerms();
    }

    /// <summary>The fitted log marginal likelihood less R's, over many data sets.</summary>
    public static void Optima()
    {
        Measure.Header("fits", "data sets", "least gain over R", "median gain");
        CompareOptima("one curve", isOneCurve: true);
        CompareOptima("one-way", isOneCurve: false);
    }

    /// <summary>R's seconds and log marginal likelihood.</summary>
    public static double[]? InR(CurveSet curves, Design design, string file = "curves.csv") =>
        Peers
            .R(
                "grove_fit.R",
                [Scratch.Csv(file, curves, design.Table), 0, .. design.Variables.Select(variable => variable.Name)]
            )
            ?[0];

    private static void CompareOptima(string name, bool isOneCurve)
    {
        double? GainOverR(RandomStream random, int run)
        {
            SimulatedStudy study = VariedStudy(run, seed: random.Below(int.MaxValue), isOneCurve);
            double ours = FunctionalAnova.Fit(study.Curves, study.Design, LikeR).LogMarginalLikelihood;
            return ours - InR(study.Curves, study.Design, $"{run}.csv")?[1];
        }

        double[] gains = [.. Splits.Repeat(Settings.Runs(48), "optima", GainOverR).OfType<double>()];
        if (gains.Length > 0)
        {
            Measure.Row(name, gains.Length, gains.Min(), Vectors.Median(gains));
        }
    }

    // R fits only the first three of the terms.
    private static void TenTerms()
    {
        var table = new DesignTable();
        for (int term = 0; term < 10; term++)
        {
            table.Add($"f{term}", Enumerable.Range(0, 2048).Select(i => $"{i >> term & 1}"));
        }

        var random = new RandomStream(Settings.Seed, "ten terms");
        double[][] signals = [.. Enum.GetValues<TestSignal>().Select(signal => TestSignals.Sample(signal, 256))];
        double Effects(int curve, int t) =>
            Enumerable.Range(0, 6).Sum(term => 0.1 * (curve >> term & 1) * signals[term % 4][t]);
        double[] Curve(int curve) => [.. signals[2].Select((value, t) => value + Effects(curve, t) + random.Normal())];
        var curves = new CurveSet(Enumerable.Range(0, 2048).Select(Curve));
        var design = new Design(string.Join(" + ", table.Names), table);
        double? r = InR(curves, new Design("f0 + f1 + f2", table))?[0];
        double seconds = Measure.Warm(() => FunctionalAnova.Fit(curves, design, LikeR));
        Measure.Row(
            "Ten terms (R: three), 2048 curves, T = 256",
            Measure.Time(r),
            Measure.Time(seconds),
            r / seconds,
            FunctionalAnova.Fit(curves, design, LikeR).Passes,
            null
        );
    }

    private static void Compare(string name, CurveSet curves, Design design)
    {
        AnovaResult result = FunctionalAnova.Fit(curves, design, LikeR);
        Print(
            name,
            InR(curves, design),
            Measure.Warm(() => FunctionalAnova.Fit(curves, design, LikeR), 2),
            result.Passes,
            result.LogMarginalLikelihood
        );
    }

    private static void Print(string name, double[]? r, double seconds, int? passes, double logEvidence) =>
        Measure.Row(
            name,
            Measure.Time(r?[0]),
            Measure.Time(seconds),
            r?[0] / seconds,
            passes,
            r is null ? null : $"{logEvidence - r[1]:+0.000;-0.000}"
        );
}
