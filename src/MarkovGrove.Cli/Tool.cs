namespace MarkovGrove.Cli;

/// <summary>The command line as a whole: its commands, and what becomes of their errors.</summary>
internal static class Tool
{
    public const int Done = 0,
        Failed = 1,
        BadInput = 2;

    public static int Run(string[] arguments, Screen screen, CancellationToken cancellation) =>
        Spelling.During(new FlagSpelling(), () => Dispatch(arguments, screen, cancellation));

    private static int Dispatch(string[] arguments, Screen screen, CancellationToken cancellation)
    {
        Verb[] verbs =
        [
            new FitCommand(),
            new DenoiseCommand(),
            new ScanCommand(),
            new MergeCommand(),
            new ReportCommand(),
            new SimulateCommand(),
        ];
        var root = new RootCommand(
            "Do groups of curves differ, where, and by how much? Functional ANOVA with Markov groves.\n\nExample:\n  mgrove fit curves.csv --formula \"group * sex\""
        );
        foreach (Verb verb in verbs)
            root.Subcommands.Add(verb.Command);
        try
        {
            // A label may well begin with @, which would otherwise name a file of arguments.
            ParseResult parsed = root.Parse(
                arguments.Length == 0 ? ["--help"] : arguments,
                new() { ResponseFileTokenReplacer = null }
            );
            Verb? chosen = verbs.FirstOrDefault(verb => verb.Command == parsed.CommandResult.Command);
            if (parsed.Errors.Count > 0)
            {
                // A mistyped flag also makes its value unexpected, and a required one missing; the first stray word is the cause.
                string cause = parsed.UnmatchedTokens is [string stray, ..]
                    ? $"{Words.Quote(stray)} is not {(chosen is null ? "a command" : "expected")}."
                    : parsed.Errors[0].Message;
                throw new InputException(
                    $"{cause} See mgrove {(chosen is null ? "" : chosen.Command.Name + " ")}--help."
                );
            }

            if (chosen is null || parsed.Action is not null)
                return
                    parsed.Invoke(new() { Output = screen.Output, Error = screen.Error }) == 0 && arguments.Length > 0
                    ? Done
                    : BadInput;
            chosen.Run(new(parsed, screen, cancellation));
            return Done;
        }
        catch (InputException error)
        {
            screen.Fail(error.Message);
            return BadInput;
        }
        catch (Exception error)
        {
            screen.Fail(
                error switch
                {
                    OperationCanceledException => "Stopped. Earlier results are as they were.",
                    OutOfMemoryException =>
                        "There is not enough memory. Use fewer curves, points or terms, or a larger machine.",
                    DllNotFoundException or TypeInitializationException { InnerException: DllNotFoundException } =>
                        "The graphics library cannot be loaded on this machine. Add --no-report, and run mgrove report on another.",
                    _ when Environment.GetEnvironmentVariable("MGROVE_TRACE") is not null => error.ToString(),
                    _ =>
                        $"Unexpected {error.GetType().Name}: {error.Message} Please report this, with the output under MGROVE_TRACE=1.",
                }
            );
            return Failed;
        }
    }
}
