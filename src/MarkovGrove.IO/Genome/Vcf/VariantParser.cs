using System.Text;

namespace MarkovGrove.IO;

/// <summary>Reads the line of a variant for the samples of a study. One thread uses it at a time.</summary>
/// <param name="header">The file's header.</param>
/// <param name="sampleOfCurve">For each curve, the place of its sample in the header.</param>
/// <param name="options">Which variants to try.</param>
internal sealed class VariantParser(VcfHeader header, int[] sampleOfCurve, GenomeOptions options)
{
    private const byte Tab = (byte)'\t';
    private const string Missing = ".";

    // A frequency that equals the least one may have been rounded down.
    private const double Rounding = 1e-12;

    // A deletion that has a line of its own, and stand-ins for any other allele.
    private static readonly string[] NoAlleles = [Missing, "*", "<*>", "<NON_REF>"];

    private readonly Range[] cells = new Range[VcfHeader.FixedColumns + header.Samples.Length];

    // A sample with several tracks counts once.
    private readonly int[] firstCurves =
    [
        .. Enumerable.Range(0, sampleOfCurve.Length).DistinctBy(c => sampleOfCurve[c]),
    ];

    private enum Column
    {
        Id = 2,
        Reference = 3,
        Alternatives = 4,
        Filter = 6,
        Format = 8,
    }

    public int Curves => sampleOfCurve.Length;

    /// <summary>Reads a line that <see cref="VcfLine.Of"/> has passed.</summary>
    public Variant Parse(ReadOnlySpan<byte> line, VcfPlace place)
    {
        int count = 0;
        foreach (Range cell in line.Split(Tab))
        {
            cells[count++] = cell;
        }

        string id = Text(line, Column.Id);
        string[] alternatives = Text(line, Column.Alternatives).Split(',');
        bool isFiltered = !options.KeepFiltered && !Passes(Text(line, Column.Filter));
        bool isWanted = !isFiltered && !alternatives.All(NoAlleles.Contains);
        double[][]? dosages = isWanted ? DosagesOf(line, alternatives.Length) : null;
        var alleles = new List<Allele>();
        foreach ((int at, string text) in alternatives.Index().Where(allele => !NoAlleles.Contains(allele.Item)))
        {
            alleles.Add(new Allele(text, dosages is not null && IsCommon(dosages[at]) ? dosages[at] : null));
        }

        return new Variant(
            place,
            id is "" or Missing ? null : id,
            Text(line, Column.Reference),
            [.. alleles],
            isFiltered
        );
    }

    private static bool Passes(string filter) => filter is "" or Missing || filter.Split(';').Contains("PASS");

    private string Text(ReadOnlySpan<byte> line, Column column) => Encoding.UTF8.GetString(line[cells[(int)column]]);

    /// <summary>For each alternative allele, its dosage for each curve.</summary>
    private double[][] DosagesOf(ReadOnlySpan<byte> line, int alleles)
    {
        if ((long)alleles * Curves > Limits.RegionValues)
        {
            throw Fault(line, $"the line has {Words.Count(alleles, "allele")}, which is beyond the limit. Remove it");
        }

        string format = Text(line, Column.Format);
        Dosages reader = Dosages.For(format)
            ?? throw Fault(line, $"FORMAT is {Words.Quote(format)}, with neither DS nor GT. Give a file that has one");
        double[][] dosages = [.. Enumerable.Range(0, alleles).Select(_ => new double[Curves])];
        double[] own = new double[alleles];
        foreach ((int curve, int sample) in sampleOfCurve.Index())
        {
            if (reader.Read(line[cells[VcfHeader.FixedColumns + sample]], own) is { } fault)
            {
                throw Fault(line, $"the sample {Words.Quote(header.Samples[sample])} has {fault}");
            }

            for (int allele = 0; allele < alleles; allele++)
            {
                dosages[allele][curve] = own[allele];
            }
        }

        return dosages;
    }

    /// <summary>Whether the allele, and the others together, are frequent enough where there is a call.</summary>
    private bool IsCommon(double[] dosages)
    {
        double sum = 0;
        int called = 0;
        foreach (int curve in firstCurves)
        {
            if (!double.IsNaN(dosages[curve]))
            {
                sum += dosages[curve];
                called++;
            }
        }

        double frequency = called > 0 ? Math.Clamp(sum / (2 * called), 0, 1) : 0;
        return Math.Min(frequency, 1 - frequency) >= (options.MinMaf ?? GenomeOptions.DefaultMinMaf) - Rounding;
    }

    private InputException Fault(ReadOnlySpan<byte> line, string fault) =>
        new InputException($"At {VcfLine.Of(line, header).Describe()} {fault}.");
}
