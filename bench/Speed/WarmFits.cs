namespace MarkovGrove.Bench;

/// <summary>Transform, empirical Bayes and PMAPs, in a warm process on one thread, beside R's grove on the same curves.</summary>
internal static class WarmFits
{
    /// <summary>The model that R's grove fits.</summary>
    public static AnovaOptions LikeR { get; } = AnovaOptions.Paper with { Transition = Transition.Additive, EtaKappa = 0.3, Draws = 0, Threads = 1 };

    public static SimulatedStudy OneWay(int length, int replicates = 3, long seed = 1) =>
        Simulator.GlobalEffect(TestSignal.Doppler, TestSignal.Bumps, new() { Length = length, Replicates = replicates, Rsnr = 3, EffectSize = 0.3, Seed = seed });

    public static void Run()
    {
        Measure.Header("work", "R grove", "MarkovGrove", "ratio", "passes", "log likelihood, less R's");
        SimulatedStudy oneWay = OneWay(1024, seed: Settings.Seed);
        Compare("One-way, 3 x 3 curves, T = 1024", oneWay.Curves, oneWay.Design);
        Study orthosis = RealStudies.Orthosis;
        Compare("Orthosis", orthosis.Curves, new("Condition + Subject", orthosis.Table));

        CurveSet noisy = Simulator.Signal(TestSignal.Doppler, new() { Seed = Settings.Seed }).Curves;
        DenoiseOptions paper = DenoiseOptions.Paper with { Transition = Transition.Additive, Draws = 0, Threads = 1 };
        Print("The paper's denoiser, T = 1024", InR(noisy, new("1", new())), Measure.Warm(() => Denoiser.Denoise(noisy, paper)), null, Denoiser.Denoise(noisy, paper).Estimates[0].LogMarginalLikelihood);
    }

    /// <summary>R's seconds and log marginal likelihood.</summary>
    public static double[]? InR(CurveSet curves, Design design) =>
        Peers.R("grove_fit.R", [Scratch.Csv("curves.csv", curves, design.Table), 0, .. design.Variables.Select(variable => variable.Name)])?[0];

    private static void Compare(string name, CurveSet curves, Design design)
    {
        AnovaResult result = FunctionalAnova.Fit(curves, design, LikeR);
        Print(name, InR(curves, design), Measure.Warm(() => FunctionalAnova.Fit(curves, design, LikeR), 2), result.Passes, result.LogMarginalLikelihood);
    }

    private static void Print(string name, double[]? r, double seconds, int? passes, double logEvidence) =>
        Measure.Row(name, Measure.Time(r?[0]), Measure.Time(seconds), r?[0] / seconds, passes, r is null ? null : $"{logEvidence - r[1]:+0.000;-0.000}");
}
