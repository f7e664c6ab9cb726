namespace MarkovGrove.Bench;

/// <summary>
/// Which wavelet is the best general choice: power for weak effects of several widths, on real curves.
/// </summary>
/// <remarks>These effects and random streams are not those of the comparison with spm1d.</remarks>
internal static class WaveletChoice
{
    private static readonly BumpShape[] Effects =
    [
        new BumpShape("narrowest", Height: 0.25, Width: 0.01),
        new BumpShape("narrow", Height: 0.3, Width: 0.03),
        new BumpShape("middling", Height: 0.5, Width: 0.06),
        new BumpShape("broad", Height: 0.55, Width: 0.1),
        new BumpShape("broadest", Height: 0.6, Width: 0.25),
    ];

    public static void Run()
    {
        NamedCurves[] studies =
        [
            .. Splits.Studies,
            new NamedCurves("walking-force", EveryNth(RealStudies.Walking, count: 30, step: 20)),
            new NamedCurves("orthosis", EveryNth(RealStudies.Orthosis, count: 28, step: 10)),
            new NamedCurves("dsqtl-counts", RealStudies.Counts.Curves),
        ];
        Wavelet[] wavelets = [Wavelet.Db1, Wavelet.Db2, Wavelet.La4, Wavelet.La6, Wavelet.La8, Wavelet.La10];
        Measure.Header(["wavelet", .. studies.Select(study => study.Name), "mean power"]);
        foreach (Wavelet wavelet in wavelets)
        {
            double[] powers = [.. studies.Select(study => PowerOf(wavelet, study))];
            double[] cells = [.. powers, powers.Average()];
            Measure.Row([OptionNames.Of(wavelet), .. cells.Select(power => $"{power:0.00}")]);
        }
    }

    private static CurveSet EveryNth(Study study, int count, int step)
    {
        int[] rows = [.. Enumerable.Range(0, count).Select(i => step * i)];
        return new CurveSet(study.Curves.Values.SelectRows(rows));
    }

    private static double PowerOf(Wavelet wavelet, NamedCurves study)
    {
        var options = new AnovaOptions
        {
            Wavelet = wavelet,
            Threads = 1,
            Draws = 0,
            Permutations = 199,
        };
        bool Trial(RandomStream random, int run)
        {
            CurveSet split = Splits.WithBump(study.Curves, Effects[run % Effects.Length], random);
            return Splits.IsFound(split, options);
        }

        return Measure.Share(Splits.Repeat(Settings.Runs(500), $"choice {study.Name}", Trial));
    }
}
