using System.CommandLine.Parsing;

namespace MarkovGrove.Cli;

/// <summary>What a command was given, on a command line or in a client's request.</summary>
/// <param name="Operands">The arguments that stand without a flag.</param>
/// <param name="Flags">The flags, in the order they were given.</param>
internal sealed record GivenArguments(string[] Operands, GivenFlag[] Flags)
{
    public static GivenArguments Of(ParseResult parsed)
    {
        IEnumerable<SymbolResult> given = parsed.CommandResult.Children;
        static string[] TextsOf(SymbolResult result) => [.. result.Tokens.Select(token => token.Value)];
        IEnumerable<GivenFlag> flags = given
            .OfType<OptionResult>()
            .Where(flag => !flag.Implicit)
            .Select(flag => new GivenFlag(flag.Option, TextsOf(flag)));
        return new GivenArguments([.. given.OfType<ArgumentResult>().SelectMany(TextsOf)], [.. flags]);
    }

    public GivenFlag? Find(Option flag) => Array.Find(Flags, given => given.Flag == flag);
}

/// <summary>A flag with the value of each time that it was given. A switch has none.</summary>
internal sealed record GivenFlag(Option Flag, string[] Values)
{
    /// <summary>The entries of a value that is a list, if they were given one by one and so may hold commas.</summary>
    public string[]? Entries { get; init; }
}
