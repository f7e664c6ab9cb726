using System.Globalization;
using System.Text.Json;

namespace MarkovGrove.Cli;

/// <summary>Turns the JSON value of a client's option into the text that its flag takes.</summary>
internal static class OptionValues
{
    /// <summary>A single value stands for a list of one.</summary>
    public static JsonElement[] Listed(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [value];

    /// <summary>Null if the value leaves the option out.</summary>
    public static GivenFlag? Read(Option flag, JsonElement value)
    {
        string name = FlagNames.InSnakeCase(flag.Name);
        JsonElement[] items = Listed(value);
        if (name == "header" && items is [{ ValueKind: JsonValueKind.True or JsonValueKind.False } answer])
        {
            return new GivenFlag(flag, [answer.GetBoolean() ? "yes" : "no"]);
        }

        if (items is [] or [{ ValueKind: JsonValueKind.Null or JsonValueKind.False }])
        {
            return null;
        }

        if (flag is Option<bool>)
        {
            return items is [{ ValueKind: JsonValueKind.True }]
                ? new GivenFlag(flag, Values: [])
                : throw Unfit(flag, value, "true or false");
        }

        string[] Texts() => Array.ConvertAll(items, item => Text(flag, item));
        return name switch
        {
            "where" or "new_where" or "norm_where" => new GivenFlag(flag, Conditions(flag, items)),
            _ when flag is Option<string[]> => new GivenFlag(flag, Texts()),
            "range" or "curve" when items.Length == 2 => new GivenFlag(flag, [Span(flag, items)]),
            "id" or "value" or "signals" or "sizes" when value.ValueKind == JsonValueKind.Array => new GivenFlag(
                flag,
                [string.Join(',', Texts())]
            )
            {
                Entries = Texts(),
            },
            _ when items.Length == 1 => new GivenFlag(flag, Texts()),
            _ => throw Unfit(flag, value, name is "range" or "curve" ? "its two ends" : "one value"),
        };
    }

    private static string[] Conditions(Option flag, JsonElement[] items) =>
        Array.ConvertAll(items, item =>
            item.ValueKind == JsonValueKind.Object ? Condition.ParseJson(item.GetRawText()).Entry : Text(flag, item)
        );

    private static string Span(Option flag, JsonElement[] ends) =>
        string.Join(':', ends.Select(end => end.ValueKind == JsonValueKind.Null ? "" : Text(flag, end)));

    private static string Text(Option flag, JsonElement value)
    {
        try
        {
            return value.ValueKind switch
            {
                JsonValueKind.String when !value.GetString()!.Contains('\0') => value.GetString()!,
                JsonValueKind.Number => NumberText(value),
                _ => throw Unfit(flag, value, "text or a number"),
            };
        }
        catch (InvalidOperationException error)
        {
            throw new InputException($"{flag.Spelled()} holds half of a character. Give valid Unicode.", error);
        }
    }

    /// <summary>A whole number is written as one, also if the client's language has it as 1e+05 or 2.0.</summary>
    private static string NumberText(JsonElement value)
    {
        const double LargestWhole = 1e18;
        if (value.TryGetInt64(out _) || !value.TryGetDouble(out double number))
        {
            return value.GetRawText();
        }

        bool isWhole = double.IsInteger(number) && Math.Abs(number) < LargestWhole;
        return number.ToString(isWhole ? "F0" : "R", CultureInfo.InvariantCulture);
    }

    private static InputException Unfit(Option flag, JsonElement value, string wanted) =>
        new InputException($"{FlagNames.InSnakeCase(flag.Name)} is {Words.Quote(value.GetRawText())}. Give {wanted}.");
}
