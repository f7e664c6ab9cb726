namespace MarkovGrove.Bench;

/// <summary>The installed tool from start to exit, beside its peers' own processes.</summary>
internal static class WholeProcess
{
    /// <summary>The installed tool: the one given with --tool, or else mgrove on the path.</summary>
    public static string Tool => Settings.Text("--tool") ?? "mgrove";

    public static void Run()
    {
        Measure.Header("whole process", "peer", "MarkovGrove", "ratio");
        OrthosisBesideGrove();
        KneeBesideSpm1d();
    }

    public static void Start(params string[] arguments)
    {
        ProcessOutcome outcome = Peers.Run(Tool, arguments);
        InputException.Require(
            outcome.Status == 0,
            $"{Tool} failed ({outcome.Error.Trim()}). Install it as the README says, or name it with --tool."
        );
    }

    private static void OrthosisBesideGrove()
    {
        const string Draws = "500";
        Study orthosis = RealStudies.Orthosis;
        string wideFile = Scratch.Csv("orthosis.csv", orthosis.Curves, orthosis.Table);
        string[] data = [RealStudies.PathOf("orthosis.txt"), "--time", "Time", "--value", "Moment"];
        string[] likeGrove = ["--preset", "paper", "--transition", "additive", "--eta-kappa", "0.3"];
        string[] bands = ["--draws", Draws, "--contrast", "orthosis: Condition[2] - Condition[1]"];
        Compare(
            $"Orthosis from its text file, {Draws} draws, a contrast with bands; R grove",
            peer: () => Peers.R("grove_fit.R", wideFile, Draws, "Condition", "Subject"),
            ["fit", .. data, "--formula", "Condition + Subject", .. likeGrove, .. bands]
        );
    }

    private static void KneeBesideSpm1d()
    {
        string file = RealStudies.PathOf("knee-flexion.csv");
        Compare(
            "Knee flexion, `group * gender`, 999 permutations; spm1d on `group` alone",
            peer: () => Peers.Python("spm1d_knee.py", file),
            ["fit", file, "--formula", "group * gender"]
        );
    }

    private static void Compare(string name, Func<double[][]?> peer, string[] arguments)
    {
        string[] command = [.. arguments, "--no-report", "--out", Scratch.At("results")];
        double ours = Measure.Warm(() => Start(command), seconds: 1, atLeast: 11);
        bool isPeerInstalled = peer() is not null;
        double? theirs = isPeerInstalled ? Measure.Warm(() => peer(), seconds: 0) : null;
        Measure.Row(name, Measure.Time(theirs), Measure.Time(ours), theirs / ours);
    }
}
