namespace MarkovGrove.Bench;

/// <summary>Standard test signals of the wavelet literature that played no part in choosing the denoiser's settings.</summary>
internal static class OtherSignals
{
    public static (string Name, Func<double, double> At)[] All { get; } =
    [
        ("wave", x => 0.5 + (0.2 * Math.Cos(4 * Math.PI * x)) + (0.1 * Math.Cos(24 * Math.PI * x))),
        ("blip", x =>
            x <= 0.8 ? 0.32 + (0.6 * x) + (0.3 * Peak(x, 0.3, 100)) : -0.28 + (0.6 * x) + (0.3 * Peak(x, 1.3, 100))
        ),
        ("spikes", x =>
            Peak(x, 0.23, 500)
            + (2 * Peak(x, 0.33, 2000))
            + (4 * Peak(x, 0.47, 8000))
            + (3 * Peak(x, 0.69, 16000))
            + Peak(x, 0.83, 32000)
        ),
        ("time-shifted sine", x => 0.5 + (0.3 * Math.Sin(3 * Math.PI * (Warp(Warp(Warp(Warp(x)))) + x)))),
        ("angles", x => x <= 0.15 ? (2 * x) + 0.5
            : x <= 0.2 ? 0.8 - (12 * (x - 0.15))
            : x <= 0.5 ? 0.2
            : x <= 0.6 ? 0.2 + (6 * (x - 0.5))
            : x <= 0.65 ? 0.8 - (10 * (x - 0.6))
            : x <= 0.85 ? 0.3 - (0.5 * (x - 0.65))
            : 0.2 + (2 * (x - 0.85))),
        ("step", x => x is > 1.0 / 3 and < 0.75 ? 0.8 : 0.2),
        ("ramp", x => x < 0.37 ? x : x - 1),
        ("cusp", x => Math.Sqrt(Math.Abs(x - 0.37))),
        ("piecewise polynomial", x => x < 0.5 ? 4 * x * x * (3 - (4 * x))
            : x < 0.75 ? (4.0 / 3 * x * ((4 * x * x) - (10 * x) + 7)) - 1.5
            : 16.0 / 3 * x * (x - 1) * (x - 1)),
    ];

    private static double Peak(double x, double centre, double sharpness) =>
        Math.Exp(-sharpness * (x - centre) * (x - centre));

    private static double Warp(double x) => (1 - Math.Cos(Math.PI * x)) / 2;
}
