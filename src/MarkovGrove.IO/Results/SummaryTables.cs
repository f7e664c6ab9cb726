using System.Text.Json;

namespace MarkovGrove.IO;

/// <summary>The lists of a summary.json as tables, with the fields' names in snake case.</summary>
internal static class SummaryTables
{
    /// <summary>The list of a scan's files for a genome browser.</summary>
    public const string TracksField = "tracks";

    private const string NameField = "name";

    public static IEnumerable<TableCopy> Of(JsonElement summary)
    {
        string kind = summary.Text("kind");
        if (kind == PowerStore.Kind)
        {
            yield return Table("terms", "term", summary.Items("terms"), leading: []);
        }

        if (summary.Optional(TracksField) is not null)
        {
            yield return Tracks(summary);
        }

        if (kind != AnovaStore.Kind)
        {
            yield break;
        }

        yield return Table("terms", "term", summary.Items("terms"), ["pValue", "pjap", "logBayesFactor"]);
        string[] ofContrasts = ["term", "pValue", "adjustedPValue", "ruledOut"];
        yield return Table("contrasts", "contrast", summary.Items("contrasts"), ofContrasts);
        if (AnovaSummary.HasSignals(summary))
        {
            yield return Signals(summary);
        }
    }

    /// <summary>A row for each item. The leading fields are there even if no item has them.</summary>
    private static TableCopy Table(string name, string nameColumn, IEnumerable<JsonElement> items, string[] leading)
    {
        IEnumerable<string> found = items
            .SelectMany(item => item.EnumerateObject())
            .Where(field => field.Value.ValueKind is not (JsonValueKind.Array or JsonValueKind.Object))
            .Select(field => field.Name);
        string[] fields = [.. leading.Prepend(NameField).Union(found)];
        var table = new TableCopy(
            name,
            [nameColumn, .. fields[1..].Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)]
        );
        foreach (JsonElement item in items)
        {
            AddRow(table, item, fields);
        }

        return table;
    }

    private static TableCopy Signals(JsonElement summary)
    {
        var table = new TableCopy(AnovaSummary.Signals, ["term", "signal", "adjusted_p_value", "pjap"]);
        foreach (JsonElement term in summary.Items("terms"))
        {
            foreach (JsonElement signal in term.Items(AnovaSummary.Signals))
            {
                table.Text(term.Text(NameField));
                AddRow(table, signal, [NameField, "adjustedPValue", "pjap"]);
            }
        }

        return table;
    }

    private static TableCopy Tracks(JsonElement summary)
    {
        string[] fields = ["file", "term", "contrast"];
        var table = new TableCopy(TracksField, fields);
        foreach (JsonElement track in summary.Items(TracksField))
        {
            AddRow(table, track, fields);
        }

        return table;
    }

    private static void AddRow(TableCopy table, JsonElement item, string[] fields)
    {
        foreach (string field in fields)
        {
            switch (item.Optional(field))
            {
                case null:
                    table.Missing();
                    break;
                case { ValueKind: JsonValueKind.String } text:
                    table.Text(text.GetString());
                    break;
                case { ValueKind: JsonValueKind.Number } number:
                    table.Number(number.GetDouble());
                    break;
                case { } answer:
                    table.Answer(answer.GetBoolean());
                    break;
            }
        }

        table.EndRow();
    }
}
