namespace MarkovGrove.Bench;

/// <summary>The residual curves of every real study. A study of several signals has a pool for each.</summary>
internal static class CurvePools
{
    public static (string Name, CurvePool[] Pools)[] All() =>
        [
            ("knee-flexion", Of(RealStudies.Knee, signal: null, "group", "gender")),
            ("canadian-temperature", Of(RealStudies.Temperature, signal: null, "region")),
            ("dti", Of(RealStudies.Dti, signal: null, "case")),
            ("walking-force", Of(RealStudies.Walking, signal: null, "speed")),
            ("orthosis", Of(RealStudies.Orthosis, signal: null, "Condition")),
            ("muscle-forces", Of(RealStudies.Muscles, signal: "muscle", "group")),
            ("pressure-path", Of(RealStudies.Pressure, signal: "axis", "condition")),
            ("attention-erp", Of(RealStudies.Attention, signal: null, "visibility")),
            ("alcohol-eeg", Of(RealStudies.Alcohol, signal: "channel", "group")),
            ("dsqtl-counts", Of(RealStudies.Counts, signal: null)),
        ];

    public static NoiseSource AsNoise(string name, CurvePool[] pools) =>
        NoiseSource.Resampled(name, [.. pools.Select(pool => pool.Residuals)]);

    /// <summary>The mean of some rows.</summary>
    public static double[] Mean(Matrix curves, int[] rows)
    {
        double[] mean = new double[curves.Columns];
        foreach (int row in rows)
        {
            Vectors.AddScaled(mean, 1.0 / rows.Length, curves.Row(row));
        }

        return mean;
    }

    public static CurvePool[] Of(Study study, string? signal, params string[] factors) =>
        [
            .. Enumerable
                .Range(0, study.Curves.Count)
                .GroupBy(curve => signal is null ? "" : study.Table[signal][curve])
                .Select(curves => Pool(study, [.. curves], factors)),
        ];

    private static CurvePool Pool(Study study, int[] curves, string[] factors)
    {
        Matrix residuals = study.Curves.Values.SelectRows(curves);
        string Cell(int row) => string.Join('|', factors.Select(factor => study.Table[factor][curves[row]]));
        foreach (IGrouping<string, int> cell in Enumerable.Range(0, curves.Length).GroupBy(Cell))
        {
            double[] mean = Mean(residuals, [.. cell]);
            foreach (int row in cell)
            {
                Vectors.AddScaled(residuals.Row(row), -1, mean);
            }
        }

        return new CurvePool(Mean(study.Curves.Values, curves), residuals);
    }
}
