namespace MarkovGrove;

/// <summary>The combination of signals that shows a finding which no single signal does, and where.</summary>
/// <param name="Weights">Its weight on each signal.</param>
/// <param name="Stretches">Its stretches.</param>
internal sealed record Carrier(double[] Weights, Stretch[] Stretches)
{
    /// <summary>The combination with the best score. Where none were tested, the best signal stands alone.</summary>
    public static Carrier Of(
        TestedStudy study,
        int term,
        IReadOnlyList<string> names,
        FamilyTest test,
        FamilyScores run,
        double pValue,
        Work work
    )
    {
        (Member[] members, MemberScores[] scores) = test.Weights is null
            ? (test.Signals, run.Signals)
            : (test.Combinations, run.Combinations);
        int best = Enumerable.Range(0, scores.Length).MaxBy(member => scores[member].Scores[0]);
        double[] ofTested = test.Weights?.All[best] ?? Matrix.Identity(scores.Length).Column(best);
        string[] testedNames = Array.ConvertAll(study.Distinct, signal => names[signal]);
        string name = test.Weights?.Name(ofTested, testedNames) ?? testedNames[best];

        double[] weights = new double[names.Count];
        foreach ((int signal, double weight) in study.Distinct.Zip(ofTested))
        {
            weights[signal] = weight;
        }

        var finder = new StretchFinder(study, study.Combined(ofTested, work), term, name);
        return new Carrier(weights, finder.Find(members[best].Statistics, SignificantWindows.Bar(scores), pValue));
    }
}
