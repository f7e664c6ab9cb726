namespace MarkovGrove.IO;

/// <summary>The runs of adjacent columns that are named like the points of a curve: t1, t2 and so on.</summary>
/// <param name="Runs">The columns of each run.</param>
/// <param name="IsSplit">Whether two runs have one pattern, as when another column stands inside a curve.</param>
internal sealed record NumberedRuns(List<int[]> Runs, bool IsSplit)
{
    private static readonly NamePattern MomentsFromR = new(Before: "X", After: "date or time");

    /// <summary>The runs by the names' last numbers or, if there are none, by their first.</summary>
    public static NumberedRuns In(string[] names, HashSet<int> labels)
    {
        NumberedRuns byLast = In(names, labels, NumberPlace.Last);
        return byLast.Runs.Count > 0 ? byLast : In(names, labels, NumberPlace.First);
    }

    private static NumberedRuns In(string[] names, HashSet<int> labels, NumberPlace place)
    {
        NamePattern? PatternIn(string name) =>
            RNames.IsMoment(name) ? MomentsFromR : NumberedHeader.Read(name, place)?.Pattern;
        NamePattern?[] patterns = [.. names.Select((name, c) => labels.Contains(c) ? null : PatternIn(name))];
        var runs = new List<int[]>();
        int from = 0;
        while (from < names.Length)
        {
            int to = from + 1;
            while (to < names.Length && patterns[to] == patterns[from])
            {
                to++;
            }

            if (patterns[from] is not null)
            {
                runs.Add(Vectors.Range(from, to - from));
            }

            from = to;
        }

        // A short run counts only as a piece of a curve, with the pattern of a run that is long enough to be one.
        NamePattern PatternOf(int[] run) => patterns[run[0]]!;
        HashSet<NamePattern> ofCurves = [.. runs.Where(run => run.Length >= CurveSet.FewestPoints).Select(PatternOf)];
        runs.RemoveAll(run => !ofCurves.Contains(PatternOf(run)));
        return new NumberedRuns(runs, IsSplit: runs.Count > ofCurves.Count);
    }
}
