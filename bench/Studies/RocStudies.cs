using MarkovGrove.Reporting;

namespace MarkovGrove.Bench;

/// <summary>The paper's studies of detection.</summary>
/// <remarks>Prints the areas under the ROC curves, and draws the curves into docs/figures.</remarks>
internal static class RocStudies
{
    private static readonly TestSignal[] Signals =
    [
        TestSignal.Doppler,
        TestSignal.Heavisine,
        TestSignal.Bumps,
        TestSignal.Blocks,
    ];
    private static readonly AnovaOptions Quick = new()
    {
        Draws = 0,
        Permutations = 0,
        Threads = 1,
    };

    private static readonly (string Name, Func<SimulatedStudy, double> Statistic)[] Methods =
    [
        ("PJAP, paper", study => Pjap(study, Quick with { Preset = Preset.Paper })),
        ("PJAP, independent", study =>
            Pjap(study, Quick with { Preset = Preset.Paper, Transition = Transition.Independent })
        ),
        ("PJAP, default", study => Pjap(study, Quick)),
        ("wfANOVA", study => Rivals.F(Coefficients(study), 3).Max()),
        ("tANOVA", study => Rivals.F(study.Curves.Values, 3).Max()),
        ("minimax", study => Rivals.Minimax(Coefficients(study), 3)),
    ];

    public static void Run()
    {
        CheckFAgainstR();
        Measure.Header(["RSNR", "baseline", "effect", .. Methods.Select(method => method.Name)]);
        foreach (double rsnr in (double[])[0.5, 1, 1.5, 2])
        {
            string title = $"Global effects at RSNR {rsnr} (baseline + effect)";
            Draw($"roc-global-{rsnr}", title, columns: 4, [.. GlobalPanels(rsnr)]);
        }

        Draw("roc-local", "Local effects", columns: 3, [.. LocalPanels()]);
    }

    private static void CheckFAgainstR()
    {
        Matrix sample = Simulator.GlobalEffect(TestSignal.Blocks, TestSignal.Bumps).Curves.Values;
        if (Peers.R("aov.R", Scratch.Doubles("sample", [sample])) is { } aov)
        {
            double largest = Rivals.F(sample, groups: 3).Select((f, t) => Math.Abs((f / aov[t][0]) - 1)).Max();
            Console.WriteLine(
                $"The F statistics differ from those of R's aov by at most {Words.Number(largest, 2)}, relatively."
            );
        }
    }

    private static IEnumerable<Panel> GlobalPanels(double rsnr)
    {
        foreach (TestSignal baseline in Signals)
        {
            foreach (TestSignal effect in Signals)
            {
                string title = $"{OptionNames.Of(baseline)} + {OptionNames.Of(effect)}";
                SimulatedStudy Simulate(SimulationOptions options) => Simulator.GlobalEffect(baseline, effect, options);
                yield return Compare(rsnr, baseline, OptionNames.Of(effect), title, Simulate);
            }
        }
    }

    private static IEnumerable<Panel> LocalPanels()
    {
        foreach (TestSignal baseline in Signals)
        {
            foreach (double rsnr in (double[])[2, 3, 4])
            {
                string title = $"{OptionNames.Of(baseline)}, RSNR {rsnr}";
                yield return Compare(rsnr, baseline, "local", title, options =>
                    Simulator.LocalEffect(baseline, options)
                );
            }
        }
    }

    private static double Pjap(SimulatedStudy study, AnovaOptions options) =>
        -FunctionalAnova.Fit(study.Curves, study.Design, options).Terms[0].LogPjnp;

    private static Matrix Coefficients(SimulatedStudy study) =>
        WaveletTransform
            .For(study.Curves.Length, Wavelet.La10, Boundary.Periodic)
            .Forward(study.Curves.Values, Work.Serial);

    private static Panel Compare(
        double rsnr,
        TestSignal baseline,
        string effect,
        string title,
        Func<SimulationOptions, SimulatedStudy> simulate
    )
    {
        double[][] Statistics(double? size)
        {
            double[] Run(RandomStream random)
            {
                var options = new SimulationOptions
                {
                    Rsnr = rsnr,
                    EffectSize = size,
                    Seed = random.Below(int.MaxValue),
                };
                SimulatedStudy study = simulate(options);
                return [.. Methods.Select(method => method.Statistic(study))];
            }

            double[][] runs = Splits.Repeat(Settings.Runs(500), $"{title} {rsnr} {size}", (random, _) => Run(random));
            return [.. Methods.Select((_, m) => runs.Select(run => run[m]).OrderDescending().ToArray())];
        }

        double[][] real = Statistics(size: null);
        double[][] none = Statistics(size: 0);
        IEnumerable<string> areas = Methods.Select((_, m) => $"{AreaUnderCurve(real[m], none[m]):0.000}");
        Measure.Row([rsnr, OptionNames.Of(baseline), effect, .. areas]);
        return new Panel(title, "false positive rate", "true positive rate", plot =>
        {
            for (int m = Methods.Length - 1; m >= 0; m--)
            {
                double[] found =
                [
                    .. none[m].Select(threshold => real[m].Count(value => value > threshold) / (double)real[m].Length),
                    1,
                ];
                plot.Line(
                    [0, .. found.Select((_, i) => i / (found.Length - 1.0))],
                    [0, .. found],
                    Palette.Groups[m],
                    1.4f,
                    100
                );
            }

            plot.Axes.SetLimits(-0.02, 1, 0, 1.02);
        });
    }

    /// <summary>The chance that a real effect outscores a null one, with ties counted as half.</summary>
    private static double AreaUnderCurve(double[] real, double[] none) =>
        real.Average(a => none.Average(b => (Math.Sign(a.CompareTo(b)) + 1) / 2.0));

    private static void Draw(string name, string title, int columns, Panel[] panels) =>
        File.WriteAllBytes(
            Path.Combine(Directory.CreateDirectory(Path.Combine("docs", "figures")).FullName, $"{name}.png"),
            new Figure(
                name,
                title,
                "",
                panels,
                Methods.Select((method, m) => new Key(method.Name, Palette.Groups[m])),
                columns,
                120
            ).ToPng()
        );
}
