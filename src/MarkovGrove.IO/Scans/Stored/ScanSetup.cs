namespace MarkovGrove.IO;

/// <summary>All that a scan's folder records besides its regions.</summary>
/// <param name="Identity">Which scan, and which part.</param>
/// <param name="Question">What was asked of each region.</param>
/// <param name="Signals">The label of the signals that were tested together, if any were.</param>
/// <param name="InputWarnings">Warnings about the input as a whole.</param>
internal sealed record ScanSetup(
    ScanIdentity Identity,
    ScanQuestion Question,
    string? Signals,
    IReadOnlyList<string> InputWarnings
)
{
    /// <summary>One of <see cref="TestVersions"/>.</summary>
    public int TestVersion { get; init; } = TestVersions.Current;
}
