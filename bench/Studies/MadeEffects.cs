namespace MarkovGrove.Bench;

/// <summary>Simulated studies, each of which needs one part of the test.</summary>
internal static class MadeEffects
{
    /// <summary>A faint wave over a quarter of 128 points, which no single window holds.</summary>
    public static EffectCase Ripple(RandomStream random)
    {
        Matrix curves = NoiseSource.White(count: 30, length: 128, random);
        double frequency = 0.8 + (1.6 * random.Uniform());
        double[] wave =
        [
            .. Enumerable.Range(0, 128).Select(t => t is >= 48 and < 80 ? 0.7 * Math.Sin(frequency * t) : 0),
        ];
        for (int row = 15; row < 30; row++)
        {
            Vectors.AddScaled(curves.Row(row), 1, wave);
        }

        return new EffectCase(new CurveSet(curves), Splits.Design(30), wave);
    }

    /// <summary>
    /// Reads at 5% of 256 bases. In 20 of 70 people their rate swings with some period over 60 of them.
    /// </summary>
    public static EffectCase Counts(RandomStream random, int period)
    {
        double Rate(int person, int at) =>
            at is < 100 or >= 160
                ? 0.03
                : 0.12 * (1 + (person < 20 ? 0.9 * double.CosPi(2.0 * (at - 130) / period) : 0));
        double[] Curve(int person) =>
            [.. Enumerable.Range(0, 256).Select(at => random.Uniform() < Rate(person, at) ? 1.0 : 0)];
        DesignTable table = new DesignTable().Add(
            "group",
            Enumerable.Range(0, 70).Select(person => person < 20 ? "a" : "b")
        );
        return new EffectCase(
            new CurveSet(Enumerable.Range(0, 70).Select(Curve)),
            new Design("group", table),
            Effect: []
        );
    }

    /// <summary>Eight people under five conditions, of which the last has a narrow, high bump.</summary>
    public static EffectCase FiveConditions(RandomStream random)
    {
        Matrix curves = NoiseSource.Normal.Draw(40, random);
        double[] bump = AddedEffects.RaisedCosine(curves.Columns, width: 0.1, random);
        for (int row = 32; row < 40; row++)
        {
            Vectors.AddScaled(curves.Row(row), 2, bump);
        }

        int[] rows = Vectors.Range(0, 40);
        DesignTable table = new DesignTable()
            .Add("x", rows.Select(row => $"{row / 8}"))
            .Add("subject", rows.Select(row => $"{row % 8}"));
        return new EffectCase(new CurveSet(curves), new Design("x", table, "subject"), bump);
    }
}
