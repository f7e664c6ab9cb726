namespace MarkovGrove.IO;

/// <summary>Spectra as a table: a column of locations, and then a column for each, under its title.</summary>
internal sealed class JcampRows(List<JcampSpectrum> spectra, bool hasHeader, string[] warnings) : RowSource
{
    private const int HeaderRow = -1;

    private int point = hasHeader ? HeaderRow - 1 : HeaderRow;

    public override int Count => spectra.Count + 1;

    public override long Line => point + 1;

    public override string LineWord => "point";

    public override bool? HasHeader => hasHeader;

    public override bool HasCurvesInColumns => true;

    public override string? ValueLabel => spectra[0].Block.Text("YUNITS");

    public override IEnumerable<string> Warnings => warnings;

    public override bool MoveNext() => ++point < spectra[0].X.Length;

    public override ReadOnlySpan<char> Text(int cell)
    {
        if (TryStoredNumber(cell, out double value))
        {
            return ExactText(value);
        }

        return cell == 0 ? spectra[0].Block.Text("XUNITS") ?? "location" : spectra[cell - 1].Block.Title;
    }

    public override bool TryStoredNumber(int cell, out double value)
    {
        double[] column = cell == 0 ? spectra[0].X : spectra[cell - 1].Y;
        value = point == HeaderRow ? 0 : column[point];
        return point != HeaderRow;
    }

    public override void Dispose() { }
}
