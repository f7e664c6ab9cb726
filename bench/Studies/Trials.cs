namespace MarkovGrove.Bench;

/// <summary>Just the test of one term in a made-up study, with few resamples.</summary>
internal static class Trials
{
    public const int Resamples = 199;

    public static bool Rejects(NullStudy study, int seed, AnovaOptions? options = null)
    {
        bool isMean = study.Term == MeanTerm.Name;
        Layout layout = isMean
            ? MeanTerm.LayoutOf(study.Design, study.Curves.Count)
            : Layout.Of(study.Design, Coding.Sum, study.Curves.Count);
        int term = layout.Design.Terms.Index().First(pair => pair.Item.Name == study.Term).Index;
        AnovaOptions own = ((options ?? Settings.Options) with { Seed = seed }).Resolved();
        TestedStudy tested = TestedStudy.Of([study.Curves], layout, own, Work.Serial);
        return TermTest.PValue(tested, term, Resamples, Work.Serial) <= TermTest.Level;
    }

    public static bool Finds(EffectCase study, int seed, AnovaOptions? options = null) =>
        Rejects(new NullStudy(study.Curves, study.Design, study.Design.Terms[0].Name), seed, options);
}
