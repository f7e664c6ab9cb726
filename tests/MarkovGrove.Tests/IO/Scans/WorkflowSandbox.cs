using System.Diagnostics;
using System.Text.Json.Nodes;

namespace MarkovGrove.Tests;

/// <summary>A scratch folder in which scans are run in parts: by the workflow, or killed and resumed.</summary>
public abstract class WorkflowSandbox : Sandbox
{
    protected static string Workflow => Path.Combine(Places.Root, "workflow");

    /// <summary>Runs the workflow on this machine in two shards, with its results in the folder "results".</summary>
    internal Outcome Snakemake(string input, string formula, string[] flags)
    {
        var config = new JsonObject
        {
            ["input"] = input,
            ["formula"] = formula,
            ["arguments"] = new JsonArray([.. flags.Select(flag => (JsonNode)flag)]),
            ["out"] = "results",
            ["shards"] = 2,
            ["mgrove"] = ToolScript(),
        };
        string[] arguments = ["--snakefile", Path.Combine(Workflow, "Snakefile"), "--cores", "2", "--configfile"];
        string configuration = Write("config.json", config.ToJsonString());
        return Finish(StartProgram(Places.Program("snakemake"), [.. arguments, configuration]));
    }

    /// <summary>Starts a scan on one thread, and kills it once its journal holds a region.</summary>
    protected void KillAfterARegion(string[] scan, string folder)
    {
        // The first line, which names the scan, is shorter than this.
        const int WithARegion = 600;
        string journal = At($"{folder}/{ScanJournal.FileName}");
        using Process process = Start([.. scan, "--threads", "1", "--out", folder]);
        while (!(File.Exists(journal) && new FileInfo(journal).Length > WithARegion) && !process.HasExited)
        {
            Thread.Sleep(2);
        }

        process.Kill();
        process.WaitForExit();
    }

    /// <summary>Writes a script that runs a line of its own, and then the tool.</summary>
    protected string ToolScript(string firstLine = "")
    {
        string script = Write("mgrove", $"#!/bin/sh\n{firstLine}\nexec {Executable.ForShell} \"$@\"\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        return script;
    }

    protected string Table(string folder) => File.ReadAllText(At($"{folder}/scan.csv"));
}
