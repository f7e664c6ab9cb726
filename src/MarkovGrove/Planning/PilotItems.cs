namespace MarkovGrove;

/// <summary>The effects of a pilot's crossed items, which all the subjects of a simulated study share.</summary>
/// <param name="Effects">The wavelet coefficients of each item's effect under each condition that it has.</param>
/// <param name="ItemOfEffect">The item of each.</param>
/// <param name="EffectOfCell">The effect in each of the pilot's cells.</param>
internal sealed record PilotItems(Matrix Effects, int[] ItemOfEffect, int[] EffectOfCell)
{
    /// <summary>Takes the items' means out of the residuals of a pilot's cells, and frees them of noise.</summary>
    public static PilotItems TakeFrom(Matrix residuals, Layout layout)
    {
        Design design = layout.Design;
        (int Item, CellKey) KeyOf(int cell) =>
            (design.Item!.Level(layout.CellCurves[cell]), design.Cell(layout.CellCurves[cell], design.Factors));
        var groups = Enumerable.Range(0, residuals.Rows).GroupBy(KeyOf).ToArray();
        Matrix effects = residuals.RowMeans([.. groups.Select(cells => cells.ToArray())]);
        Dictionary<(int, CellKey), int> places = groups.Index().ToDictionary(own => own.Item.Key, own => own.Index);
        int[] effectOfCell = [.. Enumerable.Range(0, residuals.Rows).Select(cell => places[KeyOf(cell)])];

        // Each node keeps the part of its means' variance that the trials' noise does not explain.
        Matrix inCurves = residuals.SelectRows([
            .. Enumerable.Range(0, residuals.Rows).OrderBy(cell => layout.CellCurves[cell]),
        ]);
        double[] trials = layout.Trials.WithinSubjects(inCurves).Trials;
        double noise = groups.Sum(cells => 1.0 / cells.Count());
        double[] shares =
        [
            .. effects
                .ColumnSquares()
                .Zip(trials, (squares, own) => squares > noise * own ? 1 - (noise * own / squares) : 0),
        ];
        for (int cell = 0; cell < residuals.Rows; cell++)
        {
            Vectors.AddScaled(
                residuals.Row(cell),
                -1,
                [.. effects.Row(effectOfCell[cell]).ToArray().Zip(shares, (mean, share) => mean * share)]
            );
        }

        double[] scales = Array.ConvertAll(shares, Math.Sqrt);
        for (int effect = 0; effect < effects.Rows; effect++)
        {
            Vectors.Multiply(effects.Row(effect), scales);
        }

        return new PilotItems(effects, Array.ConvertAll(groups, group => group.Key.Item), effectOfCell);
    }

    /// <summary>Adds the effects to a planned study's coefficients, each item's with a random sign.</summary>
    public void AddTo(Matrix coefficients, int[] pilotCells, RandomStream random)
    {
        double[] signs = new double[ItemOfEffect.Max() + 1];
        random.FillSigns(signs);
        foreach ((int row, int cell) in pilotCells.Index())
        {
            int effect = EffectOfCell[cell];
            Vectors.AddScaled(coefficients.Row(row), signs[ItemOfEffect[effect]], Effects.Row(effect));
        }
    }
}
