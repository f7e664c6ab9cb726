namespace MarkovGrove;

/// <summary>Calls nodes at a Bayesian false discovery rate, by the paper's decision rule.</summary>
internal static class NodeCalls
{
    /// <summary>The most probable nodes, as many as keep the expected share of false ones within the rate.</summary>
    /// <remarks>Equal PMAPs stand or fall together.</remarks>
    public static int[] At(double[] pmap, double rate)
    {
        List<int> candidates = Affordable(pmap, rate);
        candidates.Sort((a, b) => pmap[b].CompareTo(pmap[a]));

        int called = 0;
        double expectedFalse = 0;
        for (int count = 1; count <= candidates.Count; count++)
        {
            double last = pmap[candidates[count - 1]];
            expectedFalse += 1 - last;
            bool splitsNoTie = count == candidates.Count || pmap[candidates[count]] < last;
            if (expectedFalse <= rate * count && splitsNoTie)
            {
                called = count;
            }
        }

        return [.. candidates.Take(called).Order()];
    }

    /// <summary>The nodes that could be called by spending the slack of every node that has some.</summary>
    private static List<int> Affordable(double[] pmap, double rate)
    {
        double slack = 0;
        foreach (double probability in pmap)
        {
            slack += Math.Max(0, rate - (1 - probability));
        }

        var affordable = new List<int>();
        for (int node = 0; node < pmap.Length; node++)
        {
            if (1 - pmap[node] - rate <= slack)
            {
                affordable.Add(node);
            }
        }

        return affordable;
    }
}
