using System.Globalization;

namespace MarkovGrove.Cli;

/// <summary>One run of a command: its parsed flags, as typed values, and where its output goes.</summary>
/// <remarks>
/// Flags are parsed as text and converted here, so that every bad value gets the same kind of message. A flag that
/// was not given is null.
/// </remarks>
internal sealed record Invocation(GivenArguments Given, Screen Screen, CancellationToken Cancellation)
{
    private const StringSplitOptions TidyEntries =
        StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private enum Answer
    {
        Yes,
        No,
    }

    /// <summary>Threads that report to the screen, and stop when the run is cancelled.</summary>
    public Work WorkOn(int? threads)
    {
        if (threads is < 1)
        {
            throw new InputException($"{Spelling.Name(nameof(threads))} is {threads}. Give 1 or more.");
        }

        return new Work(threads, Screen, Cancellation);
    }

    /// <summary>The operand of a command that takes one.</summary>
    public string Operand => Given.Operands[0];

    public string? Text(Option<string> flag) => Given.Find(flag)?.Values[0];

    /// <summary>The entries of a list that is parted by commas.</summary>
    public string[] Entries(Option<string> flag) =>
        Given.Find(flag)?.Entries ?? Text(flag)?.Split(',', TidyEntries) ?? [];

    public string[] All(Option<string[]> flag) => Given.Find(flag)?.Values ?? [];

    public bool Has(Option flag) => Given.Find(flag) is not null;

    public double? Number(Option<string> flag)
    {
        if (Text(flag) is not { } text)
        {
            return null;
        }

        if (text.StartsWith("inf", StringComparison.OrdinalIgnoreCase))
        {
            return double.PositiveInfinity;
        }

        return NaturalOrder.Number(text)
            ?? throw new InputException(
                $"{flag.Spelled()} is {Words.Quote(text)}. Give a number, with a decimal point."
            );
    }

    public long? Long(Option<string> flag)
    {
        if (Text(flag) is not { } text)
        {
            return null;
        }

        return long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value)
            ? value
            : throw new InputException($"{flag.Spelled()} is {Words.Quote(text)}. Give a whole number.");
    }

    /// <summary>A whole number. One too large for an int saturates, and is left to the option's own check.</summary>
    public int? Whole(Option<string> flag) => Long(flag) is { } value ? int.CreateSaturating(value) : null;

    public T? Choice<T>(Option<string> flag)
        where T : struct, Enum => Text(flag) is { } text ? OptionNames.Parse<T>(text, flag.Spelled()) : null;

    public bool? YesOrNo(Option<string> flag) => Choice<Answer>(flag) is { } answer ? answer == Answer.Yes : null;

    /// <summary>The flags as they were given, without some, as arguments that can be given again.</summary>
    public List<string> FlagsExcept(params Option[] omitted)
    {
        var arguments = new List<string>();
        foreach (GivenFlag given in Given.Flags.Where(given => !omitted.Contains(given.Flag)))
        {
            bool isSwitch = given.Values.Length == 0;
            if (isSwitch)
            {
                arguments.Add(given.Flag.Name);
            }

            foreach (string value in given.Values)
            {
                arguments.AddRange(given.Flag.Name, MemoryInputs.Recorded(value));
            }
        }

        return arguments;
    }
}
