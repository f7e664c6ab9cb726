namespace MarkovGrove.Bench;

/// <summary>
/// Standard test signals of the wavelet literature that played no part in choosing the denoiser's settings.
/// </summary>
internal static class OtherSignals
{
    public static (string Name, Func<double, double> At)[] All { get; } =
    [
        ("wave", Wave),
        ("blip", Blip),
        ("spikes", Spikes),
        ("time-shifted sine", TimeShiftedSine),
        ("angles", Angles),
        ("step", Step),
        ("ramp", Ramp),
        ("cusp", Cusp),
        ("piecewise polynomial", PiecewisePolynomial),
    ];

    private static double Wave(double x) =>
        0.5 + (0.2 * Math.Cos(4 * Math.PI * x)) + (0.1 * Math.Cos(24 * Math.PI * x));

    private static double Blip(double x) =>
        x switch
        {
            <= 0.8 => 0.32 + (0.6 * x) + (0.3 * Peak(x, centre: 0.3, sharpness: 100)),
            _ => -0.28 + (0.6 * x) + (0.3 * Peak(x, centre: 1.3, sharpness: 100)),
        };

    private static double Spikes(double x) =>
        Peak(x, centre: 0.23, sharpness: 500)
        + (2 * Peak(x, centre: 0.33, sharpness: 2000))
        + (4 * Peak(x, centre: 0.47, sharpness: 8000))
        + (3 * Peak(x, centre: 0.69, sharpness: 16000))
        + Peak(x, centre: 0.83, sharpness: 32000);

    private static double TimeShiftedSine(double x)
    {
        double shift = Warp(Warp(Warp(Warp(x))));
        return 0.5 + (0.3 * Math.Sin(3 * Math.PI * (shift + x)));
    }

    private static double Angles(double x) =>
        x switch
        {
            <= 0.15 => (2 * x) + 0.5,
            <= 0.2 => 0.8 - (12 * (x - 0.15)),
            <= 0.5 => 0.2,
            <= 0.6 => 0.2 + (6 * (x - 0.5)),
            <= 0.65 => 0.8 - (10 * (x - 0.6)),
            <= 0.85 => 0.3 - (0.5 * (x - 0.65)),
            _ => 0.2 + (2 * (x - 0.85)),
        };

    private static double Step(double x) => x is > 1.0 / 3 and < 0.75 ? 0.8 : 0.2;

    private static double Ramp(double x) => x < 0.37 ? x : x - 1;

    private static double Cusp(double x) => Math.Sqrt(Math.Abs(x - 0.37));

    private static double PiecewisePolynomial(double x) =>
        x switch
        {
            < 0.5 => 4 * x * x * (3 - (4 * x)),
            < 0.75 => (4.0 / 3 * x * ((4 * x * x) - (10 * x) + 7)) - 1.5,
            _ => 16.0 / 3 * x * (x - 1) * (x - 1),
        };

    private static double Peak(double x, double centre, double sharpness) =>
        Math.Exp(-sharpness * (x - centre) * (x - centre));

    private static double Warp(double x) => (1 - Math.Cos(Math.PI * x)) / 2;
}
