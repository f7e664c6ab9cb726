namespace MarkovGrove.IO;

/// <summary>Works out from the first lines of a text file what separates its cells.</summary>
internal static class Separators
{
    public const char Spaces = ' ';

    private const string SeldomInCells = "\t;|";

    // In order of how seldom a cell holds them.
    private const string Usual = "\t;|, ";

    // Numbers, quoted cells and comments need these.
    private const string Reserved = "\"#.+-";

    // Text with a single column is read with a separator that it does not hold.
    private const char OneColumn = '\t';

    /// <summary>The separator that the user gave, if it can be one.</summary>
    public static char Checked(char given)
    {
        bool isMark = given is '\t' or (>= ' ' and <= '~') && !char.IsAsciiLetterOrDigit(given);
        if (!isMark || Reserved.Contains(given, StringComparison.Ordinal))
        {
            throw new InputException(
                $"{Spelled.Separator} cannot be {Words.Quote($"{given}")}. "
                    + "Give a tab, a space, or an ASCII mark that is no part of numbers, quotes or comments."
            );
        }

        return given;
    }

    /// <summary>
    /// The separator that cuts most lines alike. Among equals, the one least likely to be part of a cell wins.
    /// </summary>
    public static char Detect(IReadOnlyList<string> lines)
    {
        if (lines.Count > 0 && Declared(lines[0]) is { } declared)
        {
            return declared;
        }

        string[] body = [.. lines.Where(line => !string.IsNullOrWhiteSpace(line) && !Cells.IsComment(line))];
        if (body.Length == 0)
        {
            return ',';
        }

        bool IsMostLines(int count) => count * 2 > body.Length;
        foreach (char separator in SeldomInCells)
        {
            if (IsMostLines(body.Count(line => HasUnquoted(line, separator))))
            {
                return OrRival(separator, body);
            }
        }

        // Commas are decimal marks when each stands inside its own number, and no header has any.
        string[] withCommas = [.. body.Where(line => HasUnquoted(line, ','))];
        if (IsMostLines(withCommas.Length) && !withCommas.All(HasOnlyDecimalCommas))
        {
            return OrRival(',', body);
        }

        if (IsMostLines(body.Count(line => HasUnquoted(line.Trim(), ' '))))
        {
            return Spaces;
        }

        return withCommas.Length > 0 && IsTwoColumns(body) ? ',' : OneColumn;
    }

    /// <summary>A character that most lines hold, unless it is only a part of cells that another separates.</summary>
    private static char OrRival(char favourite, string[] lines)
    {
        // Spaces pad the cells of many files that have tabs.
        IEnumerable<char> rivals = Usual
            .Skip(Usual.IndexOf(favourite, StringComparison.Ordinal) + 1)
            .Where(rival => favourite != '\t' || rival != Spaces);
        return rivals.FirstOrDefault(rival => RivalSeparators.Beats(rival, favourite, lines), favourite);
    }

    /// <summary>The separator that Excel's first line, such as <c>sep=;</c>, names.</summary>
    private static char? Declared(string line) =>
        line is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', ',' or ';' or '\t' or '|'] ? line[^1] : null;

    private static bool HasUnquoted(string line, char separator)
    {
        if (!line.Contains('"', StringComparison.Ordinal))
        {
            return line.Contains(separator, StringComparison.Ordinal);
        }

        bool quoted = false;
        foreach (char character in line)
        {
            quoted ^= character == '"';
            if (character == separator && !quoted)
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasOnlyDecimalCommas(string line)
    {
        foreach (Range range in line.AsSpan().Split(' '))
        {
            ReadOnlySpan<char> word = line.AsSpan(range);
            if (word.Contains(',') && !IsNumberWithDecimalComma(word))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsNumberWithDecimalComma(ReadOnlySpan<char> word) =>
        word[0] != ',' && word[^1] != ',' && word.Count(',') == 1 && NumberReader.Guess(word) is not null;

    // Lines such as "3,7" are one column of decimals, unless a sign follows a comma or the first numbers count rows.
    private static bool IsTwoColumns(string[] lines)
    {
        if (!lines.All(line => line.Contains(',', StringComparison.Ordinal)))
        {
            return false;
        }

        double[] firstNumbers = [.. lines.Select(line => NaturalOrder.Number(line.Split(',')[0]) ?? double.NaN)];
        return lines.Any(line => line.Contains(",-", StringComparison.Ordinal))
            || Spacing.IsEvenlyIncreasing(firstNumbers);
    }
}
