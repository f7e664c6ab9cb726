namespace MarkovGrove.Bench;

/// <summary>Which wavelet is the best general choice: power for weak effects of several widths, on real curves.</summary>
/// <remarks>These effects and random streams are not those of the comparison with spm1d.</remarks>
internal static class WaveletChoice
{
    private static readonly (double Height, double Width)[] Effects =
    [
        (0.25, 0.01),
        (0.3, 0.03),
        (0.5, 0.06),
        (0.55, 0.1),
        (0.6, 0.25),
    ];

    public static void Run()
    {
        CurveSet walking = RealStudies.Walking.Curves,
            orthosis = RealStudies.Orthosis.Curves;
        (string Name, CurveSet Curves)[] studies =
        [
            .. Splits.Studies,
            ("walking-force", new(walking.Values.SelectRows([.. Enumerable.Range(0, 30).Select(i => 20 * i)]))),
            ("orthosis", new(orthosis.Values.SelectRows([.. Enumerable.Range(0, 28).Select(i => 10 * i)]))),
            ("dsqtl-counts", RealStudies.Counts.Curves),
        ];
        Measure.Header(["wavelet", .. studies.Select(study => study.Name), "mean power"]);
        foreach (
            Wavelet wavelet in (Wavelet[])
                [Wavelet.Db1, Wavelet.Db2, Wavelet.La4, Wavelet.La6, Wavelet.La8, Wavelet.La10]
        )
        {
            double[] powers =
            [
                .. studies.Select(study =>
                    Splits
                        .Repeat(Settings.Runs(500), $"choice {study.Name}", (random, run) =>
                        {
                            (double height, double width) = Effects[run % Effects.Length];
                            CurveSet split = Splits.Make(
                                study.Curves,
                                Splits.Effect(study.Curves, height, width, random),
                                random
                            );
                            return
                                FunctionalAnova
                                    .Fit(
                                        split,
                                        Splits.Design(split.Count),
                                        new()
                                        {
                                            Wavelet = wavelet,
                                            Threads = 1,
                                            Draws = 0,
                                            Permutations = 199,
                                        }
                                    )
                                    .Terms[0]
                                    .PValue <= 0.05
                                ? 1.0
                                : 0;
                        })
                        .Average()
                ),
            ];
            Measure.Row([OptionNames.Of(wavelet), .. powers.Append(powers.Average()).Select(power => $"{power:0.00}")]);
        }
    }
}
