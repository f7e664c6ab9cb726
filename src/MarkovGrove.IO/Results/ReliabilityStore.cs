using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Writes and reopens the folder of a study of reliability, all of whose numbers are in its summary.</summary>
internal static class ReliabilityStore
{
    public const string Kind = "reliability";

    private const string ReliabilityFile = "reliability.csv";
    private const string AgreementFile = "agreement.csv";

    public static string[] FilesFor(ReliabilityOptions options) =>
        options.Method is null ? [ReliabilityFile] : [ReliabilityFile, AgreementFile];

    /// <summary>Adds the result's files, commits the folder, and returns summary.json.</summary>
    public static byte[] Commit(OutputFolder folder, ReliabilityResult result, Provenance provenance)
    {
        void AddTable(string name, string header, params IReadOnlyList<double>[] columns) =>
            folder.AddTable(name, $"location,{header}", csv => WriteRows(csv, [result.Locations, .. columns]));

        Band band = result.IccBand;
        AddTable(
            ReliabilityFile,
            "icc,icc_lower,icc_upper,sem,mdc",
            result.Icc,
            band.Lower,
            band.Upper,
            result.Sem,
            result.Mdc
        );
        if (result.Agreement is { } agreement)
        {
            AddTable(AgreementFile, "bias,lower,upper", agreement.Bias, agreement.Limits.Lower, agreement.Limits.Upper);
        }

        return folder.Commit(Kind, json => WriteSummary(json, result, provenance), provenance.Version);
    }

    public static ReliabilityResult Read(StoredFolder stored) =>
        stored.Read(summary =>
        {
            InputException.Require(
                stored.Kind == Kind,
                $"The folder holds the result of {stored.Kind}, not of {Kind}. Give another."
            );

            // Opening it as the state refuses a table that has been edited, which redrawing would overwrite.
            stored.OpenState(OutputFolder.Summary).Dispose();
            return Read(summary);
        });

    private static ReliabilityResult Read(JsonElement summary)
    {
        int length = summary.Items("location").Count();
        double[] Values(JsonElement owner, string name) =>
            owner.Items(name).Select(value => value.GetDouble()).ToArray() is [_, ..] values && values.Length == length
                ? values
                : throw new FormatException($"{name} does not have a value for each location");
        Agreement ReadAgreement(JsonElement own) =>
            new(
                own.Text("contrast"),
                Values(own, "bias"),
                new Band(Values(own, "lower"), Values(own, "upper")),
                own.Field("paired").GetBoolean()
            );

        JsonElement options = summary.Field(OptionsJson.FieldName);
        return new ReliabilityResult
        {
            Options = new ReliabilityOptions(options.Text("subject"))
            {
                Item = options.OptionalText("item"),
                Method = options.OptionalText("method"),
                Level = options.Number("level"),
            },
            Locations = Values(summary, "location"),
            LocationLabel = summary.Text("locationLabel"),
            ValueLabel = summary.Text("valueLabel"),
            Subjects = summary.Field("subjects").GetInt32(),
            Measurements = summary.Field("measurements").GetInt32(),
            Icc = Values(summary, "icc"),
            IccBand = new Band(Values(summary, "iccLower"), Values(summary, "iccUpper")),
            Sem = Values(summary, "sem"),
            Mdc = Values(summary, "mdc"),
            Agreement = summary.Optional("agreement") is { } agreement ? ReadAgreement(agreement) : null,
            Warnings = summary.Strings("warnings"),
        };
    }

    private static void WriteRows(CsvWriter csv, IReadOnlyList<double>[] columns)
    {
        for (int t = 0; t < columns[0].Count; t++)
        {
            foreach (IReadOnlyList<double> column in columns)
            {
                csv.Number(column[t]);
            }

            csv.EndRow();
        }
    }

    private static void WriteSummary(Utf8JsonWriter json, ReliabilityResult result, Provenance provenance)
    {
        json.WriteNumber("subjects", result.Subjects);
        json.WriteNumber("measurements", result.Measurements);
        json.WriteString("locationLabel", result.LocationLabel);
        json.WriteString("valueLabel", result.ValueLabel);
        json.Numbers("location", result.Locations);
        json.Numbers("icc", result.Icc);
        json.Numbers("iccLower", result.IccBand.Lower);
        json.Numbers("iccUpper", result.IccBand.Upper);
        json.Numbers("sem", result.Sem);
        json.Numbers("mdc", result.Mdc);
        if (result.Agreement is { } agreement)
        {
            json.Object("agreement", () => WriteAgreement(json, agreement));
        }

        json.Strings("warnings", result.Warnings);
        json.Object(OptionsJson.FieldName, () => WriteOptions(json, result.Options));
        provenance.Write(json);
    }

    private static void WriteAgreement(Utf8JsonWriter json, Agreement agreement)
    {
        json.WriteString("contrast", agreement.Contrast);
        json.WriteBoolean("paired", agreement.IsPaired);
        json.Numbers("bias", agreement.Bias);
        json.Numbers("lower", agreement.Limits.Lower);
        json.Numbers("upper", agreement.Limits.Upper);
    }

    private static void WriteOptions(Utf8JsonWriter json, ReliabilityOptions options)
    {
        json.WriteString("subject", options.Subject);
        json.WriteString("item", options.Item);
        json.WriteString("method", options.Method);
        json.WriteNumber("level", options.Level);
    }
}
