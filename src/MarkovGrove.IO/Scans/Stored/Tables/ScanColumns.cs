namespace MarkovGrove.IO;

/// <summary>The columns of scan.csv and scan.parquet. Scripts count on their order, so a new one goes last.</summary>
internal static class ScanColumns
{
    private static readonly ScanColumn[] Tests =
    [
        new ScanColumn.Text("region", placed => placed.Row.Region),
        new ScanColumn.Text("term", placed => placed.Row.Term),
        new ScanColumn.Text("status", placed => Status(placed.Row)),
        new ScanColumn.Number("log_bayes_factor", placed => placed.Row.LogBayesFactor),
        new ScanColumn.Number("pjap", placed => placed.Row.Pjap),
        new ScanColumn.Number("p_value", placed => placed.Row.PValue),
        new ScanColumn.Number("q_value", placed => placed.Row.QValue),
    ];

    private static readonly ScanColumn[] Signal = [new ScanColumn.Text("signal", placed => placed.Row.Signal ?? "")];

    private static readonly ScanColumn[] Methods =
    [
        new ScanColumn.Text("p_method", placed => PMethod(placed.Row)),
        new ScanColumn.Text("prior", placed => Prior(placed.Row)),
    ];

    private static readonly ScanColumn[] Coordinates =
    [
        new ScanColumn.Text("chromosome", placed => placed.Range?.Chromosome),
        new ScanColumn.Whole("start", placed => placed.Range?.Start),
        new ScanColumn.Whole("end", placed => placed.Range?.End),
        new ScanColumn.Whole("position", placed => placed.Row.Position),
        new ScanColumn.Text("allele", placed => placed.Row.Allele),
    ];

    public static ScanColumn[] Of(ScanRecord scan) =>
        [
            .. Tests,
            .. scan.Signals is null ? [] : Signal,
            .. Methods,
            .. scan.Survey.IsOnGenome ? Coordinates : [],
            new ScanColumn.Text("bayes_factor", placed => BayesFactorSource(placed.Row)),
        ];

    private static string Status(ScanRow row) =>
        row.Reason is null ? RowJson.NameOf(row.Status) : $"{RowJson.NameOf(row.Status)}: {row.Reason}";

    private static string? PMethod(ScanRow row) =>
        row switch
        {
            { PValue: null } => null,
            { IsExtrapolated: true } => "tail",
            _ => "counted",
        };

    private static string? Prior(ScanRow row) =>
        row switch
        {
            { Status: not ScanStatus.Ok } => null,
            { HasRegionPrior: true } => "region",
            _ => "own",
        };

    private static string? BayesFactorSource(ScanRow row) =>
        row switch
        {
            { Status: not ScanStatus.Ok } => null,
            { IsLimited: true } => "limited",
            _ => "model",
        };
}
