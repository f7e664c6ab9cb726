namespace MarkovGrove.Cli;

/// <summary>The commands that analyse, in the order that the help lists them.</summary>
internal static class Verbs
{
    /// <summary>Each is made only when it is reached.</summary>
    public static IEnumerable<Verb> All()
    {
        yield return new FitCommand();
        yield return new InspectCommand();
        yield return new PowerCommand();
        yield return new CompareCommand();
        yield return new ReliabilityCommand();
        yield return new DenoiseCommand();
        yield return new ScanCommand();
        yield return new MergeCommand();
        yield return new ReportCommand();
        yield return new SimulateCommand();
    }
}
