using System.ComponentModel;
using System.Diagnostics;

namespace MarkovGrove.Bench;

/// <summary>A program's exit status, which is -1 if it could not be started, and what it printed.</summary>
internal sealed record ProcessOutcome(int Status, string Output, string Error);

/// <summary>Runs other people's programs, if they are installed. Each script prints rows of numbers.</summary>
internal static class Peers
{
    private const int NotStarted = -1;

    // The status with which a script says that its package is missing.
    private const int NotInstalled = 3;

    public static double[][]? R(string script, params object[] arguments) => Script("Rscript", script, arguments);

    public static double[][]? Python(string script, params object[] arguments) =>
        Script(Environment.GetEnvironmentVariable("PYTHON") ?? "python3", script, arguments);

    /// <summary>Runs this program again, to measure in a fresh process, and returns the numbers it prints.</summary>
    public static double[] Self(params string[] arguments) => Numbers(Run(Environment.ProcessPath!, arguments).Output);

    /// <summary>The numbers of a line that holds nothing else.</summary>
    public static double[] Numbers(string line) =>
        [.. line.Split(' ').Select(word => NaturalOrder.Number(word)!.Value)];

    /// <summary>Runs a program to its end.</summary>
    public static ProcessOutcome Run(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new ProcessOutcome(process.ExitCode, output, error.Result);
        }
        catch (Win32Exception error)
        {
            return new ProcessOutcome(NotStarted, Output: "", error.Message);
        }
    }

    private static double[][]? Script(string interpreter, string script, object[] arguments)
    {
        string path = Path.Combine("bench", "peers", script);
        ProcessOutcome outcome = Run(interpreter, [path, .. arguments.Select(ForeignFormat.Text)]);
        if (outcome.Status is NotStarted or NotInstalled)
        {
            Console.Error.WriteLine($"The peer of {script} is not installed, so its figures are left out.");
            return null;
        }

        InputException.Require(outcome.Status == 0, $"{script} failed: {outcome.Error}");
        string[] lines = outcome.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Select(NumbersWithGaps)];
    }

    private static double[] NumbersWithGaps(string line)
    {
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return [.. words.Select(word => NaturalOrder.Number(word) ?? double.NaN)];
    }
}
