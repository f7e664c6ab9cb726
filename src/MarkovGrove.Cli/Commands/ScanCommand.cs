namespace MarkovGrove.Cli;

/// <summary><c>mgrove scan</c>: the same question of many regions.</summary>
internal sealed class ScanCommand : Verb
{
    private readonly TermFlags terms;
    private readonly RegionFlags regions;
    private readonly Option<string> candidateMap;
    private readonly Option<bool> refitAll;
    private readonly Option<string> shard;
    private readonly Option<bool> restart;
    private readonly OutputFlags output;
    private readonly InputFlags input;
    private readonly ModelFlags model;

    public ScanCommand()
        : base(
            name: "scan",
            description: "Test many regions or channels, with q-values over them all. "
                + "A stopped scan resumes when it is run again.",
            example: "regions/ --design people.csv --formula \"candidate + sex\" --candidates snps.txt --out scan"
        )
    {
        Command.Operand<string>(
            "INPUT",
            "A folder with a file for each region, one file, or a folder of bigWig tracks"
        );
        terms = new TermFlags(
            Command,
            "The most resamples, which only strong regions get; 0 for no test [default: 9999; paper: 0]"
        );
        regions = new RegionFlags(Command);
        candidateMap = Command.Value(
            "--region-candidates",
            "FILE",
            "A table of region and candidate: which to test where [default: all everywhere]"
        );
        refitAll = Command.Switch("--refit-all", "Give each candidate a fit of its own; much slower");
        shard = Command.Value("--shard", "I/N", "Do only part I of N, counting from 1; mgrove merge joins the parts");
        restart = Command.Switch("--restart", "Discard the scan that the output folder holds");
        output = new OutputFlags(Command, needsFolder: true);
        input = new InputFlags(Command);
        model = ModelFlags.ForAnova(Command, withBands: false);
    }

    public override void Run(Invocation run)
    {
        ScanJob job = Job(run);
        Destination destination = output.Read(run);
        string?[] inputFiles = [job.Input, run.Text(model.Hyper), .. job.SideFiles];
        using OutputFolder folder = destination.Open(ScanStore.Files, inputFiles);
        RequireApart(job.Input, destination.Folder);

        string[] command = RecordedCommand(run, job.Input, omitted: [.. output.All, model.Threads, restart]);
        Provenance provenance = Provenance.Of(command);
        Work work = run.WorkOn(job.Options.Threads);
        job.Run(folder, WriteAndPrint, run.Screen.Note, work, run.Cancellation);

        void WriteAndPrint(ScanRecord scan)
        {
            byte[] summary = Report.Commit(folder, scan, provenance, destination.WithReport, work);
            destination.PrintOutcome(summary, scan.Warnings(), screen =>
                Summaries.PrintFindings(screen, scan, provenance)
            );
        }
    }

    private ScanJob Job(Invocation run)
    {
        AnovaOptions options = terms.AddTo(model.Read<AnovaOptions>(run), run) with { RefitAll = run.Has(refitAll) };
        return new ScanJob(run.Operand, terms.Formula(run), options, input.Read(run))
        {
            Subject = terms.Subject(run),
            Signals = terms.Signals(run),
            By = run.Text(regions.By),
            Candidates = run.Text(regions.Candidates),
            CandidateMap = run.Text(candidateMap),
            Regions = run.Text(regions.Genome.Regions),
            Genome = regions.Genome.Read(run),
            Shard = ParseShard(run.Text(shard) ?? "1/1"),
            Restart = run.Has(restart),
        };
    }

    private static void RequireApart(string input, string output) =>
        InputException.Require(
            input.Length == 0 || Path.GetRelativePath(input, output) != ".",
            $"The results would be taken for regions. Give {Spelled.Folder} a folder other than the input."
        );

    private ScanShard ParseShard(string text)
    {
        if (
            text.Split('/') is [string first, string second]
            && int.TryParse(first, out int index)
            && int.TryParse(second, out int count)
            && index >= 1
            && index <= count
        )
        {
            return new ScanShard(index, count);
        }

        throw new InputException(
            $"{shard.Spelled()} is {Words.Quote(text)}. Give I/N with I from 1 to N, such as 2/8."
        );
    }
}
