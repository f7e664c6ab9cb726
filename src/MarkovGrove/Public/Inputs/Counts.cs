namespace MarkovGrove;

/// <summary>Prepares counts, such as read depths, for analysis.</summary>
public static class Counts
{
    /// <summary>
    /// Multiplies each curve by the mean library size over its own, so that values stay on the scale of counts.
    /// </summary>
    /// <exception cref="InputException">A size is missing or not positive.</exception>
    public static CurveSet ScaleByLibrarySize(this CurveSet curves, IReadOnlyList<double> sizes)
    {
        InputException.Require(
            sizes.Count == curves.Count,
            $"There are {sizes.Count} library sizes for {curves.Count} curves. Give one for each."
        );
        for (int curve = 0; curve < curves.Count; curve++)
        {
            if (sizes[curve] is not (> 0 and < CurveSet.LargestValue))
            {
                string name = Words.Quote(curves.Names[curve]);
                throw new InputException($"The library size of curve {name} is not a positive number. Correct it.");
            }
        }

        Matrix scaled = curves.Values.Copy();
        double mean = sizes.Average();
        for (int curve = 0; curve < curves.Count; curve++)
        {
            Vectors.Scale(scaled.Row(curve), mean / sizes[curve]);
        }

        return curves.With(scaled);
    }

    /// <summary>Applies a transform to every value. Results are then on that scale.</summary>
    /// <exception cref="InputException">A value is negative.</exception>
    public static CurveSet Transform(this CurveSet curves, CountTransform transform)
    {
        Matrix values = curves.Values.Copy();
        for (int curve = 0; curve < curves.Count; curve++)
        {
            Span<double> counts = values.Row(curve);
            for (int point = 0; point < counts.Length; point++)
            {
                if (counts[point] < 0)
                {
                    throw NegativeCount(curves, curve, point);
                }

                counts[point] = Transformed(counts[point], transform);
            }
        }

        string valueLabel = $"{transform.ToString().ToLowerInvariant()}({curves.ValueLabel})";
        return curves.With(values).WithLabels(locationLabel: null, valueLabel);
    }

    private static double Transformed(double count, CountTransform transform) =>
        transform switch
        {
            CountTransform.Sqrt => Math.Sqrt(count),
            CountTransform.Log1p => Math.Log(1 + count),
            _ => 2 * Math.Sqrt(count + (3.0 / 8)),
        };

    private static InputException NegativeCount(CurveSet curves, int curve, int point) =>
        new InputException(
            $"{curves.Describe(curve, point)}, and counts cannot be negative. "
                + $"Leave out {Spelling.Name(nameof(Transform))}."
        );
}
