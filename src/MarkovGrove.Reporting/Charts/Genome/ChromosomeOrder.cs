using System.Text.RegularExpressions;

namespace MarkovGrove.Reporting;

/// <summary>Chromosomes as geneticists list them: numbered, sex, mitochondrial, and then all other contigs.</summary>
internal static partial class ChromosomeOrder
{
    private const string Prefix = "chr";

    private static readonly string[] RomanUnits = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];

    private enum Kind
    {
        Numbered,
        Sex,
        Mitochondrial,
        Other,
    }

    public static string[] Sorted(IReadOnlyCollection<string> names)
    {
        // In yeast and worms X is the tenth, or at least comes after the Roman numerals.
        bool isRoman = names.Any(name => RomanValue(ShortName(name)) is > 0 and not 10);
        string Numbered(string name) =>
            isRoman && RomanValue(ShortName(name)) is > 0 and int value ? $"{value}" : ShortName(name);
        return
        [
            .. names
                .OrderBy(name => KindOf(Numbered(name)))
                .ThenBy(name => Prefix + Numbered(name), NaturalOrder.Instance)
                .ThenBy(name => name, StringComparer.Ordinal),
        ];
    }

    public static string ShortName(string name) =>
        name.Length > Prefix.Length && name.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase)
            ? name[Prefix.Length..]
            : name;

    /// <summary>Whether a name is that of a scaffold, a patch or the like, and not of a chromosome.</summary>
    public static bool IsContig(string name) =>
        KindOf(ShortName(name)) == Kind.Other && RomanValue(ShortName(name)) == 0;

    private static Kind KindOf(string shortName) =>
        shortName.ToUpperInvariant() switch
        {
            "X" or "Y" or "W" or "Z" => Kind.Sex,
            "M" or "MT" => Kind.Mitochondrial,
            _ => NumberAndArm().IsMatch(shortName) ? Kind.Numbered : Kind.Other,
        };

    /// <summary>The value of a Roman numeral below 40; 0 for any other text.</summary>
    private static int RomanValue(string text)
    {
        string rest = text.TrimStart('X');
        int tens = text.Length - rest.Length;
        int units = Array.IndexOf(RomanUnits, rest);
        return tens <= 3 && units >= 0 ? (10 * tens) + units : 0;
    }

    [GeneratedRegex("^[0-9]+[A-Za-z]?$")]
    private static partial Regex NumberAndArm();
}
