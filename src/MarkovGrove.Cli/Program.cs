using System.Runtime.InteropServices;
using System.Text;
using MarkovGrove.Cli;

WarmUp.Begin(args);

using var cancellation = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
SignalMask.Clear();

if (OperatingSystem.IsWindows())
{
    Console.OutputEncoding = Encoding.UTF8;
}

using var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
using var error = new StreamWriter(Console.OpenStandardError()) { AutoFlush = true };
var screen = new Screen(
    output,
    error,
    outputIsTerminal: !Console.IsOutputRedirected,
    errorIsTerminal: !Console.IsErrorRedirected
);
return Tool.Run(args, screen, cancellation.Token);

// The first Ctrl-C asks the work to stop and tidy up. A second one, or a blocked read of the terminal, ends the
// process.
void Stop(PosixSignalContext signal)
{
    bool readsTerminal = args.Contains(InputFile.StandardInput) && !Console.IsInputRedirected;
    bool endsProcess = cancellation.IsCancellationRequested || readsTerminal;
    signal.Cancel = !endsProcess;
    cancellation.Cancel();
}
