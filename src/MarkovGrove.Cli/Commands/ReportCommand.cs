namespace MarkovGrove.Cli;

/// <summary><c>mgrove report</c>: redraws a stored folder.</summary>
internal sealed class ReportCommand : Verb
{
    private readonly Argument<string> stored;
    private readonly Option<string[]> contrasts;
    private readonly AxisFlags axes;
    private readonly Option<string> copy,
        threads;
    private readonly Option<bool> json;

    public ReportCommand()
        : base(
            "report",
            "Redraw the report of a stored folder, or add a contrast to it, with no need of the input and no new fit.",
            "gait-results --contrast \"mean: (speed[2] + speed[3]) / 2 - speed[1]\""
        )
    {
        stored = Command.Operand<string>("DIR", "A folder written by fit, denoise, scan or merge");
        (contrasts, axes) = (Command.Contrasts(), new(Command));
        (copy, json, threads) = (
            Command.Value("--out", "DIR", "Write to this folder, and leave the stored one as it is"),
            Command.Json(),
            Command.Threads()
        );
    }

    public override void Run(Invocation run)
    {
        string source = run.Parsed.GetRequiredValue(stored),
            folder = run.Text(copy) ?? source;
        (string kind, Provenance provenance) = ResultFolder.ReadSummary(source, summary =>
            (summary.Text("kind"), Provenance.From(summary))
        );
        InputException.Require(
            kind == AnovaStore.Kind || run.All(contrasts).Length == 0,
            $"{source}: The folder holds no fit, so it has no contrasts. Leave out --contrast."
        );
        if (kind != ScanStore.Kind)
            provenance = provenance.With([.. run.FlagsExcept(copy, json, threads)], repeatable: contrasts.Name);
        Work work = run.Work(run.Whole(threads));
        using var results = new OutputFolder(folder, [Report.FileName], []);
        byte[] summary;
        if (kind == ScanStore.Kind)
        {
            summary = Report.Commit(results, ScanStore.Read(source), provenance, withReport: true, work);
        }
        else if (kind == DenoiseStore.Kind)
        {
            DenoiseResult denoised = ResultFolder.OpenDenoised(source);
            denoised.Curves = axes.Apply(run, denoised.Curves);
            summary = Report.Commit(results, denoised, provenance, withReport: true, work);
        }
        else
        {
            AnovaResult fit = ResultFolder.OpenAnova(source);
            (fit.Curves, fit.Options) = (axes.Apply(run, fit.Curves), fit.Options with { Threads = work.Threads });
            fit = fit.WithContrasts(run.All(contrasts).Select(Contrast.Parse), run.Screen, run.Cancellation);
            summary = Report.Commit(results, fit, provenance, withReport: true, work);
            if (!run.Has(json))
                Summaries.Findings(run.Screen, fit);
            run.Screen.Warn(fit.Warnings);
        }

        if (run.Has(json))
            run.Screen.Json(summary);
        else
            Summaries.Files(run.Screen, folder, withReport: true);
    }
}
