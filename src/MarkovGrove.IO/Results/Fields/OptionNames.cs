using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The names that choices have in text, as in summary.json: lower case, with hyphens between words.</summary>
internal static class OptionNames
{
    private const string WaveletNames = "haar, db1 to db10, la4 to la10";

    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>The choice that a text names. <paramref name="option"/> is what an error calls it.</summary>
    public static T Parse<T>(string text, string option)
        where T : struct, Enum
    {
        bool isWavelet = typeof(T) == typeof(Wavelet);
        string typed = text.Trim().ToLowerInvariant();
        string name = isWavelet ? WithoutWaveletSynonyms(typed) : typed;
        foreach (T value in Enum.GetValues<T>())
        {
            if (Of(value) == name)
            {
                return value;
            }
        }

        string choices = isWavelet ? WaveletNames : Words.List(Enum.GetValues<T>().Select(Of));
        throw new InputException($"{option} is {Words.Quote(text)}. Give one of {choices}.");
    }

    public static void Choice<T>(this Utf8JsonWriter json, string name, T? value)
        where T : struct, Enum => json.WriteString(name, value is { } chosen ? Of(chosen) : null);

    public static T Choice<T>(this JsonElement json, string name)
        where T : struct, Enum => Parse<T>(json.Text(name), name);

    public static T? OptionalChoice<T>(this JsonElement json, string name)
        where T : struct, Enum => json.OptionalText(name) is { } text ? Parse<T>(text, name) : null;

    private static string WithoutWaveletSynonyms(string name) =>
        name == "haar" ? "db1" : name.Replace("sym", "la", StringComparison.Ordinal);
}
