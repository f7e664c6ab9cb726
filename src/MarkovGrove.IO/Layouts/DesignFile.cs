namespace MarkovGrove.IO;

/// <summary>A table of labels that is kept apart from the curves.</summary>
internal sealed class DesignFile
{
    private readonly string path;
    private readonly List<string> warnings;

    private DesignFile(string path, ReadOptions options, IReadOnlyList<string> wanted)
    {
        this.path = path;
        using var table = Table.Open(path, new() { Encoding = options.Encoding, Header = true }, wanted);
        int[] named = [.. Enumerable.Range(0, table.Columns.Length).Where(c => table.Columns[c].Length > 0)];
        Columns = [.. named.Select(c => table.Columns[c])];
        while (table.MoveNext())
        {
            if (table.Count < table.Columns.Length)
                throw new InputException(
                    $"At {table.Place} the row has {Words.Count(table.Count, "cell")}, and the header has {table.Columns.Length}. Complete the row."
                );
            Rows.Add(Array.ConvertAll(named, table.Label));
            Limits.RequireCurves(Rows.Count);
        }

        warnings = [.. table.Warnings.Select(warning => $"{InputFile.DisplayName(path)}: {warning}")];
    }

    public string[] Columns { get; }

    public List<string[]> Rows { get; } = [];

    public static DesignFile Read(string path, ReadOptions options, IReadOnlyList<string> wanted) =>
        InputFile.Reading(path, () => new DesignFile(path, options, wanted));

    /// <summary>Gives each curve its row of labels: by id where both files have one, and otherwise in order.</summary>
    public void Join(RawStudy study, IReadOnlyList<string> ids)
    {
        (int Own, int Design)[] shared =
        [
            .. study
                .Columns.Select((name, c) => (Own: c, Design: DesignTable.Matches(Columns, name).FirstOrDefault(-1)))
                .Where(pair => pair.Design >= 0),
        ];
        (int Own, int Design)[] keys = Keys(study, shared, ids);
        string[][] matched = keys.Length == 0 ? InOrder(study) : ByKey(study, keys);
        foreach ((int own, int design) in shared.Except(keys).Where(pair => Columns[pair.Design] != Table.RowNames))
        {
            int odd = Enumerable
                .Range(0, matched.Length)
                .FirstOrDefault(i => Loose(study.Curves[i].Labels[own]) != Loose(matched[i][design]), -1);
            if (odd >= 0)
                throw new InputException(
                    $"The curve at {study.Describe(study.Curves[odd])} has {Words.Quote(matched[odd][design])} for {Words.Quote(Columns[design])} in {path}. Make the files agree, or name the column that matches them with --id."
                );
        }

        int[] added = [.. Enumerable.Range(0, Columns.Length).Except(shared.Select(pair => pair.Design))];
        study.Curves =
        [
            .. study.Curves.Select(
                (curve, i) => curve with { Labels = [.. curve.Labels, .. added.Select(c => matched[i][c])] }
            ),
        ];
        study.Columns = [.. study.Columns, .. added.Select(c => Columns[c])];
        study.Notes.Add(
            $"Labels from {InputFile.DisplayName(path)}, matched by {(keys.Length == 0 ? "row order" : Words.List(keys.Select(key => Columns[key.Design])))}."
        );
        study.Warnings.AddRange(warnings);
    }

    private static string Loose(string label) => Variable.LookAlikeKey(DesignTable.Tidy(label), LabelCase.Same);

    /// <summary>Equal for ids that match. A spreadsheet drops the zeros in front of a number, often in just one of the two files.</summary>
    public static string Key(IEnumerable<string> labels) =>
        string.Join(
            '\0',
            labels.Select(label => Loose(label) is var key && key.All(char.IsAsciiDigit) ? key.TrimStart('0') : key)
        );

    private (int Own, int Design)[] Keys(RawStudy study, (int Own, int Design)[] shared, IReadOnlyList<string> ids)
    {
        bool IsUnique((int Own, int Design)[] keys) =>
            keys.Length > 0 && Rows.DistinctBy(row => Key(keys.Select(key => row[key.Design]))).Count() == Rows.Count;
        (int Own, int Design)[] asked = [.. shared.Where(pair => DesignTable.IsAmong(Columns[pair.Design], ids))],
            named = [.. shared.Where(pair => Columns[pair.Design] != Table.RowNames)];
        (int Own, int Design)[][] choices = [asked, .. named.Select(pair => ((int, int)[])[pair]), named];
        if (choices.FirstOrDefault(IsUnique) is { } found)
            return found;
        if (
            asked.Length > 0 && !study.IsUnordered
            || named.Any(pair => RepeatedMeasuresCheck.NamesPeople(Columns[pair.Design]))
                && Rows.Count != study.Curves.Count
        )
            throw new InputException(
                $"In {path}, several rows have the same {Words.List((asked.Length > 0 ? asked : named).Select(pair => Columns[pair.Design]))}. Keep one row for each."
            );

        // Ids under different names, such as row names, show themselves by being the same set of distinct words.
        foreach (int own in Enumerable.Range(0, study.Columns.Length))
        {
            HashSet<string> labels = [.. study.Curves.Select(curve => Key([curve.Labels[own]]))];
            foreach (int design in Enumerable.Range(0, Columns.Length))
            {
                bool meaningful =
                    study.Curves.Any(curve => Cells.IsText(curve.Labels[own]))
                    || (
                        RepeatedMeasuresCheck.NamesPeople(study.Columns[own])
                        && RepeatedMeasuresCheck.NamesPeople(Columns[design])
                    );
                if (
                    meaningful
                    && labels.Count == study.Curves.Count
                    && IsUnique([(own, design)])
                    && Rows.Count(row => labels.Contains(Key([row[design]]))) * 2 > labels.Count
                )
                    return [(own, design)];
            }
        }

        return [];
    }

    private string[][] InOrder(RawStudy study) =>
        Rows.Count == study.Curves.Count
            ? [.. Rows]
            : throw new InputException(
                $"There are {Words.Count(study.Curves.Count, "curve")}, and {InputFile.DisplayName(path)} has {Words.Count(Rows.Count, "row")} below its header. "
                    + (
                        Rows.Count == study.Locations.Length
                            ? "If each column is a curve, add --transpose."
                            : "Give it a header and a row for each curve, or give both files an id column."
                    )
            );

    private string[][] ByKey(RawStudy study, (int Own, int Design)[] keys)
    {
        Dictionary<string, string[]> byKey = Rows.ToDictionary(row => Key(keys.Select(key => row[key.Design])));
        return
        [
            .. study.Curves.Select(curve =>
                byKey.GetValueOrDefault(Key(keys.Select(key => curve.Labels[key.Own])))
                ?? throw new InputException(
                    $"The curve at {study.Describe(curve)} has no row with its {Words.List(keys.Select(key => Columns[key.Design]))} in {path}. Add one, or correct the id."
                )
            ),
        ];
    }
}
