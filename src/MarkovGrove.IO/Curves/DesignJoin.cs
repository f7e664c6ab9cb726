namespace MarkovGrove.IO;

/// <summary>Gives each curve the labels in its row of a design file.</summary>
internal static class DesignJoin
{
    /// <summary>The study with the design's labels added. <paramref name="ids"/> are the user's id columns.</summary>
    public static RawStudy Of(RawStudy study, DesignFile design, IReadOnlyList<string> ids)
    {
        IdColumn[] own = IdColumn.AllOf(study.Columns, [.. study.Curves.Select(curve => curve.Labels)]);
        int[]? inOrder = design.Rows.Count == study.Curves.Count ? Vectors.Range(0, design.Rows.Count) : null;
        var join = new IdJoin(own, design.IdColumns, InputFile.DisplayName(design.Path), inOrder)
        {
            Asked = ids,

            // In a long file the ids have already served to gather the points into curves.
            MustUseAsked = ids.Count > 0 && !study.IsUnordered,
        };
        RowMatch match = join.Match() ?? throw CountsDiffer(study, design);
        foreach (IdPair pair in join.Shared)
        {
            RequireAgreement(study, design, pair, match.Rows);
        }

        int[] shared = [.. study.Columns.SelectMany(name => DesignTable.Matches(design.Columns, name).Take(1))];
        int[] added = [.. Enumerable.Range(0, design.Columns.Length).Except(shared)];
        RawCurve Labelled(RawCurve curve, int row) =>
            curve with
            {
                Labels = [.. curve.Labels, .. added.Select(c => design.Rows[row][c])],
            };
        return study with
        {
            Columns = [.. study.Columns, .. added.Select(c => design.Columns[c])],
            Curves = [.. study.Curves.Zip(match.Rows, Labelled)],
            Notes = [.. study.Notes, match.Note("Labels", design.Path)],
            Warnings = [.. study.Warnings, .. design.Warnings],
        };
    }

    private static InputException CountsDiffer(RawStudy study, DesignFile design)
    {
        int rows = design.Rows.Count;
        string remedy =
            rows == study.Locations.Length
                ? $"If each column is a curve, add {Spelled.Transpose}."
                : "Give it a header and a row for each curve, or give both files an id column.";
        return new InputException(
            $"There are {Words.Count(study.Curves.Count, "curve")}, "
                + $"and {InputFile.DisplayName(design.Path)} has {Words.Count(rows, "row")} below its header. {remedy}"
        );
    }

    private static void RequireAgreement(RawStudy study, DesignFile design, IdPair pair, int[] rows)
    {
        foreach ((int curve, int row) in rows.Index())
        {
            if (pair.Own.Keys[curve] != pair.Other.Keys[row])
            {
                throw new InputException(
                    $"The curve at {study.Describe(study.Curves[curve])} has {Words.Quote(pair.Other.Entries[row])} "
                        + $"for {Words.Quote(pair.Other.Name)} in {design.Path}. "
                        + $"Make the files agree, or name the column that matches them with {Spelled.Id}."
                );
            }
        }
    }
}
