using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using MarkovGrove.Cli;
using nietras.SeparatedValues;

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

    internal static Outcome Run(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        int status = Tool.Run(arguments, new(output, error), CancellationToken.None);
        return new(status, output.ToString(), error.ToString());
    }

    internal static Outcome Finish(Process process, string input = "")
    {
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return new(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>Starts the tool as a process of its own, in the scratch folder.</summary>
    internal Process Start(string[] arguments, params (string Name, string Value)[] environment) =>
        StartProgram(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "mgrove.dll"), .. arguments],
            environment
        );

    internal Process StartProgram(string program, string[] arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in environment)
            start.Environment[name] = value;
        return Process.Start(start)!;
    }

    /// <summary>Runs a command that must succeed, with its results in a subfolder.</summary>
    internal Results Succeed(string folder, params string[] arguments)
    {
        Outcome outcome = Run([.. arguments, "--out", At(folder)]);
        Assert.True(outcome.Status == 0, outcome.Error);
        return new(At(folder), outcome);
    }

    /// <summary>Runs a command that must be refused with one line, leaving nothing behind, and returns that line.</summary>
    internal string Refuse(params string[] arguments)
    {
        string[] before = Directory.GetFileSystemEntries(Folder);
        Outcome outcome = Run(arguments.Contains("--out") ? arguments : [.. arguments, "--out", At("refused")]);
        Assert.True(outcome.Status == 2, $"status {outcome.Status}: {outcome.Error}");
        Assert.Equal(before, Directory.GetFileSystemEntries(Folder));
        return Assert.Single(outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries), line =>
            line.StartsWith("error: ", StringComparison.Ordinal)
        );
    }

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
        File.WriteAllBytes(At(name), bytes);
        return At(name);
    }
}

internal sealed record Outcome(int Status, string Output, string Error);

/// <summary>An output folder, read as a user's script would read it.</summary>
internal sealed record Results(string Folder, Outcome? Outcome = null)
{
    public JsonElement Summary => JsonElement.Parse(File.ReadAllText(Path.Combine(Folder, "summary.json")));

    public JsonElement Term(string name) => Summary.Items("terms").Single(term => term.Text("name") == name);

    public List<Dictionary<string, string>> Rows(string table)
    {
        using SepReader reader = new Sep(',')
            .Reader(options => options with { Unescape = true })
            .FromFile(Path.Combine(Folder, table));
        var rows = new List<Dictionary<string, string>>();
        foreach (SepReader.Row row in reader)
        {
            rows.Add([]);
            foreach (string name in reader.Header.ColNames)
                rows[^1][name] = row[name].ToString();
        }

        return rows;
    }

    /// <summary>A column of numbers, from the rows that have <paramref name="key"/> in their first cell.</summary>
    public double[] Numbers(string table, string key, string column) =>
        [
            .. Rows(table)
                .Where(row => row.Values.First() == key)
                .Select(row => double.Parse(row[column], CultureInfo.InvariantCulture)),
        ];

    public void AssertSameFilesAs(Results other)
    {
        string[] names = [.. Summary.Strings("files"), "summary.json"];
        Assert.All(names, name =>
            Assert.Equal(
                File.ReadAllBytes(Path.Combine(other.Folder, name)),
                File.ReadAllBytes(Path.Combine(Folder, name))
            )
        );
    }
}
