namespace MarkovGrove;

/// <summary>The design of a test, as directions among its rows. This is what a resampler rearranges.</summary>
/// <param name="Tested">The directions in which the null says that there is only noise, as orthonormal columns.</param>
/// <param name="Nuisance">The directions that the null model fits, as rows.</param>
/// <param name="Units">For each row, its unit's place in the study's order. A unit's rows lie together.</param>
internal sealed record Directions(Matrix Tested, Matrix Nuisance, int[] Units)
{
    public int Rows => Tested.Rows;

    public int Count => Tested.Columns;

    /// <summary>The degrees of freedom that the null model leaves in the rows.</summary>
    public double Freedom { get; } = Tested.Rows - Vectors.Dot(Nuisance.Data, Nuisance.Data);

    /// <summary>The rows of each unit in turn.</summary>
    public int[][] RowsOfUnits { get; } = Runs(Units);

    /// <summary>Each row's part of the tested directions. They add up to 1.</summary>
    public double[] RowInfluences()
    {
        double[] influences = Tested.Transposed().ColumnSquares();
        Vectors.Scale(influences, 1.0 / Count);
        return influences;
    }

    /// <summary>The same for each unit.</summary>
    public double[] Influences()
    {
        double[] ofRows = RowInfluences();
        return Array.ConvertAll(RowsOfUnits, rows => Vectors.Sum(ofRows.AsSpan(rows[0], rows.Length)));
    }

    /// <summary>
    /// Kish's count of the units that carry the estimate: few if a handful have most of the influence.
    /// </summary>
    public double EffectiveUnits()
    {
        double[] influences = Influences();
        return 1 / Vectors.Dot(influences, influences);
    }

    /// <summary>Writes what the tested directions leave of one response.</summary>
    /// <param name="response">A residual under the null for each row.</param>
    /// <param name="testedRows">The tested directions as rows.</param>
    /// <param name="errors">The residuals under the full model.</param>
    public static void WriteErrors(ReadOnlySpan<double> response, Matrix testedRows, Span<double> errors)
    {
        response.CopyTo(errors);
        for (int direction = 0; direction < testedRows.Rows; direction++)
        {
            Vectors.AddScaled(errors, -Vectors.Dot(response, testedRows.Row(direction)), testedRows.Row(direction));
        }
    }

    private static int[][] Runs(int[] units)
    {
        var runs = new List<int[]>();
        for (int first = 0, end = 0; first < units.Length; first = end)
        {
            while (end < units.Length && units[end] == units[first])
            {
                end++;
            }

            runs.Add(Vectors.Range(first, end - first));
        }

        return [.. runs];
    }
}
