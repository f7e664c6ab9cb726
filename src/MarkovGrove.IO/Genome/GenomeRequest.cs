namespace MarkovGrove.IO;

/// <summary>What is asked of a genome's files.</summary>
/// <param name="Tracks">The folder of bigWig files.</param>
/// <param name="Regions">The BED file.</param>
/// <param name="Formula">The formula.</param>
/// <param name="Options">The bins and the candidates.</param>
/// <param name="Layout">The design, the choice of samples and any transform.</param>
internal sealed record GenomeRequest(
    string Tracks,
    string Regions,
    string Formula,
    GenomeOptions Options,
    ReadOptions Layout
)
{
    public string? Subject { get; init; }

    /// <summary>The label of the signals that are tested together in each region.</summary>
    public string? Signals { get; init; }

    /// <summary>The VCF file; null if there are no candidates, or they are in a table.</summary>
    public string? Variants => Options.Window is null ? null : Options.Candidates;

    /// <summary>The labels that every sample needs.</summary>
    public string[] NeededLabels()
    {
        bool IsInFiles(string name) => Options.Candidates is null || !CandidateDesign.IsPlaceholder(name);
        IEnumerable<string> ofModel = ReadRequest.LabelsFor(Formula, Subject, Layout).Where(IsInFiles);
        return [.. ofModel, .. ChosenSignals.Labels(Signals, Formula, Subject)];
    }

    /// <summary>Refuses options that are out of range, or that do not go with tracks or with each other.</summary>
    public void Validate()
    {
        RefuseLayoutsOfTables();
        RequireWithin(nameof(Options.Bin), Options.Bin, least: 1, Limits.Bases);
        InputException.Require(
            !Options.ScaleByTotal || Layout.LibrarySize is null,
            $"{Spelling.Name(nameof(Options.ScaleByTotal))} and {Spelling.Name(nameof(Layout.LibrarySize))} "
                + "would both scale the tracks. Keep one."
        );
        ValidateCandidates();
    }

    private static void RequireWithin(string option, long bases, long least, long most) =>
        InputException.Require(
            bases >= least && bases <= most,
            $"{Spelling.Name(option)} is out of range. Give from {least} to {Words.Count(most, "base")}."
        );

    private static void Refuse(bool isGiven, string option, string reason)
    {
        if (isGiven)
        {
            throw new InputException($"{Spelling.Name(option)} {reason}.");
        }
    }

    private void ValidateCandidates()
    {
        string needsCandidates = $"needs {Spelling.Name(nameof(Options.Candidates))}. Add it";
        string needsVariants =
            $"is for a VCF file. Add {Spelling.Name(nameof(Options.Candidates))} "
            + $"and {Spelling.Name(nameof(Options.Window))}, or leave it out";
        Refuse(Options is { Window: not null, Candidates: null }, nameof(Options.Window), needsCandidates);
        Refuse(Options is { CandidateMap: not null, Candidates: null }, nameof(Options.CandidateMap), needsCandidates);
        Refuse(Options is { MinMaf: not null, Window: null }, nameof(Options.MinMaf), needsVariants);
        Refuse(Options is { KeepFiltered: true, Window: null }, nameof(Options.KeepFiltered), needsVariants);
        Refuse(
            Options is { CandidateMap: not null, Window: not null },
            nameof(Options.CandidateMap),
            $"does not go with {Spelling.Name(nameof(Options.Window))}, which chooses variants by place. Leave it out"
        );
        Refuse(Options.MinMaf is not (null or (>= 0 and <= 0.5)), nameof(Options.MinMaf), "must be from 0 to 0.5");
        RequireWithin(nameof(Options.Window), Options.Window ?? 0, least: 0, Limits.Bases);
        if (Options.Candidates is not null)
        {
            _ = CandidateDesign.Parse(Formula);
        }
    }

    private void RefuseLayoutsOfTables()
    {
        const string ForTables = "is for a table of curves, and these are tracks. Leave it out";
        Refuse(Layout.Time is not null, nameof(Layout.Time), ForTables);
        Refuse(Layout.Value is not null, nameof(Layout.Value), ForTables);
        Refuse(Layout.Curve is not null, nameof(Layout.Curve), ForTables);
        Refuse(Layout.Transpose, nameof(Layout.Transpose), ForTables);
        Refuse(Layout.Sheet is not null, nameof(Layout.Sheet), ForTables);
        Refuse(Layout.Table is not null, nameof(Layout.Table), ForTables);
        Refuse(Layout.Variable is not null, nameof(Layout.Variable), ForTables);
        Refuse(Layout.Header is not null, nameof(Layout.Header), ForTables);
        Refuse(Layout.Separator is not null, nameof(Layout.Separator), ForTables);
        Refuse(Layout.DateOrder is not null, nameof(Layout.DateOrder), ForTables);
        Refuse(
            Layout.Range is not null,
            nameof(Layout.Range),
            "does not go with tracks. Narrow the BED file's regions"
        );
        Refuse(
            Layout.Resample is not null,
            nameof(Layout.Resample),
            $"does not go with tracks. For fewer points, use {Spelling.Name(nameof(Options.Bin))}"
        );
    }
}
