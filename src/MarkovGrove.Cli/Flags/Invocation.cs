using System.CommandLine.Parsing;
using System.Globalization;

namespace MarkovGrove.Cli;

/// <summary>One run of a command: its parsed flags, as typed values, and where its output goes.</summary>
/// <remarks>Flags are parsed as text and converted here, so that every bad value gets the same kind of message.</remarks>
internal sealed record Invocation(ParseResult Parsed, Screen Screen, CancellationToken Cancellation)
{
    public Work Work(int? threads) =>
        threads is < 1
            ? throw new InputException($"--threads is {threads}. Give 1 or more.")
            : new(threads, Screen, Cancellation);

    public string? Text(Option<string> flag) => Parsed.GetValue(flag);

    public string[] All(Option<string[]> flag) => Parsed.GetValue(flag) ?? [];

    public bool Has(Option<bool> flag) => Parsed.GetValue(flag);

    public double? Number(Option<string> flag) =>
        Text(flag) is not { } text ? null
        : text.StartsWith("inf", StringComparison.OrdinalIgnoreCase) ? double.PositiveInfinity
        : NaturalOrder.Number(text)
            ?? throw new InputException($"{flag.Name} is {Words.Quote(text)}. Give a number, with a decimal point.");

    public long? Long(Option<string> flag) =>
        Text(flag) is not { } text ? null
        : long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value) ? value
        : throw new InputException($"{flag.Name} is {Words.Quote(text)}. Give a whole number.");

    public int? Whole(Option<string> flag) => Long(flag) is { } value ? int.CreateSaturating(value) : null;

    public T? Choice<T>(Option<string> flag)
        where T : struct, Enum => Text(flag) is { } text ? OptionNames.Parse<T>(text, flag.Name) : null;

    /// <summary>The flags as they were given, without some, as arguments that can be given again.</summary>
    public IEnumerable<string> FlagsExcept(params Option[] omitted) =>
        Parsed
            .CommandResult.Children.OfType<OptionResult>()
            .Where(given => !given.Implicit && !omitted.Contains(given.Option))
            .SelectMany(given =>
                given.Tokens.Count == 0
                    ? [given.Option.Name]
                    : given.Tokens.SelectMany(token => (string[])[given.Option.Name, token.Value])
            );
}
