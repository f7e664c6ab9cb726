using System.Globalization;
using System.Text.RegularExpressions;

namespace MarkovGrove.Reporting;

/// <summary>Edits the text of the SVG documents that Skia writes.</summary>
internal static partial class Svg
{
    private const string RootOpening = "<svg";

    private const string ClipName = "(?<clip>cl_[0-9a-f]+)";
    private const string FontFamily = "(?<font>font-family=\"[^\"]*)";
    private const string DigitsAfterSecondDecimal = @"(?<=\.\d\d)\d+(?![\de])";
    private const string TrailingComma = ", (?=\")";

    /// <summary>Renames the clips, gives the fonts fallbacks, and drops the digits that no eye can see.</summary>
    /// <remarks>
    /// Skia numbers its clips across the whole process. Numbering them afresh keeps equal runs equal, and the prefix
    /// keeps the figures on one page apart.
    /// </remarks>
    public static string Tidied(string document, string clipPrefix)
    {
        var clipNumbers = new Dictionary<string, int>();
        string Replacement(Match match)
        {
            if (match.Groups["clip"].Success)
            {
                clipNumbers.TryAdd(match.Value, clipNumbers.Count);
                return $"{clipPrefix}-{clipNumbers[match.Value]}";
            }

            return match.Groups["font"].Success ? $"{match.Value}, Arial, Helvetica, sans-serif" : "";
        }

        return Tag().Replace(document, tag => Untidy().Replace(tag.Value, Replacement));
    }

    public static string WithViewBox(string document, int width, int height)
    {
        string viewBox = string.Create(CultureInfo.InvariantCulture, $" viewBox=\"0 0 {width} {height}\"");
        return document.Insert(StartOfRootAttributes(document), viewBox);
    }

    /// <summary>The root element alone, to stand in a page, with more attributes before its own.</summary>
    public static string Inline(string document, string attributes) =>
        $"{RootOpening} {attributes}{document[StartOfRootAttributes(document)..]}";

    private static int StartOfRootAttributes(string document) =>
        document.IndexOf(RootOpening, StringComparison.Ordinal) + RootOpening.Length;

    [GeneratedRegex("<[^>]+>")]
    private static partial Regex Tag();

    [GeneratedRegex($"{ClipName}|{FontFamily}|{DigitsAfterSecondDecimal}|{TrailingComma}")]
    private static partial Regex Untidy();
}
