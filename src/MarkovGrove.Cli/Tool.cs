namespace MarkovGrove.Cli;

/// <summary>The command line as a whole: its commands, and what becomes of their errors.</summary>
internal static class Tool
{
    // The exit statuses.
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    private const string Description =
        "Do groups of curves differ, where, and by how much? Functional ANOVA with Markov groves.\n\n"
        + "Example:\n  mgrove fit curves.csv --formula \"group * sex\"";

    public static int Run(string[] arguments, Screen screen, CancellationToken cancellation)
    {
        try
        {
            return Spelling.During(new FlagSpelling(), () => Dispatch(arguments, screen, cancellation));
        }
        catch (InputException error)
        {
            screen.Fail(error.Message);
            return BadInput;
        }
        catch (Exception error)
        {
            screen.Fail(Explanation(error));
            return Failed;
        }
    }

    private static int Dispatch(string[] arguments, Screen screen, CancellationToken cancellation)
    {
        Verb[] verbs =
        [
            new FitCommand(),
            new InspectCommand(),
            new PowerCommand(),
            new CompareCommand(),
            new DenoiseCommand(),
            new ScanCommand(),
            new MergeCommand(),
            new ReportCommand(),
            new SimulateCommand(),
        ];
        ParseResult parsed = Parse(verbs, arguments.Length == 0 ? ["--help"] : arguments);
        Verb? chosen = verbs.FirstOrDefault(verb => verb.Command == parsed.CommandResult.Command);
        if (chosen is not null)
        {
            StrayFlags.Refuse(chosen.Command, arguments);
        }

        if (parsed.Errors.Count > 0)
        {
            throw UsageError(parsed, chosen);
        }

        // The parser has actions of its own for --help and --version.
        if (chosen is null || parsed.Action is not null)
        {
            int status = parsed.Invoke(new InvocationConfiguration { Output = screen.Output, Error = screen.Error });
            return status == 0 && arguments.Length > 0 ? Done : BadInput;
        }

        chosen.Run(new Invocation(parsed, screen, cancellation));
        return Done;
    }

    private static ParseResult Parse(Verb[] verbs, string[] arguments)
    {
        var root = new RootCommand(Description);
        foreach (Verb verb in verbs)
        {
            root.Subcommands.Add(verb.Command);
        }

        // A label may well begin with @, which would otherwise name a file of arguments.
        return root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    private static InputException UsageError(ParseResult parsed, Verb? chosen)
    {
        // A mistyped flag also makes its value unexpected, and a required one missing; the first stray word is the
        // cause.
        string cause = parsed.UnmatchedTokens is [string stray, ..]
            ? $"{Words.Quote(stray)} is not {(chosen is null ? "a command" : "expected")}."
            : parsed.Errors[0].Message;
        string help = chosen is null ? "mgrove --help" : $"mgrove {chosen.Command.Name} --help";
        return new InputException($"{cause} See {help}.");
    }

    private static string Explanation(Exception error) =>
        error switch
        {
            OperationCanceledException => "Stopped. Earlier results are as they were.",
            IOException failure when Disk.IsFull(failure) => "The disk is full. Free some space, and try again.",
            OutOfMemoryException =>
                "There is not enough memory. Use fewer curves, points or terms, or a larger machine.",
            DllNotFoundException or TypeInitializationException { InnerException: DllNotFoundException } =>
                "The graphics library cannot be loaded on this machine. "
                    + "Add --no-report, and run mgrove report on another.",
            _ when Environment.GetEnvironmentVariable("MGROVE_TRACE") is not null => error.ToString(),
            _ => $"Unexpected {error.GetType().Name}: {error.Message} "
                + "Please report this, with the output under MGROVE_TRACE=1.",
        };
}
