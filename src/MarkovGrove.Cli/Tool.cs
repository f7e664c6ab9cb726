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

    public static int Run(string[] arguments, Screen screen, CancellationToken cancellation) =>
        Spelling.During(new FlagSpelling(), () => Guarded(arguments, screen, cancellation));

    private static int Guarded(string[] arguments, Screen screen, CancellationToken cancellation)
    {
        try
        {
            return Dispatch(arguments, screen, cancellation);
        }
        catch (Exception error)
        {
            screen.Fail(Failures.Explanation(error));
            return error is InputException ? BadInput : Failed;
        }
    }

    private static int Dispatch(string[] arguments, Screen screen, CancellationToken cancellation)
    {
        // A client's call is taken before the parser is built, which it has no use for.
        if (arguments is [Call.Name, string folder] && !folder.StartsWith('-'))
        {
            return Call.Run(folder, screen, cancellation);
        }

        Verb[] verbs = [.. Verbs.All()];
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

        chosen.Run(new Invocation(GivenArguments.Of(parsed), screen, cancellation));
        return Done;
    }

    private static ParseResult Parse(Verb[] verbs, string[] arguments)
    {
        var root = new RootCommand(Description);
        foreach (Verb verb in verbs)
        {
            root.Subcommands.Add(verb.Command);
        }

        root.Subcommands.Add(Call.Declared());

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
}
