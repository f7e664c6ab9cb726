using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>A row of a scan as a JSON object. What most scans lack is written only where it applies.</summary>
internal static class RowJson
{
    // Spelling a name anew for each of millions of rows would take longer than all the rest.
    private static readonly string[] StatusNames = Array.ConvertAll(Enum.GetValues<ScanStatus>(), OptionNames.Of);

    public static string NameOf(ScanStatus status) => StatusNames[(int)status];

    public static ScanRow Read(JsonElement row, string region) =>
        new ScanRow
        {
            Region = region,
            Term = row.Text("term"),
            Status = row.Field("status").ValueEquals(NameOf(ScanStatus.Ok))
                ? ScanStatus.Ok
                : row.Choice<ScanStatus>("status"),
            Reason = row.OptionalText("reason"),
            LogBayesFactor = row.OptionalNumber("logBayesFactor"),
            Pjap = row.OptionalNumber("pjap"),
            PValue = row.OptionalNumber("pValue"),
            Signal = row.OptionalText("signal"),
            IsExtrapolated = row.Flag("extrapolated"),
            HasRegionPrior = row.Flag("regionPrior"),
            IsLimited = row.Flag("limited"),
            Position = row.Optional("position")?.GetInt64(),
            Allele = row.OptionalText("allele"),
        };

    public static void Write(Utf8JsonWriter json, ScanRow row)
    {
        json.WriteString("term", row.Term);
        json.WriteString("status", NameOf(row.Status));
        json.WriteString("reason", row.Reason);
        json.Number("logBayesFactor", row.LogBayesFactor);
        json.Number("pjap", row.Pjap);
        json.Number("pValue", row.PValue);
        if (row.Signal is not null)
        {
            json.WriteString("signal", row.Signal);
        }

        json.Flag("extrapolated", row.IsExtrapolated);
        json.Flag("regionPrior", row.HasRegionPrior);
        json.Flag("limited", row.IsLimited);
        if (row.Position is { } position)
        {
            json.WriteNumber("position", position);
        }

        if (row.Allele is not null)
        {
            json.WriteString("allele", row.Allele);
        }
    }
}
