namespace MarkovGrove.Cli;

/// <summary>What a command has to say once it has written its folder.</summary>
/// <param name="Summary">The folder's summary.json.</param>
/// <param name="Warnings">The result's warnings.</param>
/// <param name="Print">Prints the findings for people.</param>
internal sealed record Committed(byte[] Summary, IEnumerable<string> Warnings, Action<Screen> Print)
{
    public static Committed Of(
        OutputFolder folder,
        SignalsResult result,
        Provenance provenance,
        bool withReport,
        Work work
    )
    {
        byte[] summary = Report.Commit(folder, result, provenance, withReport, work);
        return new Committed(summary, result.Warnings, screen => Summaries.PrintFindings(screen, result));
    }
}
