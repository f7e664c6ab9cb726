namespace MarkovGrove.Reporting;

/// <summary>How the figure of the curves divides them: one factor by colour, and another by panel.</summary>
/// <remarks>Either factor may be missing, and then every curve has its level 0.</remarks>
internal sealed record CurveGrouping(Variable? ByColour, Variable? ByPanel)
{
    private const int MostCurves = 180;
    private const int MostPanels = 36;

    public int PanelCount => Math.Min(ByPanel?.Levels.Count ?? 1, MostPanels);

    /// <summary>Takes the first two factors, and gives the colours to the first that has few enough levels.</summary>
    public static CurveGrouping Of(Design design)
    {
        Variable[] factors = [.. design.Variables.Where(variable => !variable.IsNumeric).Take(2)];
        Variable? byColour = factors.FirstOrDefault(factor => factor.Levels.Count <= Palette.Groups.Length);
        Variable? byPanel = factors.FirstOrDefault(factor => factor != byColour);
        return new CurveGrouping(byColour, byPanel);
    }

    public CurveGroup GroupOf(int curve) =>
        new CurveGroup(Panel: ByPanel?.Level(curve) ?? 0, Colour: ByColour?.Level(curve) ?? 0);

    /// <summary>The curves to draw, in order: all of them, or an even sample of each group.</summary>
    public int[] Sample(int curveCount)
    {
        IEnumerable<int> inPanels = Enumerable.Range(0, curveCount).Where(curve => GroupOf(curve).Panel < MostPanels);
        int[][] groups = [.. inPanels.GroupBy(GroupOf).Select(group => group.ToArray())];
        int mostOfEach = curveCount <= MostCurves ? MostCurves : Math.Max(1, MostCurves / groups.Length);
        int[][] samples = [.. groups.Select(group => EvenSample(group, mostOfEach))];

        // Groups take turns, so that none is drawn wholly over another.
        var inTurns = new List<int>();
        for (int turn = 0; turn < mostOfEach; turn++)
        {
            inTurns.AddRange(samples.Where(sample => turn < sample.Length).Select(sample => sample[turn]));
        }

        return [.. inTurns];
    }

    /// <summary>A group's own mean if the model has one, or else the sum of the two factors' effects.</summary>
    /// <returns>Null if the result has neither.</returns>
    public IReadOnlyList<double>? FittedMean(AnovaResult result, CurveGroup group)
    {
        EffectCurve? MeanNamed(string name) => result.Means.FirstOrDefault(mean => mean.Name == name);

        string[] levelNames = LevelNames(result.Design, group);
        if (MeanNamed(levelNames.Length == 0 ? "baseline" : string.Join(':', levelNames)) is { } own)
        {
            return own.Mean;
        }

        if (ByColour is null || ByPanel is null || result.Design.HasInteraction(ByColour, ByPanel))
        {
            return null;
        }

        return MeanNamed(levelNames[0]) is { } first && MeanNamed(levelNames[1]) is { } second
            ? AdditiveMean(result, first, second)
            : null;
    }

    private static int[] EvenSample(int[] all, int most) =>
        all.Length <= most ? all : [.. Enumerable.Range(0, most).Select(i => all[(int)((long)i * all.Length / most)])];

    /// <summary>The sum of two levels' means, less the grand mean that both of them hold.</summary>
    private static double[] AdditiveMean(AnovaResult result, EffectCurve first, EffectCurve second)
    {
        EffectCurve[] levelsOfFirst = [.. result.Means.Where(mean => mean.Term == first.Term)];
        double[] sum = new double[first.Mean.Count];
        for (int t = 0; t < sum.Length; t++)
        {
            double grandMean = levelsOfFirst.Average(level => level.Mean[t]);
            sum[t] = first.Mean[t] + second.Mean[t] - grandMean;
        }

        return sum;
    }

    /// <summary>The names of a group's levels, in the order of the formula.</summary>
    private string[] LevelNames(Design design, CurveGroup group)
    {
        string NameOfLevel(Variable factor) =>
            StandardContrasts.LevelName(factor, factor == ByPanel ? group.Panel : group.Colour);

        return [.. design.Variables.Where(factor => factor == ByPanel || factor == ByColour).Select(NameOfLevel)];
    }
}

/// <summary>The curves that share a panel and a colour, given as a level of each factor.</summary>
internal readonly record struct CurveGroup(int Panel, int Colour);
