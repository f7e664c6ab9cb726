using System.Text.Json;

namespace MarkovGrove.Cli;

/// <summary>A client's request.json: a command with its arguments and options.</summary>
internal sealed record CallRequest(ClientSpelling Spelling, string Command, string[] Operands, JsonProperty[] Options)
{
    private const string FileName = "request.json";
    private const string Remedy = "Use a tool and a package of one release.";

    public static CallRequest Read(string folder)
    {
        string path = Path.Combine(folder, FileName);
        return Json.ReadingFile(path, Remedy, () => Parse(Json.Parse(File.ReadAllBytes(path))));
    }

    /// <summary>The request as the flags of its command.</summary>
    public GivenArguments ArgumentsFor(Command command)
    {
        Argument operand = command.Arguments[0];
        InputException.Require(
            Operands.Length > 0 && Operands.Length <= operand.Arity.MaximumNumberOfValues,
            $"{Spelling.Command(command.Name)} was given {Words.Count(Operands.Length, "input")}. Give one."
        );

        InputException.Require(!Operands.Any(path => path.Contains('\0')), "A path holds a null character. Remove it.");
        GivenFlag[] flags = [.. Options.Select(option => FlagFor(option, command)).OfType<GivenFlag>()];
        var given = new GivenArguments(Operands, flags);
        foreach (Option flag in command.Options.Where(flag => flag.Required && flag.Name != FlagNames.Of("folder")))
        {
            InputException.Require(given.Find(flag) is not null, $"{flag.Spelled()} is needed. Give it.");
        }

        return given;
    }

    private static CallRequest Parse(JsonElement request)
    {
        double protocol = request.Number("protocol");
        InputException.Require(
            protocol == Reply.Protocol,
            $"The request is of protocol {Words.Number(protocol)}, and this tool knows {Reply.Protocol}. {Remedy}"
        );
        JsonElement[] operands = request.Optional("arguments") is { } given ? OptionValues.Listed(given) : [];

        // Some languages cannot tell an empty list from an empty object.
        JsonElement? options = request.Optional("options");
        bool isEmpty =
            options is null || (options is { ValueKind: JsonValueKind.Array } list && list.GetArrayLength() == 0);
        return new CallRequest(
            new ClientSpelling(request.Choice<Client>("client")),
            request.Text("command"),
            Array.ConvertAll(operands, operand => operand.GetString() ?? ""),
            isEmpty ? [] : [.. options!.Value.EnumerateObject()]
        );
    }

    /// <summary>Null for an option that is left out.</summary>
    private GivenFlag? FlagFor(JsonProperty option, Command command)
    {
        // The reply holds the summary, so a client has no use for JSON in place of the findings.
        Option[] known = [.. command.Options.Where(flag => flag.Name != FlagNames.Of("Json"))];
        if (Array.Find(known, flag => FlagNames.InSnakeCase(flag.Name) == option.Name) is { } named)
        {
            return OptionValues.Read(named, option.Value);
        }

        string names = string.Join(", ", known.Select(flag => FlagNames.InSnakeCase(flag.Name)));
        throw new InputException(
            $"{Spelling.Command(command.Name)} has no option {Spelling.Mention(Words.Printable(option.Name))}. "
                + $"Use one of {names}."
        );
    }
}
