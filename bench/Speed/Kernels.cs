using System.Numerics.Tensors;

namespace MarkovGrove.Bench;

/// <summary>One pass over a one-way tree of 1024 points at each vector width, against its logs and exps.</summary>
internal static class Kernels
{
    private const int Repeats = 100;

    public static void Run()
    {
        SimulatedStudy study = WarmFits.OneWay(1024);
        StratumFit fit = FunctionalAnova.Fit(study.Curves, study.Design, WarmFits.LikeR).Model.Strata[0];
        double[] inputs = [.. Enumerable.Range(0, 4 * 1023).Select(i => 1 + (i / 100.0))];
        double[] outputs = new double[inputs.Length];
        double floor = Each(() =>
        {
            TensorPrimitives.Log(inputs, outputs);
            TensorPrimitives.Exp<double>(outputs, outputs);
        });
        Console.WriteLine(
            $"{inputs.Length} logs and exps with TensorPrimitives at {Simd.Bits} bits: {Measure.Time(floor)}."
        );
        Measure.Header("width", "likelihood pass", "over those logs and exps", "with the gradient");
        Row<Lanes512>(fit, floor);
        Row<Lanes256>(fit, floor);
        Row<Lanes128>(fit, floor);
    }

    private static double Each(Action action) =>
        Measure.Warm(() =>
        {
            for (int i = 0; i < Repeats; i++)
            {
                action();
            }
        }) / Repeats;

    private static void Row<TV>(StratumFit fit, double floor)
        where TV : unmanaged, ILanes<TV>
    {
        if (64 * TV.Count > Simd.Bits)
        {
            return;
        }

        PriorVector layout = WarmFits.PapersLayout(fit.Statistics, Transition.Additive);
        LevelValues prior = layout.ToLevels(fit.Prior.Fit!.Values);
        LevelValues gradient = layout.NewLevels();
        using var grove = new Grove<TV>(fit.Statistics);
        double pass = Each(() => grove.LogEvidence(prior));
        Measure.Row(
            $"{64 * TV.Count} bits",
            Measure.Time(pass),
            pass / floor,
            Measure.Time(Each(() => grove.LogEvidenceAndGradient(prior, gradient)))
        );
    }
}
