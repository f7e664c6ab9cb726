using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>Writes and reopens the folder of a power analysis, all of whose numbers are in its summary.</summary>
internal static class PowerStore
{
    public const string Kind = "power";

    private const string TableFile = "power.csv";
    private const string TableHeader = "term,size,power,lower,upper";

    public static string[] Files { get; } = [TableFile];

    /// <summary>Adds the result's files, commits the folder, and returns summary.json.</summary>
    public static byte[] Commit(OutputFolder folder, PowerResult result, Provenance provenance)
    {
        folder.AddTable(TableFile, TableHeader, csv => WriteTable(csv, result));
        return folder.Commit(Kind, json => WriteSummary(json, result, provenance), provenance.Version);
    }

    public static PowerResult Read(StoredFolder stored) =>
        stored.Read(summary =>
        {
            // Opening it as the state refuses a table that has been edited, which redrawing would overwrite.
            stored.OpenState(OutputFolder.Summary).Dispose();
            return Read(summary);
        });

    private static PowerResult Read(JsonElement summary) =>
        new PowerResult
        {
            Terms = NotEmpty(summary.Items("terms").Select(ReadTerm)),
            Options = ReadOptions(summary.Field(OptionsJson.FieldName)),
            Formula = summary.Text("formula"),
            Groups = summary.Field("groups").GetInt32(),
            Conditions = summary.Field("conditions").GetInt32(),
            PilotSubjects = summary.Field("pilotSubjects").GetInt32(),
            Warnings = summary.Strings("warnings"),
            TestVersion = TestVersionJson.Read(summary),
        };

    private static TermPower ReadTerm(JsonElement term) =>
        new TermPower(term.Text("name"), NotEmpty(term.Items("power").Select(ReadPoint)))
        {
            Contrast = term.OptionalText("contrast"),
            PilotPValue = term.OptionalNumber("pilotPValue"),
        };

    private static PowerPoint ReadPoint(JsonElement point) =>
        new PowerPoint(
            point.Field("size").GetInt32(),
            point.Number("power"),
            point.Number("lower"),
            point.Number("upper")
        );

    private static PowerOptions ReadOptions(JsonElement options) =>
        new PowerOptions
        {
            Effect = options.Optional("effect") is null
                ? null
                : NotEmpty(options.Items("effect").Select(value => value.GetDouble())),
            Term = options.OptionalText("term"),
            Sizes = [.. options.Items("sizes").Select(size => size.GetInt32())],
            Runs = options.Field("runs").GetInt32(),
            Alternative = OptionsJson.ReadAlternative(options),
            Variances = OptionNames.Parse<Variances>(options.Text("variances"), "variances"),
            Seed = options.Field("seed").GetInt64(),
        };

    private static T[] NotEmpty<T>(IEnumerable<T> items) =>
        items.ToArray() is [_, ..] all ? all : throw new FormatException("a list is empty");

    private static void WriteTable(CsvWriter csv, PowerResult result)
    {
        foreach (TermPower term in result.Terms)
        {
            foreach (PowerPoint point in term.Points)
            {
                csv.Text(term.Name).Number(point.Size).Number(point.Power).Number(point.Lower).Number(point.Upper);
                csv.EndRow();
            }
        }
    }

    private static void WriteSummary(Utf8JsonWriter json, PowerResult result, Provenance provenance)
    {
        TestVersionJson.Write(json, result.TestVersion);
        json.WriteString("formula", result.Formula);
        json.WriteNumber("groups", result.Groups);
        json.WriteNumber("conditions", result.Conditions);
        json.WriteNumber("pilotSubjects", result.PilotSubjects);
        json.Objects("terms", result.Terms, term => WriteTerm(json, term));
        json.Strings("warnings", result.Warnings);
        json.Object(OptionsJson.FieldName, () => WriteOptions(json, result.Options));
        provenance.Write(json);
    }

    private static void WriteTerm(Utf8JsonWriter json, TermPower term)
    {
        json.WriteString("name", term.Name);
        json.WriteString("contrast", term.Contrast);
        json.Number("pilotPValue", term.PilotPValue);
        json.WriteBoolean("doubtful", term.IsDoubtful);
        json.Number("sizeFor80", term.SizeFor(0.8));
        json.Number("sizeFor90", term.SizeFor(0.9));
        json.Objects("power", term.Points, point => WritePoint(json, point));
    }

    private static void WritePoint(Utf8JsonWriter json, PowerPoint point)
    {
        json.WriteNumber("size", point.Size);
        json.WriteNumber("power", point.Power);
        json.WriteNumber("lower", point.Lower);
        json.WriteNumber("upper", point.Upper);
    }

    private static void WriteOptions(Utf8JsonWriter json, PowerOptions options)
    {
        if (options.Effect is null)
        {
            json.WriteNull("effect");
        }
        else
        {
            json.Numbers("effect", options.Effect);
        }

        json.WriteString("term", options.Term);
        json.Numbers("sizes", options.Sizes.Select(size => (double)size));
        json.WriteNumber("runs", options.Runs);
        OptionsJson.WriteAlternative(json, options.Alternative);
        json.WriteString("variances", OptionNames.Of(options.Variances));
        json.WriteNumber("seed", options.Seed);
    }
}
