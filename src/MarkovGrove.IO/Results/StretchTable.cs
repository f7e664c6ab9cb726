namespace MarkovGrove.IO;

/// <summary>Stretches as rows of stretches.csv.</summary>
internal static class StretchTable
{
    public const string FileName = "stretches.csv";
    public const string Header = "term,contrast,from,to,sign,kind,size,relative_size,p_value";

    /// <summary>Writes the cells under <see cref="Header"/>, and leaves the row open.</summary>
    public static void WriteCells(CsvWriter csv, Stretch stretch)
    {
        csv.Text(stretch.Term).Text(stretch.Contrast);
        csv.Number(stretch.From).Number(stretch.To);
        csv.Number(stretch.Sign).Text(OptionNames.Of(stretch.Kind));
        csv.Number(stretch.Size).Number(stretch.RelativeSize);
        csv.Number(stretch.PValue);
    }
}
