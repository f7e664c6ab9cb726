namespace MarkovGrove.IO;

/// <summary>Bases of which a hit is the strongest to cover them.</summary>
internal readonly record struct Territory(int Region, Bases Bases);

/// <summary>Shares a chromosome out among hits whose regions overlap, since a bedGraph has one value a base.</summary>
internal static class Territories
{
    /// <summary>The territories in order, given the hits in the order of their starts.</summary>
    public static List<Territory> Of(IReadOnlyList<BestTest> hits)
    {
        var territories = new List<Territory>();
        var begun = new PriorityQueue<BestTest, BestTest>(BestTest.Strength);
        foreach ((int place, BestTest hit) in hits.Index())
        {
            begun.Enqueue(hit, hit);
            long nextStart = place + 1 < hits.Count ? hits[place + 1].Start : long.MaxValue;
            ShareOut(new Bases(hit.Start, nextStart), begun, territories);
        }

        return territories;
    }

    /// <summary>Gives out bases within which no further region begins, and drops the regions that have ended.</summary>
    private static void ShareOut(Bases bases, PriorityQueue<BestTest, BestTest> begun, List<Territory> territories)
    {
        long reached = bases.Start;
        while (reached < bases.End && begun.Count > 0)
        {
            BestTest strongest = begun.Peek();
            if (strongest.End <= reached)
            {
                begun.Dequeue();
                continue;
            }

            long end = Math.Min(strongest.End, bases.End);
            Add(territories, new Territory(strongest.Region, new Bases(reached, end)));
            reached = end;
        }
    }

    private static void Add(List<Territory> territories, Territory next)
    {
        if (territories is [.., Territory last] && last.Region == next.Region)
        {
            territories[^1] = next with { Bases = new Bases(last.Bases.Start, next.Bases.End) };
        }
        else
        {
            territories.Add(next);
        }
    }
}
