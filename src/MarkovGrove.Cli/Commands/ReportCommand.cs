namespace MarkovGrove.Cli;

/// <summary><c>mgrove report</c>: redraws a stored folder.</summary>
internal sealed class ReportCommand : Verb
{
    private readonly Option<string[]> contrasts;
    private readonly Option<string> equivalence;
    private readonly AxisFlags axes;
    private readonly Option<string> copyFolder;
    private readonly Option<bool> json;
    private readonly Option<string> threads;

    public ReportCommand()
        : base(
            name: "report",
            description: "Redraw the report of a stored folder, or add a contrast or a margin to it, "
                + "with no need of the input and no new fit.",
            example: "gait-results --contrast \"mean: (speed[2] + speed[3]) / 2 - speed[1]\""
        )
    {
        Command.Operand<string>("DIR", "A folder written by fit, compare, power, reliability, denoise, scan or merge");
        contrasts = Command.Contrasts();
        equivalence = Command.Equivalence();
        axes = new AxisFlags(Command);
        copyFolder = Command.Value("--out", "DIR", "Write to this folder, and leave the stored one as it is");
        json = Command.Json();
        threads = Command.Threads();
    }

    public override void Run(Invocation run)
    {
        string path = run.Operand;
        RequireFlagsApply(run, StoredFolder.Open(path));
        Work work = run.WorkOn(run.Whole(threads));
        string target = run.Text(copyFolder) ?? run.Screen.Reply?.OwnFolder ?? path;
        var destination = new Destination(run.Screen, target, Draws(run), run.Has(json));
        using OutputFolder folder = destination.Open(tables: [], inputs: []);

        // Opened again under the lock, since another run may have replaced the result before that was taken.
        StoredFolder stored = StoredFolder.Open(path);
        Committed redrawn = stored.Kind switch
        {
            NormStore.Kind => RedrawCompared(run, stored, folder, work),
            ScanStore.Kind => RedrawScan(run, stored, folder, work),
            DenoiseStore.Kind => RedrawDenoised(run, stored, folder, work),
            PowerStore.Kind => RedrawPower(run, stored, folder),
            ReliabilityStore.Kind => RedrawReliability(run, stored, folder),
            _ => RedrawFit(run, stored, folder, work),
        };
        destination.PrintOutcome(redrawn.Summary, redrawn.Warnings, redrawn.Print);
    }

    /// <summary>A client that names no folder only opens the result, which is left as it is.</summary>
    private bool Draws(Invocation run) => run.Has(copyFolder) || run.Screen.Reply is null;

    private void RequireFlagsApply(Invocation run, StoredFolder stored)
    {
        if (stored.Kind != AnovaStore.Kind && run.All(contrasts).Length > 0)
        {
            throw InputFile.Named(
                stored.Folder,
                $"The folder holds no fit, so it has no contrasts. Leave out {contrasts.Spelled()}."
            );
        }

        if (stored.Kind != AnovaStore.Kind && run.Has(equivalence))
        {
            throw InputFile.Named(
                stored.Folder,
                $"The folder holds no fit, so it has no contrasts. Leave out {equivalence.Spelled()}."
            );
        }

        if (stored.Kind is ScanStore.Kind or PowerStore.Kind && NewFlags(run) is [string flag, ..])
        {
            string option = Spelling.Name(flag[FlagNames.Prefix.Length..]);
            string held = stored.Kind == ScanStore.Kind ? "a scan" : "a power analysis";
            throw InputFile.Named(
                stored.Folder,
                $"The folder holds {held}, which draws no curves. Leave out {option}."
            );
        }
    }

    private Committed RedrawScan(Invocation run, StoredFolder stored, OutputFolder folder, Work work)
    {
        ScanRecord scan = ScanStore.Read(stored, work);
        Provenance provenance = stored.Read(Provenance.From);
        byte[] summary = Report.Commit(folder, scan, provenance, Draws(run), work);
        return new Committed(summary, scan.Warnings(), screen => Summaries.PrintFindings(screen, scan, provenance));
    }

    private Committed RedrawPower(Invocation run, StoredFolder stored, OutputFolder folder) =>
        PowerCommand.Commit(folder, PowerStore.Read(stored), stored.Read(Provenance.From), Draws(run));

    private Committed RedrawReliability(Invocation run, StoredFolder stored, OutputFolder folder)
    {
        ReliabilityResult result = ReliabilityStore.Read(stored);
        (string x, string y) = axes.Labels(run, result.LocationLabel, result.ValueLabel);
        result = result with { LocationLabel = x, ValueLabel = y };
        return ReliabilityCommand.Commit(folder, result, WithNewFlags(run, stored), Draws(run));
    }

    private Committed RedrawDenoised(Invocation run, StoredFolder stored, OutputFolder folder, Work work)
    {
        DenoiseResult result = DenoiseStore.Read(stored);
        result.Curves = axes.Labelled(run, result.Curves);
        byte[] summary = Report.Commit(folder, result, WithNewFlags(run, stored), Draws(run), work);
        return new Committed(summary, result.Warnings, screen => Summaries.PrintFindings(screen, result));
    }

    private Committed RedrawCompared(Invocation run, StoredFolder stored, OutputFolder folder, Work work)
    {
        NormResult result = NormStore.Read(stored);
        result.Individuals.Curves = [.. result.Individuals.Curves.Select(curves => axes.Labelled(run, curves))];
        return CompareCommand.Commit(folder, result, WithNewFlags(run, stored), Draws(run), work);
    }

    private Committed RedrawFit(Invocation run, StoredFolder stored, OutputFolder folder, Work work)
    {
        SignalsResult earlier = AnovaStore.Read(stored);
        foreach (AnovaResult fit in earlier.Fits)
        {
            Adapt(fit, run, work);
        }

        earlier.Signals.Curves = [.. earlier.Fits.Select(fit => fit.Curves)];
        SignalsResult result = earlier.WithContrasts(AddedContrasts(run), run.Screen, run.Cancellation);
        return Committed.Of(folder, result, WithNewFlags(run, stored), Draws(run), work);
    }

    /// <summary>Gives a stored fit this run's axis labels, margin and threads.</summary>
    private void Adapt(AnovaResult fit, Invocation run, Work work)
    {
        fit.Curves = axes.Labelled(run, fit.Curves);
        double? margin = run.Number(equivalence) ?? fit.Options.Equivalence;
        fit.Options = fit.Options with { Equivalence = margin, Threads = work.Threads };
        fit.Options.Validate();
    }

    private IEnumerable<Contrast> AddedContrasts(Invocation run) => run.All(contrasts).Select(Contrast.Parse);

    /// <summary>The record of the run, as it would be had this one's flags been given then.</summary>
    private Provenance WithNewFlags(Invocation run, StoredFolder stored) =>
        stored.Read(Provenance.From).With(NewFlags(run), repeatable: contrasts.Name);

    /// <summary>The flags that change the result, each followed by its value.</summary>
    private string[] NewFlags(Invocation run) => [.. run.FlagsExcept(copyFolder, json, threads)];
}
