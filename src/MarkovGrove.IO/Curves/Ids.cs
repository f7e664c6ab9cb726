namespace MarkovGrove.IO;

/// <summary>When two labels in different files are the same.</summary>
internal static class Ids
{
    /// <summary>Whether labels are equal but for their spaces, letter case and the like.</summary>
    public static bool LookAlike(string first, string second) => Loose(first) == Loose(second);

    /// <summary>
    /// Equal for ids that match. A spreadsheet drops the zeros in front of a number, often in just one of two files.
    /// </summary>
    public static string Key(string id)
    {
        string key = Loose(id);
        return key.All(char.IsAsciiDigit) ? key.TrimStart('0') : key;
    }

    /// <summary>The key of an id that takes several columns.</summary>
    public static string JointKey(IEnumerable<string> parts) => string.Join('\0', parts.Select(Key));

    private static string Loose(string label) => Variable.LookAlikeKey(DesignTable.Tidy(label), LabelCase.Same);
}
