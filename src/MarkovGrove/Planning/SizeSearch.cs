namespace MarkovGrove;

/// <summary>Chooses sizes whose power brackets 80% and 90%.</summary>
internal static class SizeSearch
{
    private const double LowTarget = 0.8;
    private const double HighTarget = 0.9;
    private const int RoughRuns = 40;
    private const int RoughStep = 3;

    // Round sizes, each about a quarter more than the last.
    private static readonly int[] Ladder =
    [
        4,
        5,
        6,
        8,
        10,
        12,
        16,
        20,
        25,
        32,
        40,
        50,
        64,
        80,
        100,
        128,
        160,
        200,
        256,
    ];

    /// <summary>The power of every term at each chosen size, from the smallest.</summary>
    /// <param name="simulation">The simulation.</param>
    /// <param name="guides">The positions among its terms of those whose power is to be bracketed.</param>
    /// <param name="runs">The studies at each size.</param>
    /// <param name="work">The threads.</param>
    public static PowerPoint[][] Run(PowerSimulation simulation, int[] guides, int runs, Work work)
    {
        int[] ladder = [.. Ladder.Where(size => size == Ladder[0] || size <= simulation.LargestSize)];
        int lowest = Math.Max(0, Array.FindIndex(ladder, simulation.CanTest));
        int highest = ladder.Length - 1;
        bool AllReach(PowerPoint[] points) => guides.All(term => points[term].Power >= HighTarget);
        bool NoneReaches(PowerPoint[] points, double power) => guides.All(term => points[term].Power < power);

        // A rough pass finds the last rung at which no term is yet found in half of the studies.
        int start = lowest;
        while (start + RoughStep <= highest)
        {
            if (!NoneReaches(simulation.At(ladder[start + RoughStep], RoughRuns, "Trying", work), power: 0.5))
            {
                break;
            }

            start += RoughStep;
        }

        PowerPoint[] At(int rung) => simulation.At(ladder[rung], runs, "Simulating", work);
        List<PowerPoint[]> curve = [At(start)];
        for (int rung = start + 1; rung <= highest && !AllReach(curve[^1]); rung++)
        {
            curve.Add(At(rung));
        }

        // Where even the largest size falls short, smaller ones still show how slowly the power grows.
        for (int rung = start - 1; rung >= lowest && (curve.Count < 3 || !NoneReaches(curve[0], LowTarget)); rung--)
        {
            curve.Insert(0, At(rung));
        }

        return [.. curve];
    }
}
