namespace MarkovGrove;

/// <summary>Says where on the curve each node lies.</summary>
internal static class NodePlaces
{
    public static Node[] Of(WaveletTransform transform, IReadOnlyList<double> locations)
    {
        TreeShape tree = transform.Tree;
        var nodes = new Node[tree.Nodes];
        for (int level = 0; level < tree.Levels; level++)
        {
            double[] edges = transform.Edges(level);
            for (int position = 0; position < edges.Length - 1; position++)
            {
                double from = LocationAt(edges[position], locations);
                double to = LocationAt(edges[position + 1], locations);
                nodes[tree.Start(level) + position] = new Node(level, position, from, to);
            }
        }

        return nodes;
    }

    /// <summary>The location of a point that may lie between two of the curve's own.</summary>
    private static double LocationAt(double point, IReadOnlyList<double> locations)
    {
        int below = Math.Min((int)point, locations.Count - 2);
        return double.Lerp(locations[below], locations[below + 1], point - below);
    }
}
