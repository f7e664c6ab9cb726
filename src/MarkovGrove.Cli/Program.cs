using System.Runtime.InteropServices;
using System.Text;
using MarkovGrove.Cli;

WarmUp.Begin(args);

// The first Ctrl-C asks the work to stop and tidy up. A second one, or a blocked read of the terminal, ends the process.
using var cancellation = new CancellationTokenSource();
void Stop(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested && !(args.Contains("-") && !Console.IsInputRedirected);
    cancellation.Cancel();
}

using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
if (OperatingSystem.IsWindows())
    Console.OutputEncoding = Encoding.UTF8;
using var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
using var error = new StreamWriter(Console.OpenStandardError()) { AutoFlush = true };
return Tool.Run(args, new(output, error, !Console.IsOutputRedirected, !Console.IsErrorRedirected), cancellation.Token);
