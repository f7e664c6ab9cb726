namespace MarkovGrove;

/// <summary>A curve to estimate.</summary>
/// <param name="Name">Its name in results.</param>
/// <param name="Term">The term that it describes, if it is one of a term's standard curves.</param>
/// <param name="Weights">Its weights on the columns of the model matrix.</param>
/// <param name="FamilySize">The number of curves whose simultaneous bands are to hold together.</param>
internal sealed record Estimand(string Name, string? Term, double[] Weights, int FamilySize = 1)
{
    /// <summary>The term among whose contrasts its p-value is adjusted.</summary>
    public string? Family { get; init; } = Term;

    /// <summary>Whether it sets groups of units against each other.</summary>
    public bool ComparesGroups { get; init; }

    /// <summary>Weights without those that are only rounding, against the size of what was summed.</summary>
    public static double[] WithoutRounding(double[] weights, double? summedSize = null)
    {
        double least = 1e-12 * (summedSize ?? weights.Max(Math.Abs));
        return [.. weights.Select(weight => Math.Abs(weight) < least ? 0 : weight)];
    }

    /// <summary>Whether it has no weight outside some columns.</summary>
    public bool LiesWithin(int[] columns) =>
        Enumerable.Range(0, Weights.Length).Except(columns).All(column => Weights[column] == 0);
}
