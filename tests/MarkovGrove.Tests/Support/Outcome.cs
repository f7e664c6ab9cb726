namespace MarkovGrove.Tests;

/// <summary>The exit status of a run, and what it wrote to its two streams.</summary>
internal sealed record Outcome(int Status, string Output, string Error);
