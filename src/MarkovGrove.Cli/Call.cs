namespace MarkovGrove.Cli;

/// <summary><c>mgrove call</c>: any other command, asked for and answered in files. See docs/protocol.md.</summary>
internal static class Call
{
    public const string Name = "call";

    /// <summary>The command as the help shows it.</summary>
    public static Command Declared()
    {
        var command = new Command(
            Name,
            "For programs, such as the Python and R packages: run DIR/request.json, and write DIR/reply.json.\n\n"
                + "Example:\n  mgrove call request-folder"
        );
        command.Operand<string>("DIR", "A private folder that holds the request");
        return command;
    }

    public static int Run(string folder, Screen terminal, CancellationToken cancellation)
    {
        InputException.Require(Directory.Exists(folder), $"{folder}: There is no such folder. Give the request's.");
        folder = Path.GetFullPath(folder);
        using MemoryInputs inputs = MemoryInputs.Begin(folder);
        using var text = new StringWriter { NewLine = "\n" };
        var reply = new Reply(folder);
        var screen = new Screen(text, terminal.Error) { Reply = reply };

        Outcome outcome = Guarded(() =>
        {
            CallRequest request = CallRequest.Read(folder);
            return Spelling.During(request.Spelling, () => Guarded(() => Answer(request, screen, cancellation)));
        });
        reply.Write(outcome.Status, outcome.Error, text.ToString().Trim('\n'));
        return outcome.ExitStatus;
    }

    private static Outcome Answer(CallRequest request, Screen screen, CancellationToken cancellation)
    {
        Verb verb = Verbs.All().FirstOrDefault(verb => verb.Command.Name == request.Command)
            ?? throw new InputException(
                $"There is no command {Words.Quote(request.Command)}. "
                    + $"Use one of {string.Join(", ", Verbs.All().Select(verb => verb.Command.Name))}."
            );
        verb.Run(new Invocation(request.ArgumentsFor(verb.Command), screen, cancellation));
        screen.Reply!.WriteTables();
        return new Outcome("done", Tool.Done, Error: null);
    }

    private static Outcome Guarded(Func<Outcome> step)
    {
        try
        {
            return step();
        }
        catch (Exception error)
        {
            string message = Words.Printable(MemoryInputs.Hidden(Failures.Explanation(error)));
            return error switch
            {
                InputException => new Outcome("refused", Tool.BadInput, message),
                OperationCanceledException => new Outcome("stopped", Tool.Failed, message),
                _ => new Outcome("failed", Tool.Failed, message),
            };
        }
    }

    private sealed record Outcome(string Status, int ExitStatus, string? Error);
}
