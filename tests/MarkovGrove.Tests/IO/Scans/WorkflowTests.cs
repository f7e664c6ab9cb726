namespace MarkovGrove.Tests;

/// <summary>The workflow on this machine alone, and its script for asking Slurm.</summary>
public sealed class WorkflowTests : ScanSandbox
{
    [Fact]
    public void TheScanIsRedoneExactlyWhenSomethingHasChanged()
    {
        Assert.Equal(0, Snakemake("group").Status);
        Check.Mentions(Snakemake("group").Error, "Nothing to be done");

        Directory.Delete(At("results"), recursive: true);
        Assert.Equal(0, Snakemake("group").Status);
        string first = Table("results");

        File.Copy(At("regions/r0.txt"), At("regions/r1.txt"), overwrite: true);
        Assert.Equal(0, Snakemake("group").Status);
        Succeed("direct", Scan);
        Assert.NotEqual(first, Table("results"));
        Assert.Equal(Table("direct"), Table("results"));
        Assert.Single(Directory.GetDirectories(At("results-shards")));

        Assert.NotEqual(0, Snakemake("gruop").Status);
    }

    [Theory]
    [InlineData("success", "COMPLETED")]
    [InlineData("failed", "BOOT_FAIL CANCELLED DEADLINE FAILED NODE_FAIL OUT_OF_MEMORY PREEMPTED REVOKED TIMEOUT")]
    [InlineData("running", "CONFIGURING COMPLETING PENDING RUNNING REQUEUE_FED REQUEUE_HOLD REQUEUED SUSPENDED")]
    [InlineData("running", "RESV_DEL_HOLD RESIZING SIGNALING SPECIAL_EXIT STAGE_OUT STOPPED")]
    public void EachOfSlurmsStatesIsTold(string answer, string states)
    {
        // The script is read by a shell whose squeue gives back the job's id as its state.
        const string Asking = "squeue() { echo \"${3#--jobs=}\"; }; . \"$0\"";
        string script = Path.Combine(Workflow, "slurm", "status.sh");
        string Told(string state) => Finish(StartProgram(Places.Program("sh"), ["-c", Asking, script, state])).Output;
        Assert.All(states.Split(' '), state => Assert.Equal($"{answer}\n", Told(state)));
    }

    private Outcome Snakemake(string formula) => Snakemake("regions", formula, Flags);
}
