namespace MarkovGrove.Cli;

/// <summary><c>mgrove report</c>: redraws a stored folder.</summary>
internal sealed class ReportCommand : Verb
{
    private readonly Argument<string> storedOperand;
    private readonly Option<string[]> contrasts;
    private readonly AxisFlags axes;
    private readonly Option<string> copyFolder;
    private readonly Option<bool> json;
    private readonly Option<string> threads;

    public ReportCommand()
        : base(
            name: "report",
            description: "Redraw the report of a stored folder, or add a contrast to it, "
                + "with no need of the input and no new fit.",
            example: "gait-results --contrast \"mean: (speed[2] + speed[3]) / 2 - speed[1]\""
        )
    {
        storedOperand = Command.Operand<string>("DIR", "A folder written by fit, denoise, scan or merge");
        contrasts = Command.Contrasts();
        axes = new AxisFlags(Command);
        copyFolder = Command.Value("--out", "DIR", "Write to this folder, and leave the stored one as it is");
        json = Command.Json();
        threads = Command.Threads();
    }

    public override void Run(Invocation run)
    {
        StoredRun stored = ReadStored(run);
        Work work = run.WorkOn(run.Whole(threads));
        string target = run.Text(copyFolder) ?? stored.Folder;
        using OutputFolder folder = OutputFolder.Open(target, expected: [Report.FileName], inputFiles: []);

        byte[] summary = stored.Kind switch
        {
            ScanStore.Kind => RedrawScan(stored, folder, work),
            DenoiseStore.Kind => RedrawDenoised(run, stored, folder, work),
            _ => RedrawFit(run, stored, folder, work),
        };

        if (run.Has(json))
        {
            run.Screen.Json(summary);
        }
        else
        {
            Summaries.PrintFiles(run.Screen, target, withReport: true);
        }
    }

    private StoredRun ReadStored(Invocation run)
    {
        string path = run.Operand(storedOperand);
        StoredRun stored = StoredFolder.ReadSummary(path, summary => new StoredRun(
            path,
            summary.Text("kind"),
            Provenance.From(summary)
        ));
        if (stored.Kind != AnovaStore.Kind && run.All(contrasts).Length > 0)
        {
            throw new InputException($"{path}: The folder holds no fit, so it has no contrasts. Leave out --contrast.");
        }

        return stored;
    }

    private static byte[] RedrawScan(StoredRun stored, OutputFolder folder, Work work) =>
        Report.Commit(folder, ScanStore.Read(stored.Folder), stored.Provenance, withReport: true, work);

    private byte[] RedrawDenoised(Invocation run, StoredRun stored, OutputFolder folder, Work work)
    {
        DenoiseResult result = ResultFolder.OpenDenoised(stored.Folder);
        result.Curves = axes.Labelled(run, result.Curves);
        return Report.Commit(folder, result, WithNewFlags(run, stored.Provenance), withReport: true, work);
    }

    private byte[] RedrawFit(Invocation run, StoredRun stored, OutputFolder folder, Work work)
    {
        AnovaResult earlier = ResultFolder.OpenAnova(stored.Folder);
        earlier.Curves = axes.Labelled(run, earlier.Curves);
        earlier.Options = earlier.Options with { Threads = work.Threads };
        IEnumerable<Contrast> added = run.All(contrasts).Select(Contrast.Parse);
        AnovaResult result = earlier.WithContrasts(added, run.Screen, run.Cancellation);

        byte[] summary = Report.Commit(folder, result, WithNewFlags(run, stored.Provenance), withReport: true, work);
        if (!run.Has(json))
        {
            Summaries.PrintFindings(run.Screen, result);
        }

        run.Screen.Warn(result.Warnings);
        return summary;
    }

    /// <summary>The record of the run, as it would be had this one's contrasts and labels been given then.</summary>
    private Provenance WithNewFlags(Invocation run, Provenance provenance) =>
        provenance.With([.. run.FlagsExcept(copyFolder, json, threads)], repeatable: contrasts.Name);

    private sealed record StoredRun(string Folder, string Kind, Provenance Provenance);
}
