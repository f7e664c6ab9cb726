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

    // The end of a clipped group of shapes, and the start of another with the same clip. Each shape comes in its own.
    private const string ClipStart = @"<clipPath [^>]*>\s*";
    private const string GroupStart = @"\s*</clipPath>\s*<g [^>]*>";
    private const string Shapes = @"(?:\s*<(?:rect|path) [^>]*>)*\s*";
    private const string AfterGroup = $"(?<={ClipStart}(?<area><rect [^>]*>){GroupStart}{Shapes}</g>)";
    private const string SameClipAgain = $@"</g>{AfterGroup}\s*{ClipStart}\k<area>{GroupStart}\s*";

    /// <summary>Merges and renames the clips, gives the fonts fallbacks, and drops invisible digits.</summary>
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

        string merged = RepeatedClip().Replace(document, "");
        return Tag().Replace(merged, tag => Untidy().Replace(tag.Value, Replacement));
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

    [GeneratedRegex(SameClipAgain)]
    private static partial Regex RepeatedClip();

    [GeneratedRegex("<[^>]+>")]
    private static partial Regex Tag();

    [GeneratedRegex($"{ClipName}|{FontFamily}|{DigitsAfterSecondDecimal}|{TrailingComma}")]
    private static partial Regex Untidy();
}
