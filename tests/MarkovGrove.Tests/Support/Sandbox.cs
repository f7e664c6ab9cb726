using System.Diagnostics;
using System.Text;
using MarkovGrove.Cli;

namespace MarkovGrove.Tests;

/// <summary>A scratch folder in which a test runs the tool.</summary>
public abstract class Sandbox : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("mgrove-test-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    /// <summary>Runs the tool: inside this process, unless another executable is under test.</summary>
    internal static Outcome Run(params string[] arguments)
    {
        if (!Executable.IsNamed)
        {
            return RunInProcess(arguments);
        }

        using Process process = Process.Start(Redirected([.. Executable.Command, .. arguments]))!;
        return Finish(process);
    }

    internal static Outcome RunInProcess(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int status = Tool.Run(arguments, new Screen(output, error), CancellationToken.None);
        return new Outcome(status, output.ToString(), error.ToString());
    }

    /// <summary>Gives a process its input, and waits for it to end.</summary>
    internal static Outcome Finish(Process process, string input = "")
    {
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>Starts the tool as a process of its own, in the scratch folder.</summary>
    internal Process Start(string[] arguments, params (string Name, string Value)[] environment)
    {
        string[] command = [.. Executable.Command, .. arguments];
        return StartProgram(command[0], command[1..], environment);
    }

    internal Process StartProgram(string program, string[] arguments, params (string Name, string Value)[] environment)
    {
        ProcessStartInfo start = Redirected([program, .. arguments]);
        start.WorkingDirectory = Folder;
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    /// <summary>Runs a command that must succeed, with its results in a subfolder.</summary>
    internal Results Succeed(string folder, params string[] arguments)
    {
        Outcome outcome = Run([.. arguments, "--out", At(folder)]);
        Assert.True(outcome.Status == 0, outcome.Error);
        return new Results(At(folder), outcome);
    }

    /// <summary>Runs a command that must be refused in one line and leave nothing, and returns that line.</summary>
    internal string Refuse(params string[] arguments)
    {
        string[] before = Directory.GetFileSystemEntries(Folder);
        Outcome outcome = Run(arguments.Contains("--out") ? arguments : [.. arguments, "--out", At("refused")]);
        Assert.True(outcome.Status == 2, $"status {outcome.Status}: {outcome.Error}");
        Assert.Equal(before, Directory.GetFileSystemEntries(Folder));
        string[] lines = outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return Assert.Single(lines, line => line.StartsWith("error: ", StringComparison.Ordinal));
    }

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
        File.WriteAllBytes(At(name), bytes);
        return At(name);
    }

    /// <summary>Puts the examples where the manual's commands look for them.</summary>
    protected void CopyExamples()
    {
        string examples = Path.Combine(Places.Root, "examples");
        foreach (string example in Directory.GetFiles(examples, "*", SearchOption.AllDirectories))
        {
            Write(Path.GetRelativePath(Places.Root, example), File.ReadAllBytes(example));
        }
    }

    private static ProcessStartInfo Redirected(string[] command) =>
        new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
}
