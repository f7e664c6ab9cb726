using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace MarkovGrove.Tests;

/// <summary>The workflow on a one-node Slurm of the test's own, which listens only on loopback.</summary>
public sealed class SlurmTests : ScanSandbox
{
    [Fact]
    public void TheWorkflowRetriesAFailedJobAndGivesTheSameTable()
    {
        Places.Need(OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess, "root on Linux, to start Slurm");
        string snakemake = Places.Program("snakemake");
        string controller = Places.Program("slurmctld");
        string node = Places.Program("slurmd");
        (string, string) settings = ("SLURM_CONF", Write("slurm/slurm.conf", Configuration()));
        string tool = ToolScript($"""case "$*" in *"--shard 2/3"*) mkdir '{At("failed-once")}' && exit 1 ;; esac""");
        var config = new JsonObject
        {
            ["input"] = "regions",
            ["formula"] = "~ group",
            ["arguments"] = new JsonArray([.. Flags.Select(flag => (JsonNode)flag)]),
            ["out"] = "cluster",
            ["shards"] = 3,
            ["mgrove"] = tool,
        };

        Process[] daemons =
        [
            .. new[] { $"{controller} -D", $"{node} -D -N localhost" }.Select(command =>
                StartProgram("sh", ["-c", $"exec {command} >> slurm/log 2>&1"], settings)
            ),
        ];
        try
        {
            string NodeState() => Finish(StartProgram("sinfo", ["--noheader", "--format=%t"], settings)).Output;
            for (int wait = 0; wait < 150 && !NodeState().StartsWith("idle\n", StringComparison.Ordinal); wait++)
            {
                Thread.Sleep(200);
            }

            Outcome outcome = Finish(
                StartProgram(
                    "timeout",
                    [
                        "240",
                        snakemake,
                        "--snakefile",
                        Path.Combine(Workflow, "Snakefile"),
                        "--profile",
                        Path.Combine(Workflow, "slurm"),
                        "--configfile",
                        Write("config.json", config.ToJsonString()),
                    ],
                    settings
                )
            );
            Assert.True(outcome.Status == 0, outcome.Error + File.ReadAllText(At("slurm/log")));
            Assert.Equal(
                ["COMPLETED", "COMPLETED", "COMPLETED", "FAILED"],
                Finish(StartProgram("squeue", ["--noheader", "--states=all", "--format=%T"], settings))
                    .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Order()
            );
        }
        finally
        {
            foreach (Process daemon in daemons)
            {
                daemon.Kill(entireProcessTree: true);
                daemon.WaitForExit();
                daemon.Dispose();
            }
        }

        Succeed("local", Scan);
        Assert.Equal(Table("local"), Table("cluster"));
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private string Configuration() =>
        $"""
            ClusterName=test
            SlurmctldHost=localhost(127.0.0.1)
            SlurmctldPort={FreePort()}
            SlurmdPort={FreePort()}
            SlurmUser=root
            AuthType=auth/none
            CredType=cred/none
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SlurmdParameters=config_overrides
            StateSaveLocation={At("slurm/state")}
            SlurmdSpoolDir={At("slurm/spool")}
            SlurmctldPidFile={At("slurm/controller.pid")}
            SlurmdPidFile={At("slurm/node.pid")}
            NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 RealMemory=4000
            PartitionName=main Nodes=localhost Default=YES State=UP

            """;
}
