using System.ComponentModel;
using System.Diagnostics;

namespace MarkovGrove.Bench;

/// <summary>Runs other people's programs, if they are installed. Each script prints rows of numbers.</summary>
internal static class Peers
{
    private const int NotInstalled = 3;

    public static double[][]? R(string script, params object[] arguments) => Script("Rscript", script, arguments);

    public static double[][]? Python(string script, params object[] arguments) =>
        Script(Environment.GetEnvironmentVariable("PYTHON") ?? "python3", script, arguments);

    /// <summary>Runs this program again, for a measurement that needs a fresh process, and returns the numbers that it prints.</summary>
    public static double[] Self(params string[] arguments) =>
        [
            .. Run(Environment.ProcessPath!, arguments)
                .Output.Split(' ')
                .Select(word => NaturalOrder.Number(word)!.Value),
        ];

    /// <summary>Runs a program to its end; the status is -1 if it cannot be started.</summary>
    public static (int Status, string Output, string Error) Run(string program, IEnumerable<string> arguments)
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
            return (process.ExitCode, output, error.Result);
        }
        catch (Win32Exception error)
        {
            return (-1, "", error.Message);
        }
    }

    private static double[][]? Script(string interpreter, string script, object[] arguments)
    {
        (int status, string output, string error) = Run(
            interpreter,
            [Path.Combine("bench", "peers", script), .. arguments.Select(ForeignFormat.Text)]
        );
        if (status is -1 or NotInstalled)
        {
            Console.Error.WriteLine($"The peer of {script} is not installed, so its figures are left out.");
            return null;
        }

        InputException.Require(status == 0, $"{script} failed: {error}");
        return
        [
            .. output
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line =>
                    line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                        .Select(word => NaturalOrder.Number(word) ?? double.NaN)
                        .ToArray()
                ),
        ];
    }
}
