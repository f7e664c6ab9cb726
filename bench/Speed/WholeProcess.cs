namespace MarkovGrove.Bench;

/// <summary>Both builds of the tool from start to exit, and the Python package, beside their peers.</summary>
internal static class WholeProcess
{
    private const string Permutations = "999";

    private static string KneeFile => RealStudies.PathOf("knee-flexion.csv");

    public static void Run()
    {
        Measure.Header("whole process", "peer", "native", "ratio", ".NET tool", "ratio");
        OrthosisBesideGrove();
        KneeBesideSpm1d();
        KneeInPython();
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

    private static void KneeBesideSpm1d() =>
        Compare(
            $"Knee flexion, `group * gender`, {Permutations} permutations; spm1d on `group` alone",
            peer: () => Peers.Python("spm1d_knee.py", KneeFile),
            ["fit", KneeFile, "--formula", "group * gender", "--permutations", Permutations]
        );

    private static void KneeInPython()
    {
        static double? Seconds(params string[] call) =>
            Peers.Python("knee_in_python.py", [KneeFile, Permutations, .. call])?[0][0];

        Measure.Header(
            $"knee flexion in Python, {Permutations} permutations",
            "spm1d on `group`",
            "`markovgrove.fit`",
            "ratio"
        );
        double? theirs = Seconds("spm1d");
        foreach (string formula in new[] { "group", "group * gender" })
        {
            double? ours = Builds.Native is { } native ? Seconds("markovgrove", formula, native) : null;
            Measure.Row($"`{formula}`", Measure.Time(theirs), Measure.Time(ours), theirs / ours);
        }
    }

    private static void Compare(string name, Func<double[][]?> peer, string[] arguments)
    {
        string[] command = [.. arguments, "--no-report", "--out", Scratch.At("results")];
        double? Seconds(string? tool) =>
            tool is null ? null : Measure.Warm(() => Builds.Run(tool, command), seconds: 1, atLeast: 11);

        double? native = Seconds(Builds.Native);
        double? jit = Seconds(Builds.Jit);
        bool isPeerInstalled = peer() is not null;
        double? theirs = isPeerInstalled ? Measure.Warm(() => peer(), seconds: 0) : null;
        Measure.Row(name, Measure.Time(theirs), Measure.Time(native), theirs / native, Measure.Time(jit), theirs / jit);
    }
}
