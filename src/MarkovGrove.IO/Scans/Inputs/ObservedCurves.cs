namespace MarkovGrove.IO;

/// <summary>Which of a study's curves make up each observation of its signals.</summary>
internal sealed class ObservedCurves(LabelledCurves study, SignalSet signals)
{
    private readonly int[][] curvesOf = CurvesOfObservations(study, signals);

    public int Count => curvesOf.Length;

    /// <summary>
    /// For each curve, how many observations began before its own in the file. Empty if the file has no order, or if
    /// some were left out: a table in row order may or may not count those.
    /// </summary>
    public int[] Places()
    {
        if (study.PlacesInFile.Length == 0 || study.Dropped.Count + signals.Dropped.Count > 0)
        {
            return [];
        }

        int[] places = new int[study.Curves.Count];
        IEnumerable<int[]> inOrder = curvesOf.OrderBy(curves => curves.Min(curve => study.PlacesInFile[curve]));
        foreach ((int place, int[] curves) in inOrder.Index())
        {
            Array.ForEach(curves, curve => places[curve] = place);
        }

        return places;
    }

    /// <summary>A candidate with a value for each observation, from one with a value for each curve.</summary>
    public Candidate OfObservations(Candidate candidate)
    {
        double ValueOf(int[] curves)
        {
            double value = candidate.Values[curves[0]];
            if (Array.FindIndex(curves, curve => !candidate.Values[curve].Equals(value)) is > 0 and int other)
            {
                throw new InputException(
                    $"Candidate {Words.Quote(candidate.Name)} differs between the curves "
                        + $"{Words.Quote(study.Curves.Names[curves[0]])} and "
                        + $"{Words.Quote(study.Curves.Names[curves[other]])}, which are one observation. "
                        + "Give them one value, or give both files ids."
                );
            }

            return value;
        }

        return candidate with
        {
            Values = Array.ConvertAll(curvesOf, ValueOf),
        };
    }

    /// <summary>Goes by the curves' names, which reading makes distinct.</summary>
    private static int[][] CurvesOfObservations(LabelledCurves study, SignalSet signals)
    {
        Dictionary<string, int> named = study.Curves.Names.Index().ToDictionary(name => name.Item, name => name.Index);
        int[] CurvesOf(int observation) => [.. signals.Curves.Select(curves => named[curves.Names[observation]])];
        return [.. Enumerable.Range(0, signals.Curves[0].Count).Select(CurvesOf)];
    }
}
