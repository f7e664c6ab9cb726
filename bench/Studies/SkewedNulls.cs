namespace MarkovGrove.Bench;

/// <summary>False alarms on strongly skewed curves, in the designs where nothing cancels the skew.</summary>
internal static class SkewedNulls
{
    public static void Run()
    {
        NoiseSource[] pools = Pools();
        Measure.Header(["null study", .. pools.Select(pool => pool.Name)]);
        foreach (NullDesign design in NullDesigns.Skewed().Where(design => Settings.IsChosen(design.Name)))
        {
            string Cell(NoiseSource pool) =>
                Measure.Percent(
                    Splits.Repeat(Settings.Runs(1000), design.Name + pool.Name, (random, run) =>
                        Trials.Rejects(design.Make(pool, random), run)
                    )
                );
            Measure.Row([design.Name, .. pools.Select(Cell)]);
        }
    }

    public static NoiseSource[] Pools()
    {
        Study eeg = RealStudies.Alcohol;
        Matrix power = eeg.Curves.Values.Copy();
        Vectors.Multiply(power.Data, power.Data);
        IEnumerable<IGrouping<string, int>> channels = Enumerable
            .Range(0, power.Rows)
            .GroupBy(row => eeg.Table["channel"][row]);
        static Matrix Centred(Matrix curves) => NormBands.Centred(curves, NormBands.Mean(curves));
        return
        [
            NoiseSource.Resampled("lick trials", [Centred(RealStudies.Lick.Curves.Values)]),
            NoiseSource.Resampled("squared EEG, all channels", [Centred(power)]),
            NoiseSource.Resampled(
                "squared EEG, one channel",
                [.. channels.Select(rows => Centred(power.SelectRows([.. rows])))]
            ),
            CurvePools.AsNoise("muscle forces", CurvePools.Of(RealStudies.Muscles, signal: "muscle")),
            CurvePools.AsNoise("tract profiles", CurvePools.Of(RealStudies.Dti, signal: null)),
            NoiseSource.LogNormal,
        ];
    }
}
