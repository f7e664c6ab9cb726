namespace MarkovGrove;

/// <summary>The power of a planned study at several sizes.</summary>
public sealed class PowerResult
{
    internal PowerResult() { }

    /// <summary>The power of each planned term.</summary>
    public IReadOnlyList<TermPower> Terms { get; internal init; } = [];

    /// <summary>The options that were used.</summary>
    public PowerOptions Options { get; internal init; } = new();

    /// <summary>The formula of the planned study.</summary>
    public string Formula { get; internal init; } = "";

    /// <summary>The groups of the planned study: one for each combination of its between-subject factors.</summary>
    public int Groups { get; internal init; }

    /// <summary>The conditions under which each subject is measured.</summary>
    public int Conditions { get; internal init; }

    /// <summary>The pilot's subjects that were used; without repeated measures, its curves.</summary>
    public int PilotSubjects { get; internal init; }

    /// <summary>Reasons for care.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>One of <see cref="TestVersions"/>.</summary>
    internal int TestVersion { get; init; } = TestVersions.Current;
}
