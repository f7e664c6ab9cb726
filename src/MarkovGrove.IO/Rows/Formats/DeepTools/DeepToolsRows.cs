namespace MarkovGrove.IO;

/// <summary>
/// A deepTools matrix as a wide table, with a row for each region and sample: the six BED columns, the bins under their
/// centres, the group, and the sample if there are several.
/// </summary>
internal sealed class DeepToolsRows(DeepToolsHeader header, GuardedText text, TextDecoding decoding) : RowSource
{
    private const char Tab = '\t';
    private const string GroupLabel = "group";
    private const string SampleLabel = "sample";

    private static readonly string[] BedColumns = ["chrom", "start", "end", "name", "score", "strand"];

    private readonly IEnumerator<string> lines = text.Lines().Skip(1).GetEnumerator();
    private readonly Range[] cells = new Range[BedColumns.Length + (header.Samples.Length * header.Axis.Bins)];
    private string line = "";
    private long lineNumber = 1;
    private int regionsRead;
    private int group;
    private int sample;
    private bool isHeader;

    public override int Count => GroupColumn + (header.Samples.Length > 1 ? 2 : 1);

    public override long Line => isHeader ? 1 : lineNumber;

    public override bool? HasHeader => true;

    public override IEnumerable<string> Warnings =>
        [.. decoding.Warnings, .. CutEnding.Warnings(text.Tail, Tab), .. SampleWarnings()];

    private int GroupColumn => BedColumns.Length + header.Axis.Bins;

    public override bool MoveNext()
    {
        if (regionsRead == 0)
        {
            // The first region is read ahead, so that no header is built for bins that the file only claims.
            isHeader = true;
            return ReadRegion();
        }

        if (isHeader)
        {
            isHeader = false;
            return true;
        }

        sample++;
        return sample < header.Samples.Length || ReadRegion();
    }

    public override ReadOnlySpan<char> Text(int cell)
    {
        if (cell < BedColumns.Length)
        {
            return isHeader ? BedColumns[cell] : BedText(cell);
        }

        if (cell < GroupColumn)
        {
            return isHeader
                ? ExactText(header.Axis.Centre(cell - BedColumns.Length))
                : line.AsSpan(cells[cell + (sample * header.Axis.Bins)]);
        }

        if (cell == GroupColumn)
        {
            return isHeader ? GroupLabel : header.Groups[group];
        }

        return isHeader ? SampleLabel : header.Samples[sample];
    }

    public override void Dispose()
    {
        lines.Dispose();
        text.Dispose();
    }

    private string[] SampleWarnings()
    {
        string warning =
            $"The matrix has {header.Samples.Length} samples, "
            + $"which are pooled unless {SampleLabel} is in the formula or chosen with {Spelled.Where}.";
        return header.Samples.Length > 1 ? [warning] : [];
    }

    // A transcript's start and end list its exons between commas, and two of them would pass for a decimal number.
    private string BedText(int cell) =>
        BedColumns[cell] is "start" or "end" ? line[cells[cell]].Replace(',', ';') : line[cells[cell]];

    private bool ReadRegion()
    {
        // Groups go by the count of lines, so with a line more or less they would be wrong.
        bool isExpected = regionsRead < header.Regions;
        if (ReadFilledLine() != isExpected)
        {
            string fault = isExpected ? $"the file ends after {regionsRead}" : "there is one more";
            string promise = Words.Count(header.Regions, "region");
            throw DeepToolsHeader.Damaged(lineNumber, $"the @ line has promised {promise}, but {fault}");
        }

        if (!isExpected)
        {
            return false;
        }

        SplitLine();
        while (regionsRead >= header.GroupEnds[group])
        {
            group++;
        }

        regionsRead++;
        sample = 0;
        return true;
    }

    private bool ReadFilledLine()
    {
        while (lines.MoveNext())
        {
            lineNumber++;
            line = lines.Current.TrimEnd();
            if (line.Length > 0)
            {
                return true;
            }
        }

        return false;
    }

    private void SplitLine()
    {
        int count = line.AsSpan().Count(Tab) + 1;
        if (count != cells.Length)
        {
            string found = Words.Count(count, "cell");
            throw DeepToolsHeader.Damaged(lineNumber, $"the row has {found}, and the @ line calls for {cells.Length}");
        }

        line.AsSpan().Split(cells, Tab);
    }
}
