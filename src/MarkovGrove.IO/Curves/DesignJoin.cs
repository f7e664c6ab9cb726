namespace MarkovGrove.IO;

/// <summary>Gives each curve its row of a design file: by id where both files have one, otherwise in order.</summary>
internal sealed class DesignJoin
{
    private readonly RawStudy study;
    private readonly DesignFile design;

    private DesignJoin(RawStudy study, DesignFile design)
    {
        this.study = study;
        this.design = design;
    }

    /// <summary>The study with the design's labels added. <paramref name="ids"/> are the user's id columns.</summary>
    public static RawStudy Of(RawStudy study, DesignFile design, IReadOnlyList<string> ids) =>
        new DesignJoin(study, design).Join(ids);

    private static string KeyOfRow(string[] row, ColumnPair[] keys) =>
        Ids.JointKey(keys.Select(key => row[key.Design]));

    private static string KeyOfCurve(RawCurve curve, ColumnPair[] keys) =>
        Ids.JointKey(keys.Select(key => curve.Labels[key.Own]));

    private RawStudy Join(IReadOnlyList<string> ids)
    {
        ColumnPair[] shared = SharedColumns();
        ColumnPair[] keys = ChooseKeys(shared, ids);
        string[][] matched = keys.Length == 0 ? RowsInOrder() : RowsByKey(keys);
        foreach (ColumnPair pair in shared.Except(keys).Where(HasName))
        {
            RequireAgreement(pair, matched);
        }

        int[] added = [.. Enumerable.Range(0, design.Columns.Length).Except(shared.Select(pair => pair.Design))];
        RawCurve Labelled(RawCurve curve, string[] row) =>
            curve with
            {
                Labels = [.. curve.Labels, .. added.Select(c => row[c])],
            };
        string rule = keys.Length == 0 ? "row order" : NamesOf(keys);
        return study with
        {
            Columns = [.. study.Columns, .. added.Select(c => design.Columns[c])],
            Curves = [.. study.Curves.Zip(matched, Labelled)],
            Notes = [.. study.Notes, $"Labels from {InputFile.DisplayName(design.Path)}, matched by {rule}."],
            Warnings = [.. study.Warnings, .. design.Warnings],
        };
    }

    private ColumnPair[] SharedColumns()
    {
        var shared = new List<ColumnPair>();
        for (int own = 0; own < study.Columns.Length; own++)
        {
            if (DesignTable.Matches(design.Columns, study.Columns[own]) is [int first, ..])
            {
                shared.Add(new ColumnPair(own, first));
            }
        }

        return [.. shared];
    }

    /// <summary>The columns to match by; none for row order.</summary>
    /// <remarks>
    /// The first choice that tells the design's rows apart wins: the user's ids, each shared column alone, all the
    /// shared columns together, and then ids under different names.
    /// </remarks>
    private ColumnPair[] ChooseKeys(ColumnPair[] shared, IReadOnlyList<string> ids)
    {
        ColumnPair[] asked = [.. shared.Where(pair => DesignTable.IsAmong(NameOf(pair), ids))];
        ColumnPair[] named = [.. shared.Where(HasName)];
        ColumnPair[][] choices = [asked, .. named.Select(pair => new[] { pair }), named];
        if (choices.FirstOrDefault(TellsRowsApart) is { } found)
        {
            return found;
        }

        bool askedInVain = asked.Length > 0 && !study.IsUnordered;
        bool sharesPeople = named.Any(pair => RepeatedMeasuresCheck.NamesPeople(NameOf(pair)));
        if (askedInVain || (sharesPeople && design.Rows.Count != study.Curves.Count))
        {
            string repeated = NamesOf(asked.Length > 0 ? asked : named);
            throw new InputException(
                $"In {design.Path}, several rows have the same {repeated}. Keep one row for each."
            );
        }

        return IdsUnderOtherNames() is { } renamed ? [renamed] : [];
    }

    // Ids under different names, such as row names, show themselves by being the same set of distinct words.
    private ColumnPair? IdsUnderOtherNames()
    {
        for (int own = 0; own < study.Columns.Length; own++)
        {
            string[] labels = [.. study.Curves.Select(curve => curve.Labels[own])];
            HashSet<string> ids = [.. labels.Select(Ids.Key)];
            if (ids.Count != labels.Length)
            {
                continue;
            }

            bool holdsWords = labels.Any(Cells.IsText);
            for (int other = 0; other < design.Columns.Length; other++)
            {
                var pair = new ColumnPair(own, other);
                if ((holdsWords || BothNamePeople(pair)) && TellsRowsApart([pair]) && HoldsMostOf(ids, other))
                {
                    return pair;
                }
            }
        }

        return null;
    }

    private bool BothNamePeople(ColumnPair pair) =>
        RepeatedMeasuresCheck.NamesPeople(study.Columns[pair.Own]) && RepeatedMeasuresCheck.NamesPeople(NameOf(pair));

    private bool HoldsMostOf(HashSet<string> ids, int designColumn) =>
        design.Rows.Count(row => ids.Contains(Ids.Key(row[designColumn]))) * 2 > ids.Count;

    private bool TellsRowsApart(ColumnPair[] keys) =>
        keys.Length > 0 && design.Rows.DistinctBy(row => KeyOfRow(row, keys)).Count() == design.Rows.Count;

    private string[][] RowsInOrder()
    {
        int rows = design.Rows.Count;
        if (rows == study.Curves.Count)
        {
            return [.. design.Rows];
        }

        string remedy =
            rows == study.Locations.Length
                ? $"If each column is a curve, add {Spelled.Transpose}."
                : "Give it a header and a row for each curve, or give both files an id column.";
        throw new InputException(
            $"There are {Words.Count(study.Curves.Count, "curve")}, "
                + $"and {InputFile.DisplayName(design.Path)} has {Words.Count(rows, "row")} below its header. {remedy}"
        );
    }

    private string[][] RowsByKey(ColumnPair[] keys)
    {
        Dictionary<string, string[]> byKey = design.Rows.ToDictionary(row => KeyOfRow(row, keys));
        string[] RowOf(RawCurve curve) =>
            byKey.GetValueOrDefault(KeyOfCurve(curve, keys))
            ?? throw new InputException(
                $"The curve at {study.Describe(curve)} has no row with its {NamesOf(keys)} in {design.Path}. "
                    + "Add one, or correct the id."
            );
        return [.. study.Curves.Select(RowOf)];
    }

    private void RequireAgreement(ColumnPair pair, string[][] matched)
    {
        for (int i = 0; i < matched.Length; i++)
        {
            RawCurve curve = study.Curves[i];
            string inDesign = matched[i][pair.Design];
            if (!Ids.LookAlike(curve.Labels[pair.Own], inDesign))
            {
                throw new InputException(
                    $"The curve at {study.Describe(curve)} has {Words.Quote(inDesign)} "
                        + $"for {Words.Quote(NameOf(pair))} in {design.Path}. "
                        + $"Make the files agree, or name the column that matches them with {Spelled.Id}."
                );
            }
        }
    }

    private bool HasName(ColumnPair pair) => NameOf(pair) != ColumnNames.RowNames;

    private string NameOf(ColumnPair pair) => design.Columns[pair.Design];

    private string NamesOf(ColumnPair[] pairs) => Words.List(pairs.Select(NameOf));

    /// <summary>A column of the curves' own labels, and the column of the design file that stands for it.</summary>
    private sealed record ColumnPair(int Own, int Design);
}
