using System.Globalization;
using System.Text;

namespace MarkovGrove.IO;

/// <summary>
/// Reads a sample's cell of one variant as the dosage of each alternative allele: its DS, or else the count in its GT.
/// Dosages run from 0 to 2 whatever the ploidy, so that a call means the same as 1 and as 1/1.
/// </summary>
internal readonly struct Dosages
{
    private const int Diploid = 2;

    // Imputed dosages are sums of rounded probabilities.
    private const double Rounding = 0.02;

    private readonly int genotypeField;
    private readonly int dosageField;

    private Dosages(int genotypeField, int dosageField)
    {
        this.genotypeField = genotypeField;
        this.dosageField = dosageField;
    }

    /// <summary>The reader for a FORMAT; null if it has neither DS nor GT.</summary>
    public static Dosages? For(string format)
    {
        string[] fields = format.Split(':');
        int genotypeField = Array.IndexOf(fields, "GT");
        int dosageField = Array.IndexOf(fields, "DS");
        return genotypeField < 0 && dosageField < 0 ? null : new Dosages(genotypeField, dosageField);
    }

    /// <summary>Fills in a dosage for each alternative allele, or NaN. Returns what is wrong with the cell.</summary>
    public string? Read(ReadOnlySpan<byte> cell, Span<double> dosages)
    {
        ReadOnlySpan<byte> genotype = Field(cell, genotypeField);
        if (!TryCount(genotype, dosages, out int ploidy))
        {
            return $"the genotype {Quoted(genotype)}. Give calls such as 0/1 or ./., of alleles that the line has";
        }

        ReadOnlySpan<byte> stated = Field(cell, dosageField);
        if (IsMissing(stated))
        {
            return null;
        }

        if (stated.Count((byte)',') + 1 != dosages.Length)
        {
            // One dosage cannot be shared out among several alleles, but the call can.
            return genotypeField >= 0 ? null : $"the dosage {Quoted(stated)}. Give one for each alternative allele";
        }

        return TryParse(stated, dosages, ploidy)
            ? null
            : $"the dosage {Quoted(stated)}. Give a number from 0 to its ploidy of {ploidy}, or . if it is missing";
    }

    private static string Quoted(ReadOnlySpan<byte> text) => Words.Quote(Encoding.UTF8.GetString(text));

    private static bool IsMissing(ReadOnlySpan<byte> text) =>
        text is [] or [(byte)'.'] || Ascii.EqualsIgnoreCase(text, "nan"u8);

    /// <summary>Empty if there is no such field, or the cell stops before it.</summary>
    private static ReadOnlySpan<byte> Field(ReadOnlySpan<byte> cell, int field)
    {
        ReadOnlySpan<byte> text = [];
        for (int at = 0; at <= field; at++)
        {
            text = VcfLine.Cut(ref cell, (byte)':');
        }

        return text;
    }

    /// <summary>Counts the alleles of a call. One that is partly missing is missing.</summary>
    private static bool TryCount(ReadOnlySpan<byte> genotype, Span<double> dosages, out int ploidy)
    {
        ploidy = Diploid;
        if (IsMissing(genotype))
        {
            dosages.Fill(double.NaN);
            return true;
        }

        // Since version 4.4, the first allele may have a mark of phase too.
        ReadOnlySpan<byte> call = genotype[0] is (byte)'/' or (byte)'|' ? genotype[1..] : genotype;
        bool isComplete = true;
        ploidy = 0;
        dosages.Clear();
        foreach (Range part in call.SplitAny("/|"u8))
        {
            ploidy++;
            if (call[part] is [(byte)'.'])
            {
                isComplete = false;
            }
            else if (
                !int.TryParse(call[part], NumberStyles.None, provider: null, out int allele)
                || allele > dosages.Length
            )
            {
                return false;
            }
            else if (allele > 0)
            {
                dosages[allele - 1]++;
            }
        }

        foreach (ref double dosage in dosages)
        {
            dosage = isComplete ? dosage * Diploid / ploidy : double.NaN;
        }

        return true;
    }

    /// <summary>Puts the stated dosages in the place of the counted ones.</summary>
    private static bool TryParse(ReadOnlySpan<byte> stated, Span<double> dosages, int ploidy)
    {
        foreach (ref double dosage in dosages)
        {
            ReadOnlySpan<byte> text = VcfLine.Cut(ref stated, (byte)',');
            if (IsMissing(text))
            {
                continue;
            }

            bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
            if (!isNumber || !(value >= -Rounding && value <= ploidy + Rounding))
            {
                return false;
            }

            dosage = value * Diploid / ploidy;
        }

        return true;
    }
}
