namespace MarkovGrove.IO;

/// <summary>Works out from the first lines of a text file what separates its cells.</summary>
internal static class Separators
{
    public const char Spaces = ' ';

    /// <summary>The separator that cuts most lines alike. Among equals, the one least likely to be part of a cell wins.</summary>
    public static char Detect(IReadOnlyList<string> lines)
    {
        string[] body = [.. lines.Where(line => !string.IsNullOrWhiteSpace(line) && !IsComment(line))];
        if (lines is [['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char declared and (',' or ';' or '\t' or '|')], ..])
            return declared;
        if (body.Length == 0)
            return ',';
        foreach (char separator in "\t;|")
        {
            if (body.Count(line => Count(line, separator) > 0) * 2 > body.Length)
                return separator;
        }

        // Commas are decimal marks when each stands inside its own number, and no header has any.
        string[] withCommas = [.. body.Where(line => Count(line, ',') > 0)];
        if (withCommas.Length * 2 > body.Length && !withCommas.All(OnlyDecimalCommas))
            return ',';
        return body.Count(line => Count(line.Trim(), ' ') > 0) * 2 > body.Length ? Spaces
            : withCommas.Length > 0 && IsTwoColumns(body) ? ','
            : '\t';
    }

    /// <summary>Whether a line or its first cell begins as comments do. Spreadsheet errors such as #N/A do not.</summary>
    public static bool IsComment(ReadOnlySpan<char> text) =>
        text.TrimStart() is ['#' or '%', ..] or ['/', '/', ..] && !Cells.StartsWithSpreadsheetError(text.TrimStart());

    private static int Count(string line, char separator)
    {
        if (!line.Contains('"', StringComparison.Ordinal))
            return line.AsSpan().Count(separator);
        int count = 0;
        bool quoted = false;
        foreach (char c in line)
        {
            quoted ^= c == '"';
            count += c == separator && !quoted ? 1 : 0;
        }

        return count;
    }

    private static bool OnlyDecimalCommas(string line)
    {
        foreach (Range range in line.AsSpan().Split(' '))
        {
            ReadOnlySpan<char> word = line.AsSpan(range);
            int comma = word.IndexOf(',');
            if (
                comma >= 0
                && (comma == 0 || comma == word.Length - 1 || word.Count(',') > 1 || NumberReader.Guess(word) is null)
            )
                return false;
        }

        return true;
    }

    // Lines such as "3,7" are one column of decimals, unless a sign follows a comma or the first numbers count the rows.
    private static bool IsTwoColumns(string[] lines) =>
        lines.All(line => line.Contains(',', StringComparison.Ordinal))
        && (
            lines.Any(line => line.Contains(",-", StringComparison.Ordinal))
            || Cells.IsEvenlyIncreasing([
                .. lines.Select(line => NaturalOrder.Number(line.Split(',')[0]) ?? double.NaN),
            ])
        );
}
