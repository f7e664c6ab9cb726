namespace MarkovGrove;

/// <summary>Knee angles in degrees over a stride, with smooth differences between people.</summary>
internal static class GaitStudy
{
    private const int Waves = 12;

    // The standard deviation of a person's slowest wave, over that of the white noise.
    private const int WaveHeight = 12;

    public static SimulatedStudy Of(Scenario scenario)
    {
        var group = new SimulatedFactor("group", ["control", "injured"]);
        var sex = new SimulatedFactor("sex", ["female", "male"]);
        double[] percent = [.. Enumerable.Range(0, scenario.Length).Select(t => 100.0 * t / (scenario.Length - 1))];

        double[] MeanOf(int[] cell)
        {
            double lostBend = cell[0] * scenario.EffectSize;
            return [.. percent.Select(x => KneeAngle(x, lostBend))];
        }

        void AddNoise(Span<double> curve, RandomStream random)
        {
            AddPersonalWaves(curve, percent, scenario.Noise, random);
            CrossedStudy.AddWhiteNoise(curve, scenario.Noise, random);
        }

        return CrossedStudy.Of([group, sex], scenario.Replicates).Simulate(MeanOf, AddNoise, scenario.Seed, percent);
    }

    private static double KneeAngle(double percent, double lostBend)
    {
        double stance = (15 - lostBend) * TestSignals.Bell(percent, centre: 16, width: 6);
        double swing = 56 * TestSignals.Bell(percent, centre: 73, width: 11);
        return 4 + stance + swing;
    }

    private static void AddPersonalWaves(Span<double> curve, double[] percent, double noise, RandomStream random)
    {
        for (int wave = 0; wave < Waves; wave++)
        {
            double height = WaveHeight * noise * random.Normal() / (1 + (0.15 * wave * wave));
            for (int t = 0; t < curve.Length; t++)
            {
                curve[t] += height * Math.Cos(Math.PI * wave * percent[t] / 100);
            }
        }
    }
}
