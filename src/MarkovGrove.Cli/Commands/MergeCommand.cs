namespace MarkovGrove.Cli;

/// <summary><c>mgrove merge</c>: the shards of a scan as one.</summary>
internal sealed class MergeCommand : Verb
{
    private readonly Argument<string[]> shards;
    private readonly OutputFlags output;

    public MergeCommand()
        : base(
            "merge",
            "Join the shards of a scan, and compute q-values over them all.",
            "shard-1 shard-2 shard-3 --out scan"
        )
    {
        shards = Command.Operand<string[]>("DIR", "The output folder of every shard");
        shards.Arity = ArgumentArity.OneOrMore;
        output = new(Command, needsFolder: true);
    }

    public override void Run(Invocation run)
    {
        string[] folders = run.Parsed.GetRequiredValue(shards);
        string folder = run.Text(output.Out)!;
        using OutputFolder results = output.Open(
            run,
            folder,
            ScanStore.Files,
            folders.Select(shard => Path.Combine(shard, ScanStore.State))
        );
        ScanRecord scan = ScanStore.Merge(folders);
        Provenance provenance = ResultFolder.ReadSummary(folders[0], Provenance.From).Without("--shard");
        output.Finish(
            run,
            folder,
            Report.Commit(results, scan, provenance, !run.Has(output.NoReport), run.Work(null)),
            scan.Warnings(),
            () => Summaries.Findings(run.Screen, scan, provenance)
        );
    }
}
