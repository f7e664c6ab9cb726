namespace MarkovGrove;

/// <summary>Calls nodes at a Bayesian false discovery rate.</summary>
internal static class NodeCalls
{
    /// <summary>The most probable nodes, as many as keep the expected share of false ones within the rate. Equal PMAPs stand or fall together.</summary>
    public static int[] At(double[] pmap, double rate)
    {
        // No node below this can be afforded even by spending the slack of every node that has some.
        double slack = 0;
        foreach (double probability in pmap)
            slack += Math.Max(0, rate - (1 - probability));
        var candidates = new List<int>();
        for (int node = 0; node < pmap.Length; node++)
        {
            if (1 - pmap[node] - rate <= slack)
                candidates.Add(node);
        }

        candidates.Sort((a, b) => pmap[b].CompareTo(pmap[a]));
        int count = 0;
        double expectedFalse = 0;
        for (int k = 1; k <= candidates.Count; k++)
        {
            expectedFalse += 1 - pmap[candidates[k - 1]];
            if (expectedFalse <= rate * k && (k == candidates.Count || pmap[candidates[k]] < pmap[candidates[k - 1]]))
                count = k;
        }

        return [.. candidates.Take(count).Order()];
    }
}
