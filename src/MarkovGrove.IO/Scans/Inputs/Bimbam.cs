namespace MarkovGrove.IO;

/// <summary>BIMBAM mean genotypes: no header, and rows of a name, two alleles and dosages.</summary>
internal static class Bimbam
{
    /// <summary>The cells before the dosages.</summary>
    public const int Labels = 3;

    // More numbers between 0 and 2 than could be ids.
    private const int FewestDosages = 4;
    private const int HighestDosage = 2;
    private const int HighestAlleleCode = 4;

    /// <summary>If the first row holds dosages, makes it data, and cuts rows at commas and spaces alike.</summary>
    public static void Prepare(PreviewedRows rows)
    {
        while (!rows.IsLiteral && rows.ReadAhead())
        {
            SampleRow first = rows.Preview[^1];
            if (first.IsComment)
            {
                continue;
            }

            string[] cells = rows.Separator is null ? first.Cells : Recut(first.Cells);
            if (HoldsDosages(cells))
            {
                rows.Preview.RemoveAll(row => row.IsComment);
                rows.LacksHeader = true;
                rows.Recut = rows.Separator is null ? null : Recut;
            }

            return;
        }
    }

    /// <summary>Whether the first two values could be two alleles: 0 and 1, 1 and 2, or 1 to 4 for ACGT.</summary>
    public static bool BeginsWithAlleleCodes(Candidate row)
    {
        static bool IsCode(double value) => double.IsInteger(value) && value is >= 0 and <= HighestAlleleCode;
        return row.Values is [double first, double second, _, ..] && IsCode(first) && IsCode(second) && first != second;
    }

    private static bool HoldsDosages(string[] cells)
    {
        string[] present = [.. cells.Skip(Labels).Where(cell => !Cells.IsMissingNumber(cell))];
        return present.Length >= FewestDosages
            && present.All(cell => NumberReader.Guess(cell) is >= 0 and <= HighestDosage);
    }

    private static string[] Recut(string[] cells)
    {
        // If all else is in place, a space in the first cell is part of the name.
        bool restIsCut = cells.Skip(1).All(cell => !cell.AsSpan().ContainsAny(" \t,"));
        bool nameHoldsAlleles = cells[0].AsSpan().ContainsAny(" \t,") && !cells.Skip(2).Take(1).Any(Cells.IsText);
        return restIsCut && !nameHoldsAlleles ? cells : [.. cells.SelectMany(PiecesOf)];
    }

    private static IEnumerable<string> PiecesOf(string cell)
    {
        static bool HasDecimalComma(string word) =>
            word is [not ',', .., not ','] && word.Count(',') == 1 && NumberReader.Guess(word) is not null;
        static string[] AtCommas(string word) =>
            HasDecimalComma(word) ? [word] : word.Split(',', StringSplitOptions.RemoveEmptyEntries);

        // An empty cell is a missing dosage.
        return cell.Length == 0
            ? [cell]
            : cell.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).SelectMany(AtCommas);
    }
}
