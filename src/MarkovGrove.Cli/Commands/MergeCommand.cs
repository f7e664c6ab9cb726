namespace MarkovGrove.Cli;

/// <summary><c>mgrove merge</c>: the shards of a scan as one.</summary>
internal sealed class MergeCommand : Verb
{
    private readonly OutputFlags output;

    public MergeCommand()
        : base(
            name: "merge",
            description: "Join the shards of a scan, and compute q-values over them all.",
            example: "shard-1 shard-2 shard-3 --out scan"
        )
    {
        Command.Operand<string[]>("DIR", "The output folder of every shard").Arity = ArgumentArity.OneOrMore;
        output = new OutputFlags(Command, needsFolder: true);
    }

    public override void Run(Invocation run)
    {
        string[] shards = run.Given.Operands;
        Destination destination = output.Read(run);
        IEnumerable<string> inputFiles = shards.Select(shard => Path.Combine(shard, ScanStore.State));
        using OutputFolder folder = destination.Open(ScanStore.Files, inputFiles);

        Work work = run.WorkOn(threads: null);
        ScanRecord scan = ShardMerge.Of(shards, work);
        Provenance provenance = StoredFolder
            .Open(shards[0])
            .Read(Provenance.From)
            .Without(FlagNames.Of(nameof(ScanJob.Shard)));
        byte[] summary = Report.Commit(folder, scan, provenance, destination.WithReport, work);
        destination.PrintOutcome(summary, scan.Warnings(), screen => Summaries.PrintFindings(screen, scan, provenance));
    }
}
