using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The names that choices have on the command line and in summary.json: lower case, with hyphens between words.</summary>
internal static class OptionNames
{
    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static T Parse<T>(string text, string flag)
        where T : struct, Enum
    {
        string name = text.Trim().ToLowerInvariant();
        if (typeof(T) == typeof(Wavelet))
            name = name == "haar" ? "db1" : name.Replace("sym", "la", StringComparison.Ordinal);
        foreach (T value in Enum.GetValues<T>())
        {
            if (Of(value) == name)
                return value;
        }

        throw new InputException(
            $"{flag} is {Words.Quote(text)}. Give one of {(typeof(T) == typeof(Wavelet) ? "haar, db1 to db10, la4 to la10" : Words.List(Enum.GetValues<T>().Select(Of)))}."
        );
    }
}
