namespace MarkovGrove.Cli;

/// <summary>What <c>fit</c> reads: a file or one region of it, and a formula with any chosen candidate.</summary>
internal sealed record FitInput(string File, ReadOptions Layout, string Formula, string? Subject)
{
    // Read once, since it may be a pipe.
    private CandidateFile? candidates;

    // Those of the region, if it was read from tracks.
    private IReadOnlyList<Candidate>? ofRegion;

    public TracksChoice? Tracks { get; init; }

    public RegionChoice? Region { get; init; }

    public CandidateChoice? Candidate { get; init; }

    /// <summary>The label that names the signals, if there are several.</summary>
    public string? Signals { get; init; }

    public Study ReadStudy(Invocation run)
    {
        if (Tracks is not null)
        {
            return ReadTracks(Tracks, run.Cancellation);
        }

        using RegionSource source = RegionSource.For(
            Formula,
            Subject,
            Layout,
            hasCandidates: Candidate is not null,
            Signals
        );
        if (Region is not { } region)
        {
            return InputFile.Reading(File, () => StudyOf(source.ReadFile(File, run.Cancellation)));
        }

        string[] spellings = [region.Name, DesignTable.Tidy(region.Name)];
        if (region.Column is { } by)
        {
            source.AddParts(
                File,
                by,
                keep: (name, _) => spellings.Contains(name),
                Path.GetTempPath(),
                run.Cancellation
            );
        }
        else if (!source.TryAddSignals(File, run.Cancellation))
        {
            throw InputFile.Named(
                File,
                $"There are no signals for {Spelling.Name(nameof(Region))} to name. "
                    + $"Add {Spelling.Name(nameof(ScanJob.By))}, with the regions' column."
            );
        }

        InputFile.Reading(File, () => source.RequireKnownValues(run.Cancellation));
        string[] chosen = [.. source.Names.Where(source.IsChosen)];
        if (Array.Find(spellings, chosen.Contains) is not { } wanted)
        {
            string names = Words.QuotedList(chosen);
            throw InputFile.Named(File, $"There is no region {Words.Quote(region.Name)}. Use one of {names}.");
        }

        return InputFile.Reading(File, () => StudyOf(source.Read(wanted, run.Cancellation)));
    }

    /// <summary>The study's curves as observations; null if no label of signals was given.</summary>
    public SignalSet? SignalsOf(Study study) =>
        Signals is null
            ? null
            : InputFile.Reading(File, () => ChosenSignals.Gather(study.Content, Signals, Formula, Subject, Layout));

    /// <summary>The design of the curves or, given signals, of their observations.</summary>
    public Design DesignOf(Study study, SignalSet? signals)
    {
        DesignTable table = signals?.Table ?? study.Table;
        if (Candidate is null)
        {
            return InputFile.Reading(Layout.DesignFile ?? File, () => new Design(Formula, table, Subject));
        }

        Candidate chosen = ofRegion is null
            ? CandidatesOf(Candidate).Named(Candidate.Name, study.Content, Observed(study, signals))
            : Among(ofRegion, Candidate);
        if (CandidateDesign.Imputed(chosen) is not { } values)
        {
            throw InputFile.Named(Candidate.File, $"Candidate {Words.Quote(chosen.Name)} is constant. Choose another.");
        }

        return CandidateDesign.Parse(Formula).With(table, values, Subject);
    }

    private static ObservedCurves? Observed(Study study, SignalSet? signals) =>
        signals is null ? null : new ObservedCurves(study.Content, signals);

    private static Candidate Among(IReadOnlyList<Candidate> own, CandidateChoice choice)
    {
        string remedy =
            own.Count > 0
                ? $"Use one of {Words.QuotedList(own.Select(candidate => candidate.Name))}"
                : $"It has none; raise {Spelled.Window}, or lower {Spelling.Name(nameof(GenomeOptions.MinMaf))}";
        return own.FirstOrDefault(candidate => candidate.Name == choice.Name)
            ?? throw InputFile.Named(choice.File, $"The region has no candidate {Words.Quote(choice.Name)}. {remedy}.");
    }

    private Study ReadTracks(TracksChoice tracks, CancellationToken cancellation)
    {
        var request = new GenomeRequest(File, tracks.Regions, Formula, tracks.Options, Layout)
        {
            Subject = Subject,
            Signals = Signals,
        };
        using GenomeSource source = GenomeSource.Open(request, cancellation);
        GenomeRegion region = source.Read(tracks.Name);
        ofRegion = region.Data.Candidates;
        return new Study(region.Study);
    }

    private Study StudyOf(LabelledCurves curves)
    {
        var study = new Study(curves);
        return Candidate is null
            ? study
            : new Study(CandidatesOf(Candidate).Noted(curves, Observed(study, SignalsOf(study))));
    }

    private CandidateFile CandidatesOf(CandidateChoice choice) =>
        candidates ??= CandidateFile.Read(choice.File, mapPath: null, Layout);
}
