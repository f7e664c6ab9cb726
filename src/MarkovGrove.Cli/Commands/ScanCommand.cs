namespace MarkovGrove.Cli;

/// <summary><c>mgrove scan</c>: the same question of many regions.</summary>
internal sealed class ScanCommand : Verb
{
    private readonly Argument<string> source;
    private readonly TermFlags terms;
    private readonly RegionFlags regions;
    private readonly Option<string> map,
        shard;
    private readonly Option<bool> restart;
    private readonly OutputFlags output;
    private readonly InputFlags input;
    private readonly ModelFlags model;

    public ScanCommand()
        : base(
            "scan",
            "Test many regions or channels, with q-values over them all. A stopped scan resumes when it is run again.",
            "regions/ --design people.csv --formula \"candidate + sex\" --candidates snps.txt --out scan"
        )
    {
        source = Command.Operand<string>("INPUT", "A folder with a file for each region, or one file");
        terms = new(
            Command,
            "The most resamples, which only strong regions get; 0 for no test [default: 9999; paper: 0]"
        );
        regions = new(Command);
        map = Command.Value(
            "--region-candidates",
            "FILE",
            "A table of region and candidate: which to test where [default: all everywhere]"
        );
        shard = Command.Value("--shard", "I/N", "Do only part I of N, counting from 1; mgrove merge joins the parts");
        restart = Command.Switch("--restart", "Discard the scan that the output folder holds");
        (output, input) = (new(Command, needsFolder: true), new(Command));
        model = new(Command, "la4", "by-scale; paper: pooled", bands: false);
    }

    public override void Run(Invocation run)
    {
        string path = run.Parsed.GetRequiredValue(source),
            folder = run.Text(output.Out)!;
        var job = new ScanJob(path, terms.Formula(run), terms.Read(run, model.Read<AnovaOptions>(run)), input.Read(run))
        {
            Subject = terms.Subject(run),
            By = run.Text(regions.By),
            Candidates = run.Text(regions.Candidates),
            CandidateMap = run.Text(map),
            Shard = Shard(run.Text(shard) ?? "1/1"),
            Restart = run.Has(restart),
        };
        OutputFolder Open() =>
            output.Open(run, folder, ScanStore.Files, [path, run.Text(model.Hyper), .. job.SideFiles]);
        Open().Dispose();
        InputException.Require(
            Path.GetRelativePath(path, folder) != ".",
            "The results would be taken for regions. Give --out a folder other than the input."
        );

        var provenance = Provenance.None with
        {
            Command =
            [
                Command.Name,
                path,
                .. run.FlagsExcept(output.Out, output.Json, output.NoReport, model.Threads, restart),
            ],
        };
        Work work = run.Work(job.Options.Threads);
        job.Run(folder, Save, run.Screen.Note, work, run.Cancellation);

        void Save(ScanRecord scan)
        {
            using OutputFolder results = Open();
            output.Finish(
                run,
                folder,
                Report.Commit(results, scan, provenance, !run.Has(output.NoReport), work),
                scan.Warnings(),
                () => Summaries.Findings(run.Screen, scan, provenance)
            );
        }
    }

    private static (int Index, int Count) Shard(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, out int index)
        && int.TryParse(second, out int count)
        && index >= 1
        && index <= count
            ? (index, count)
            : throw new InputException($"--shard is {Words.Quote(text)}. Give I/N with I from 1 to N, such as 2/8.");
}
