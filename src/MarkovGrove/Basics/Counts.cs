namespace MarkovGrove;

/// <summary>Ways to make the noise of counts depend less on their size.</summary>
public enum CountTransform
{
    /// <summary>The square root.</summary>
    Sqrt,

    /// <summary>log(1 + x).</summary>
    Log1p,

    /// <summary>2 sqrt(x + 3/8), which gives Poisson counts a variance near 1.</summary>
    Anscombe,
}

/// <summary>Prepares counts, such as read depths, for analysis.</summary>
public static class Counts
{
    /// <summary>Multiplies each curve by the mean library size over its own, so that values stay on the scale of counts.</summary>
    /// <exception cref="InputException">A size is missing or not positive.</exception>
    public static CurveSet ScaleByLibrarySize(this CurveSet curves, IReadOnlyList<double> sizes)
    {
        InputException.Require(
            sizes.Count == curves.Count,
            $"There are {sizes.Count} library sizes for {curves.Count} curves. Give one for each."
        );
        int bad = Enumerable
            .Range(0, sizes.Count)
            .FirstOrDefault(i => !(sizes[i] is > 0 and < CurveSet.LargestValue), -1);
        if (bad >= 0)
            throw new InputException(
                $"The library size of curve {Words.Quote(curves.Names[bad])} is not a positive number. Correct it."
            );
        Matrix scaled = curves.Values.Copy();
        double mean = sizes.Average();
        for (int i = 0; i < curves.Count; i++)
            Vectors.Scale(scaled.Row(i), mean / sizes[i]);
        return curves.With(scaled);
    }

    /// <summary>Applies a transform to every value. Results are then on that scale.</summary>
    /// <exception cref="InputException">A value is negative.</exception>
    public static CurveSet Transform(this CurveSet curves, CountTransform transform)
    {
        Matrix values = curves.Values.Copy();
        for (int i = 0; i < values.Data.Length; i++)
        {
            double x = values.Data[i];
            if (x < 0)
                throw new InputException(
                    $"Curve {Words.Quote(curves.Names[i / curves.Length])} is {Words.Number(x)} at point {(i % curves.Length) + 1}, and counts cannot be negative. Leave out --transform."
                );
            values.Data[i] =
                transform == CountTransform.Sqrt ? Math.Sqrt(x)
                : transform == CountTransform.Log1p ? Math.Log(1 + x)
                : 2 * Math.Sqrt(x + 0.375);
        }

        return curves.With(values).WithLabels(null, $"{transform.ToString().ToLowerInvariant()}({curves.ValueLabel})");
    }
}
