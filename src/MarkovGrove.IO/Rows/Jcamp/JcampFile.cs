namespace MarkovGrove.IO;

/// <summary>The spectra of a JCAMP-DX file, whose blocks may follow one another or lie in a linking block.</summary>
internal sealed class JcampFile
{
    private const int MostValues = 20_000_000;
    private const int MostBlocks = 100_000;

    // Spectra share a grid if their locations agree to this share of a step.
    private const double GridTolerance = 0.01;

    private readonly Stack<JcampBlock> open = [];
    private JcampTable? table;
    private int blocks;
    private bool hasPeaks;
    private string? doubt;

    private JcampFile() { }

    /// <summary>One or more spectra, all on one grid and in the same units.</summary>
    public List<JcampSpectrum> Spectra { get; } = [];

    public IEnumerable<string> Warnings =>
        new[] { doubt, hasPeaks ? "The JCAMP-DX file's peak tables were passed over." : null }.OfType<string>();

    public static JcampFile Read(IEnumerable<string> lines)
    {
        var file = new JcampFile();
        long line = 0;
        foreach (string text in lines)
        {
            line++;
            file.AddLine(text, line);
        }

        if (file.open.Count > 0)
        {
            throw JcampFault.Damaged(line, "the text stops before ##END=, so it may have been cut short");
        }

        return file.Spectra.Count > 0 ? file : throw JcampFault.NotRead(file.hasPeaks ? "a peak table" : "no spectrum");
    }

    private static JcampTable TableFor(JcampRecord record, JcampBlock block, long line) =>
        string.Concat(record.Value.Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant() switch
        {
            "(X++(Y..Y))" => new EvenTable(block, line),
            "(XY..XY)" or "(XY)" => new PairTable(block),
            _ => throw JcampFault.NotRead($"data of the form {Words.Quote(record.Value)}"),
        };

    private static bool ShareGrid(double[] first, double[] second)
    {
        double tolerance = GridTolerance * (first[^1] - first[0]) / (first.Length - 1);
        return first.Length == second.Length && first.Zip(second, (a, b) => Math.Abs(a - b)).Max() <= tolerance;
    }

    private static bool ShareUnits(JcampBlock first, JcampBlock second, string label) =>
        first.Text(label) is not { } units
        || second.Text(label) is not { } other
        || units.Equals(other, StringComparison.OrdinalIgnoreCase);

    private void AddLine(string text, long line)
    {
        if (JcampRecord.In(text) is not { } record)
        {
            // Outside a table, such a line continues the text of a record.
            if (JcampRecord.WithoutComment(text) is { Length: > 0 } data)
            {
                table?.Add(data, line);
            }
        }
        else if (record.Label.Length > 0)
        {
            FinishTable(line);
            AddRecord(record, line);
        }
    }

    private void AddRecord(JcampRecord record, long line)
    {
        switch (record.Label)
        {
            case "TITLE":
                OpenBlock(record.Value);
                break;
            case "END":
                open.TryPop(out _);
                break;
            case "NTUPLES":
                throw JcampFault.NotRead("NTUPLES");
            case "PEAKTABLE" or "PEAKASSIGNMENTS":
                hasPeaks = true;
                break;
            case "XYDATA" or "XYPOINTS":
                table = open.TryPeek(out JcampBlock? block)
                    ? TableFor(record, block, line)
                    : throw JcampFault.Damaged(line, "the data have no ##TITLE= above them");
                break;
            default:
                open.FirstOrDefault()?.Add(record, line);
                break;
        }
    }

    private void OpenBlock(string title)
    {
        blocks++;
        if (blocks > MostBlocks)
        {
            throw JcampFault.OverLimit(MostBlocks, "block", "in all");
        }

        open.Push(new JcampBlock(title.Length > 0 ? title : $"block {blocks}"));
    }

    private void FinishTable(long line)
    {
        if (table is null)
        {
            return;
        }

        JcampSpectrum spectrum = table.Finish(line);
        doubt ??= table.Warning;
        table = null;
        if ((Spectra.Count + 1L) * spectrum.Y.Length > MostValues)
        {
            throw JcampFault.OverLimit(MostValues, "value", "in all");
        }

        Spectra.Add(Spectra.Count == 0 ? spectrum : OnFirstGrid(spectrum));
    }

    private JcampSpectrum OnFirstGrid(JcampSpectrum spectrum)
    {
        JcampSpectrum first = Spectra[0];
        bool sameUnits =
            ShareUnits(first.Block, spectrum.Block, "XUNITS") && ShareUnits(first.Block, spectrum.Block, "YUNITS");
        if (!sameUnits || !ShareGrid(first.X, spectrum.X))
        {
            throw new InputException(
                $"The JCAMP-DX blocks {Words.Quote(first.Block.Title)} and {Words.Quote(spectrum.Block.Title)} "
                    + $"have different {(sameUnits ? "grids" : "units")}. Export them to separate files."
            );
        }

        return spectrum with
        {
            X = first.X,
        };
    }
}
