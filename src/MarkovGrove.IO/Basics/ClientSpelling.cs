using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>The languages that call the tool.</summary>
internal enum Client
{
    Python,
    R,
    Matlab,
}

/// <summary>Spells options and commands as a client's user would write them.</summary>
internal sealed class ClientSpelling(Client client) : IOptionSpelling
{
    private const string FormulaName = "formula";

    public Client Client => client;

    /// <summary>A switch is named with its value, since that is how it is added.</summary>
    public string Name(string option)
    {
        string flag = FlagNames.Of(option);
        return FlagNames.IsSwitch(flag) ? Setting(option, value: true) : Mention(FlagNames.InSnakeCase(flag));
    }

    /// <summary>A name set off from the words around it.</summary>
    public string Mention(string name) => client == Client.Matlab ? $"'{name}'" : $"`{name}`";

    public string Setting(string option, object value) =>
        Argument(FlagNames.InSnakeCase(FlagNames.Of(option)), Literal(value));

    public string Command(string name) => Call(name, ["..."]);

    public string Line(IReadOnlyList<string> arguments)
    {
        List<string> written = [Operand(arguments[1])];
        foreach (IGrouping<string, string?> option in Options(arguments.Skip(2)))
        {
            if (client == Client.R && option.Key == FormulaName)
            {
                written.Insert(0, $"~ {option.First()?.TrimStart('~', ' ')}");
            }
            else
            {
                written.Add(Argument(option.Key, List([.. option.Select(value => Value(option.Key, value))])));
            }
        }

        return Call(arguments[0], written);
    }

    /// <summary>The values of each flag by its name in snake case, with null for a switch.</summary>
    private static ILookup<string, string?> Options(IEnumerable<string> arguments)
    {
        var left = new Queue<string>(arguments);
        var options = new List<(string Name, string? Value)>();
        while (left.TryDequeue(out string? flag) && flag.StartsWith(FlagNames.Prefix, StringComparison.Ordinal))
        {
            string? value = !FlagNames.IsSwitch(flag) && left.Count > 0 ? left.Dequeue() : null;
            options.Add((FlagNames.InSnakeCase(flag), value));
        }

        return options.ToLookup(option => option.Name, option => option.Value);
    }

    /// <summary>Whether an option holds users' own words, which stay text even where they spell a number.</summary>
    private static bool IsAlwaysText(string name) =>
        name
            is FormulaName
                or "region"
                or "candidate"
                or "subject"
                or "item"
                or "adjust"
                or "method"
                or "by"
                or "time"
                or "value"
                or "id"
                or "signals";

    /// <summary>Whether text is a number that every language would hand back as the same text.</summary>
    private static bool IsPlainNumber(string text) =>
        NaturalOrder.Number(text)?.ToString("R", CultureInfo.InvariantCulture) == text;

    private string Call(string command, List<string> arguments)
    {
        string inside = string.Join(", ", arguments);
        return client switch
        {
            Client.Python => $"markovgrove.{command}({inside})",
            Client.R => command == "fit" ? $"fanova({inside})" : $"fanova_{command}({inside})",
            _ => $"mgrove('{command}', {inside})",
        };
    }

    private string Argument(string name, string value) =>
        client switch
        {
            Client.Python => $"{name}={value}",
            Client.R => $"{name} = {value}",
            _ => $"'{name}', {value}",
        };

    private string Operand(string text) => MemoryInputs.NameIn(text) ?? Text(text);

    private string Value(string name, string? text) =>
        text switch
        {
            null => Literal(true),
            _ when name == "header" => Literal(text == "yes"),
            _ when IsAlwaysText(name) => Text(text),
            _ when IsPlainNumber(text) => text,
            _ => FlagNames.TakesFile(name) ? Operand(text) : Text(text),
        };

    private string List(string[] values)
    {
        string entries = string.Join(", ", values);
        return client switch
        {
            _ when values.Length == 1 => entries,
            Client.Python => $"[{entries}]",
            Client.R => $"c({entries})",
            _ => $"{{{entries}}}",
        };
    }

    private string Literal(object value) =>
        value switch
        {
            bool answer when client == Client.Python => answer ? "True" : "False",
            bool answer when client == Client.R => answer ? "TRUE" : "FALSE",
            bool answer => answer ? "true" : "false",
            Enum choice => Text(FlagNames.Hyphenated(choice.ToString())),
            Placeholder list when list.Word.Contains(',') => List([.. list.Word.Split(',').Select(Text)]),
            QuotedText quoted => Text(quoted.Text),
            string text => Text(text),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    private string Text(string text)
    {
        if (client != Client.Matlab)
        {
            // Both languages read the escapes that stand for control characters.
            return $"\"{Words.Printable(Replaced(Replaced(text, "\\", @"\\"), "\"", "\\\""))}\"";
        }

        string quoted = $"'{Replaced(text, "'", "''")}'";
        static string Piece(char letter) => char.IsControl(letter) ? $"' char({(int)letter}) '" : $"{letter}";
        return text.Any(char.IsControl) ? $"[{string.Concat(quoted.Select(Piece))}]" : quoted;
    }

    private static string Replaced(string text, string old, string fresh) =>
        text.Replace(old, fresh, StringComparison.Ordinal);
}
