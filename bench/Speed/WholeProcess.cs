namespace MarkovGrove.Bench;

/// <summary>The installed tool from start to exit, beside its peers' own processes.</summary>
internal static class WholeProcess
{
    /// <summary>The installed tool: the one given with --tool, or else mgrove on the path.</summary>
    public static string Tool => Settings.Text("--tool") ?? "mgrove";

    public static void Run()
    {
        Measure.Header("whole process", "peer", "MarkovGrove", "ratio");
        Study orthosis = RealStudies.Orthosis;
        string wide = Scratch.Csv("orthosis.csv", orthosis.Curves, orthosis.Table),
            knee = RealStudies.PathOf("knee-flexion.csv");
        Compare(
            "Orthosis from its text file, 500 draws, a contrast with bands; R grove",
            () => Peers.R("grove_fit.R", wide, 500, "Condition", "Subject"),
            "fit",
            RealStudies.PathOf("orthosis.txt"),
            "--time",
            "Time",
            "--value",
            "Moment",
            "--formula",
            "Condition + Subject",
            "--preset",
            "paper",
            "--transition",
            "additive",
            "--eta-kappa",
            "0.3",
            "--draws",
            "500",
            "--contrast",
            "orthosis: Condition[2] - Condition[1]"
        );
        Compare(
            "Knee flexion, `group * gender`, 999 permutations; spm1d on `group` alone",
            () => Peers.Python("spm1d_knee.py", knee),
            "fit",
            knee,
            "--formula",
            "group * gender"
        );
    }

    public static void Start(params string[] arguments)
    {
        (int status, _, string error) = Peers.Run(Tool, arguments);
        InputException.Require(
            status == 0,
            $"{Tool} failed ({error.Trim()}). Install it as the README says, or name it with --tool."
        );
    }

    private static void Compare(string name, Func<double[][]?> peer, params string[] arguments)
    {
        double ours = Measure.Warm(() => Start([.. arguments, "--no-report", "--out", Scratch.At("results")]), 1, 11);
        double? theirs = peer() is null ? null : Measure.Warm(() => peer(), 0);
        Measure.Row(name, Measure.Time(theirs), Measure.Time(ours), theirs / ours);
    }
}
