using MarkovGrove;
using MarkovGrove.Bench;

(string Name, string Purpose, Action Run)[] commands =
[
    ("fits", "warm fits beside R's grove", WarmFits.Run),
    ("optima", "marginal likelihoods beside R's grove", WarmFits.Optima),
    ("kernels", "one pass at 512, 256 and 128 bits", Kernels.Run),
    ("unsafe", "the pointer kernels beside safe code", UnsafeWorth.Run),
    ("process", "whole runs beside R's grove and spm1d [--tool PATH] [--native PATH]", WholeProcess.Run),
    ("long-work", "the native executable beside the .NET tool [--tool PATH] [--native PATH]", LongWork.Run),
    ("scaling", "time and memory at ten times the size", Scaling.Sizes),
    ("threads", "one thread against two", Scaling.Threads),
    ("optimiser", "the fitted optimum against a search from many starts", OptimiserCheck.Run),
    ("errors", "false alarms on relabelled real studies", ErrorRates.Run),
    ("spread", "false alarms when spread differs [--only PATTERN] [--variances equal]", UnequalSpread.Ordinary),
    ("spread-small", "the same in small designs", UnequalSpread.Small),
    ("spread-real", "the same with real responses, and counts with rare alleles", UnequalSpread.Particular),
    ("mixed", "false alarms and coverage with trials, items and covariates [--only PATTERN]", MixedErrors.Run),
    ("mixed-items", "the power that --item costs where items do not vary", MixedErrors.PriceOfItems),
    ("mixed-lme4", "estimates of real studies beside lme4's [--only STUDY]", MixedPeers.Agreement),
    ("mixed-peers", "errors, power and time beside lme4 and fastFMM", MixedPeers.Contest),
    ("skew", "false alarms on strongly skewed curves", SkewedNulls.Run),
    ("contest", "real differences found, beside the largest t and [--earlier PATH]", Contest.Run),
    ("steady", "the p-value of real curves at 31 to 201 points", Contest.Steadiness),
    ("constants", "errors and power without each of the test's constants [--only NAME]", ConstantsWorth.Run),
    ("spread-power", "the default's power beside the permutation test's", Locating.PriceOfRobustness),
    ("locate", "effects found and placed, beside GET, permuco [--peer-runs N] and [--earlier PATH]", Locating.Run),
    ("contrasts", "the family-wise error of adjusted contrasts", PostHocErrors.Run),
    ("power", "power on real curves beside spm1d", Power.Run),
    ("plan", "power planned from pilots of 20, beside that seen [--only STUDY]", PlannedPower.Accuracy),
    ("plan-time", "the time of a power curve, beside as many tests", PlannedPower.Time),
    ("signals-errors", "false alarms of the joint test of several signals [--only STUDY]", SeveralSignals.Errors),
    ("signals-power", "its power beside Holm and spm1d [--only STUDY]", SeveralSignals.Power),
    ("signals-time", "its time beside separate fits", SeveralSignals.Time),
    ("norms", "left-out members of real norms: false alarms, band coverage and power", NormStudy.Run),
    ("coverage", "coverage of the bands on real curves", Coverage.Run),
    ("questions", "the one-sample test, the band of d, and equivalence", OtherQuestions.Run),
    ("wavelets", "power by wavelet", WaveletChoice.Run),
    ("loading", "time and memory of reading 50 and 500 MB", Loading.Run),
    ("loading-many", "the same for ten times the files, or the columns", Loading.Many),
    ("fuzz", "damaged formulas, contrasts, tables and binary files", Fuzzing.Run),
    ("table1", "the paper's denoising study, with its rivals", Denoising.TableOne),
    ("denoise", "the default denoiser on other signals, lengths and noise", Denoising.Beyond),
    ("roc", "the paper's ROC studies, with their rivals", RocStudies.Run),
    ("scan-errors", "p-values and q-values of 10,000 simulated regions", ScanErrors.Run),
    ("scan-tail", "extrapolated p-values beside brute force [--only REGION]", TailCalibration.Run),
    ("scan-carriers", "small p-values on sparse counts with few carriers", CarrierErrors.Run),
    ("scan-shared", "shared work beside refitting every candidate [--only REGION]", SharedWork.Run),
    ("scan-genome", "errors and power of 20,000 regions from genome files [--tool PATH]", GenomeErrors.Run),
    ("scan-rivals", "a null scan beside [--earlier PATH] and [--waveqtl PATH]", ScanRivals.Run),
    ("scan-kernel", "a region's time, and where it goes", ScanKernel.Run),
    ("scan-speed", "regions a second, and memory [--tool PATH]", ScanSpeed.Run),
    ("scan-memory", "storing and merging made-up results, at two sizes [--regions N] [--tool PATH]", ScanMemory.Run),
];

Action? run = commands.FirstOrDefault(command => command.Name == args.FirstOrDefault()).Run;
if (run is null)
{
    Console.WriteLine(
        "From the repository's root: dotnet run -c Release --project bench -- COMMAND "
            + "[--runs N] [--seed N] [--set CONSTANT=N]\n"
    );
    foreach ((string name, string purpose, _) in commands)
    {
        Console.WriteLine($"  {name, -14}{purpose}");
    }

    return 2;
}

try
{
    run();
    return 0;
}
catch (InputException error)
{
    Console.Error.WriteLine($"error: {error.Message}");
    return 2;
}
finally
{
    Scratch.Remove();
}
