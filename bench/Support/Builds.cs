namespace MarkovGrove.Bench;

/// <summary>What a run of the tool cost.</summary>
internal sealed record Cost(double Seconds, double ProcessorSeconds, double PeakMegabytes);

/// <summary>The installed builds of the tool. Each is null if it is not there.</summary>
internal static class Builds
{
    /// <summary>The .NET tool: the one given with --tool, or else mgrove on the path.</summary>
    public static string Tool => Settings.Text("--tool") ?? "mgrove";

    public static string? Jit => IfInstalled(Tool);

    /// <summary>The native executable: the one given with --native, or else where docs/install.md puts it.</summary>
    public static string? Native =>
        IfInstalled(Path.GetFullPath(Settings.Text("--native") ?? "artifacts/mgrove/mgrove"));

    /// <summary>The tool of an earlier release, given with --earlier.</summary>
    public static string? Earlier => Settings.Text("--earlier") is { } tool ? IfInstalled(tool) : null;

    public static void Run(string tool, params string[] arguments)
    {
        ProcessOutcome outcome = Peers.Run(tool, arguments);
        InputException.Require(
            outcome.Status == 0,
            $"{tool} failed ({outcome.Error.Trim()}). Install it as the README says, or name it with --tool."
        );
    }

    /// <summary>Runs a build under GNU time.</summary>
    public static Cost CostOf(string tool, string[] arguments)
    {
        ProcessOutcome timed = Peers.Run("time", ["-f", "%e %U %S %M", tool, .. arguments]);
        InputException.Require(
            timed.Status == 0,
            $"{tool} failed ({timed.Error.Trim()}). This needs GNU time, and the installed tool or --tool."
        );

        double[] measured = Peers.Numbers(timed.Error.TrimEnd().Split('\n')[^1]);
        return new Cost(
            Seconds: measured[0],
            ProcessorSeconds: measured[1] + measured[2],
            PeakMegabytes: measured[3] / 1000
        );
    }

    private static string? IfInstalled(string tool) => Peers.Run(tool, ["--version"]).Status == 0 ? tool : null;
}
