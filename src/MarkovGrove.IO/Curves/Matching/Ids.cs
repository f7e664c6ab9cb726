using System.Globalization;

namespace MarkovGrove.IO;

/// <summary>When two labels in different files are the same.</summary>
internal static class Ids
{
    /// <summary>Compares names despite stray spaces and the spelling of accents.</summary>
    public static IEqualityComparer<string> SameName { get; } =
        EqualityComparer<string>.Create(
            (first, second) => DesignTable.Tidy(first!) == DesignTable.Tidy(second!),
            name => DesignTable.Tidy(name).GetHashCode(StringComparison.Ordinal)
        );

    /// <summary>How the names in a table compare: exactly, if it is literal.</summary>
    public static IEqualityComparer<string> NamesIn(bool isLiteral) => isLiteral ? StringComparer.Ordinal : SameName;

    /// <summary>
    /// Equal for ids that match. Programs retype numbers, often in just one of two files: a spreadsheet makes 7 of 007,
    /// pandas 7.0 of 7, and R 1e+05 of 100000.
    /// </summary>
    public static string Key(string id)
    {
        string key = Variable.LookAlikeKey(DesignTable.Tidy(id), LabelCase.Same);
        bool hasExponent = key.Contains("E+", StringComparison.Ordinal);
        if (hasExponent && decimal.TryParse(key, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number))
        {
            return decimal.IsInteger(number) ? number.ToString("0", CultureInfo.InvariantCulture) : key;
        }

        return IsWhole(key) ? WithoutLeadingZeros(key) : key;
    }

    /// <summary>Whether a key is digits alone.</summary>
    public static bool IsWhole(string key) => key.Length > 0 && key.All(char.IsAsciiDigit);

    /// <summary>The longest run of digits, which an id keeps when it gains or loses a prefix or a suffix.</summary>
    public static string NumberIn(string key)
    {
        string digits = string.Concat(key.Select(letter => char.IsAsciiDigit(letter) ? letter : ' '));
        return WithoutLeadingZeros(digits.Split(' ').MaxBy(run => run.Length)!);
    }

    private static string WithoutLeadingZeros(string digits) =>
        digits.Length == 0 ? digits : digits[..^1].TrimStart('0') + digits[^1];
}
