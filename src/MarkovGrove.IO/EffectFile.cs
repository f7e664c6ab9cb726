namespace MarkovGrove.IO;

/// <summary>Reads the one curve that states a planned effect: a row or a column, with or without locations.</summary>
internal static class EffectFile
{
    /// <summary>
    /// The effect at the pilot's locations. It may cover the whole axis where the pilot keeps a range.
    /// </summary>
    public static double[] Read(string path, CurveSet pilot, string? range, CancellationToken cancellation)
    {
        InputException? failure = null;
        ReadOptions[] whole = [new ReadOptions(), new ReadOptions { Transpose = true }];
        IEnumerable<ReadOptions> cut = range is null ? [] : whole.Select(layout => layout with { Range = range });
        foreach (ReadOptions layout in whole.Concat(cut))
        {
            try
            {
                CurveSet curves = Study.Read(path, options: layout, cancellation: cancellation).Curves;
                if (curves.Count == 1 && LiesOnGrid(curves, pilot))
                {
                    return curves[0].ToArray();
                }
            }
            catch (InputException error) when (File.Exists(path))
            {
                // The reader's remedies name options that would apply to the pilot, and not to this file.
                failure ??= error;
            }
        }

        string grid = $"from {Words.Number(pilot.Locations[0])} to {Words.Number(pilot.Locations[^1])}";
        throw InputFile.Named(
            path,
            $"This is not one curve of {pilot.Length} numbers at the pilot's locations, {grid}. "
                + "Give the effect as one row or one column, with or without those locations.",
            failure
        );
    }

    private static bool LiesOnGrid(CurveSet curves, CurveSet pilot)
    {
        // Points that are merely numbered say nothing against the other file's locations.
        static bool IsNumbered(CurveSet set) => set.Locations.SequenceEqual(CurveSet.DefaultLocations(set.Length));
        double tolerance = 0.25 * Math.Abs(pilot.Locations[^1] - pilot.Locations[0]) / (pilot.Length - 1);
        bool agrees = curves
            .Locations.Zip(pilot.Locations)
            .All(pair => Math.Abs(pair.First - pair.Second) <= tolerance);
        return curves.Length == pilot.Length && (agrees || IsNumbered(curves) || IsNumbered(pilot));
    }
}
