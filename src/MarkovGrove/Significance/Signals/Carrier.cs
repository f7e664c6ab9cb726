namespace MarkovGrove;

/// <summary>The combination of signals that shows a finding which no single signal does, and where.</summary>
/// <param name="Weights">Its weights on the tested signals.</param>
/// <param name="Stretches">Its stretches.</param>
internal sealed record Carrier(double[] Weights, Stretch[] Stretches)
{
    public static Carrier Of(
        SignalStudies studies,
        int term,
        JointQuestion question,
        JointResamples joint,
        double pValue,
        Work work
    )
    {
        // The windows of all combinations, fixed or local, are held to one bar.
        SignalResamples ofWindows = joint.OfWindows!;
        double[] bar = SignificantWindows.Bar([ofWindows.Resamples, .. joint.Combined.Select(test => test.Resamples)]);
        static double PValueOf(double[] scores) => UpperTail.ShareReaching(scores, scores[0]);
        if (PValueOf(SignalScore.Best(joint.Combined)) > PValueOf(ofWindows.Scores))
        {
            return OfBestWindow(studies, term, joint, bar, pValue, work);
        }

        int best = Enumerable.Range(0, joint.Combined.Length).MaxBy(c => joint.Combined[c].Scores[0]);
        TestedStudy study = studies.Combined(joint.Weights[best], work);
        Resamples resamples = joint.Combined[best].Resamples;
        return new Carrier(
            joint.Weights[best],
            StretchFinder.Find(study, term, question.Prepare(study, work), resamples, pValue, bar)
        );
    }

    /// <summary>The weights that suit the clearest window, with the significant windows that adjoin it.</summary>
    private static Carrier OfBestWindow(
        SignalStudies studies,
        int term,
        JointResamples joint,
        double[] bar,
        double pValue,
        Work work
    )
    {
        JointWindows windows = joint.Windows!;
        Resamples resamples = joint.OfWindows!.Resamples;
        double[][] shares = windows.ObservedShares();
        Surprises surprises = Surprises.Of(resamples);
        double[] logWeights = SignificantWindows.LogWeights(windows.Families);
        int family = Enumerable
            .Range(0, shares.Length)
            .Where(f => shares[f].Max() > 0)
            .DefaultIfEmpty(0)
            .MaxBy(f => surprises.OfObserved(Statistic.FirstWindow + f, shares[f].Max()) + logWeights[f]);
        int window = Array.IndexOf(shares[family], shares[family].Max());

        double[] weights = Combinations.InUnitsOfLeader(
            windows.WeightsAt(windows.Families[family], window),
            joint.Sizes
        );
        double[][] ofFamily = [.. shares.Select((own, f) => f == family ? own : new double[own.Length])];
        SignificantWindow[] significant = [.. SignificantWindows.Find(resamples, ofFamily, bar).SelectMany(set => set)];
        PointRange clearest = SignificantWindows.PointsOf(windows.Families[family], window);
        TestedStudy study = studies.Combined(weights, work);
        return new Carrier(weights, StretchFinder.Of(study, term, [Adjoining(clearest, significant)], pValue));
    }

    /// <summary>The unbroken run of windows that holds some points. Elsewhere other weights may apply.</summary>
    private static SignificantWindow[] Adjoining(PointRange points, SignificantWindow[] leftToRight)
    {
        var run = new List<SignificantWindow>();
        bool HoldsPoints() => run.Exists(window => window.Points == points);
        foreach (SignificantWindow window in leftToRight)
        {
            bool isApart = run.Count > 0 && window.Points.First > run[^1].Points.Last + window.Points.Count;
            if (isApart && HoldsPoints())
            {
                break;
            }

            if (isApart)
            {
                run.Clear();
            }

            run.Add(window);
        }

        return HoldsPoints() ? [.. run] : [];
    }
}
