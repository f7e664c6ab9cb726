namespace MarkovGrove.IO;

/// <summary>Gives each curve the labels in its row of a design file.</summary>
internal static class DesignJoin
{
    /// <summary>The curves that have a row, with its labels added; and their indices.</summary>
    /// <param name="study">The curves.</param>
    /// <param name="design">The labels.</param>
    /// <param name="options">The user's id columns and conditions.</param>
    /// <param name="needsRows">Whether a curve with no row is refused, or else left out with a warning.</param>
    public static (RawStudy Study, int[] Kept) Of(
        RawStudy study,
        DesignFile design,
        ReadOptions options,
        bool needsRows
    )
    {
        IReadOnlyList<string> ids = options.Id;
        IdColumn[] own = IdColumn.AllOf(study);
        int[]? inOrder = design.Rows.Count == study.Curves.Count ? Vectors.Range(0, design.Rows.Count) : null;
        var join = new IdJoin(own, design.IdColumns, InputFile.DisplayName(design.Path), inOrder)
        {
            Asked = ids,
            NeedsRows = needsRows,

            // In a long file the ids have already served to gather the points into curves.
            MustUseAsked = ids.Count > 0 && !study.IsUnordered,
        };
        RowMatch match = join.Match() ?? throw CountsDiffer(study, design, areChosen: options.Where.Count > 0);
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
        int[] kept = [.. Enumerable.Range(0, study.Curves.Count).Where(curve => match.Rows[curve] != RowMatch.NoRow)];
        RawStudy listed = kept.Length < study.Curves.Count ? study.Only(kept) : study;
        RawStudy joined = listed with
        {
            Columns = [.. study.Columns, .. added.Select(c => design.Columns[c])],
            Curves = [.. listed.Curves.Zip(kept.Select(curve => match.Rows[curve]), Labelled)],
            Exact = ExactAfterJoin(listed, design, added),
            Notes = [.. study.Notes, match.Note("Labels", design.Path)],
            Warnings = [.. study.Warnings, .. design.Warnings, .. Unlisted(design, match)],
        };
        return (joined, kept);
    }

    /// <summary>A column in both tables is the curves' own, but takes the design's order if it has none.</summary>
    private static Dictionary<string, ExactLabels> ExactAfterJoin(RawStudy study, DesignFile design, int[] added)
    {
        var exact = new Dictionary<string, ExactLabels>(study.Exact);
        foreach ((int place, string name) in design.Columns.Index())
        {
            if (design.Exact.GetValueOrDefault(name) is not { } declared)
            {
                continue;
            }

            if (added.Contains(place))
            {
                exact[name] = declared;
            }
            else if (declared.IsOrdered && DesignTable.Matches(study.Columns, name) is [int own])
            {
                bool covers = study.Curves.All(curve => declared.Has(curve.Labels[own]));
                if (covers && study.ExactOf(own) is not { IsOrdered: true })
                {
                    exact[study.Columns[own]] = declared;
                }
            }
        }

        return exact;
    }

    private static IEnumerable<string> Unlisted(DesignFile design, RowMatch match)
    {
        int[] lacking = [.. Enumerable.Range(0, match.Rows.Length).Where(curve => match.Rows[curve] == RowMatch.NoRow)];
        if (lacking.Length > 0)
        {
            string IdOf(int curve) => string.Join(' ', match.Keys.Select(key => key.Own.Entries[curve]));
            string ids = Words.QuotedList(lacking.Select(IdOf).Distinct(), most: 3);
            yield return $"Left out {Words.Count(lacking.Length, "curve")} with no row in "
                + $"{InputFile.DisplayName(design.Path)}: {ids}.";
        }
    }

    private static InputException CountsDiffer(RawStudy study, DesignFile design, bool areChosen)
    {
        int rows = design.Rows.Count;
        string remedy =
            rows == study.Locations.Length
                ? $"If each column is a curve, add {Spelled.Transpose}."
                : "Give it a header and a row for each curve, or give both files an id column.";
        return new InputException(
            $"There are {Words.Count(study.Curves.Count, areChosen ? "chosen curve" : "curve")}, "
                + $"and {InputFile.DisplayName(design.Path)} has {Words.Count(rows, "row")} below its header. {remedy}"
        );
    }

    private static void RequireAgreement(RawStudy study, DesignFile design, IdPair pair, int[] rows)
    {
        foreach ((int curve, int row) in rows.Index())
        {
            if (row != RowMatch.NoRow && !pair.Agree(curve, row))
            {
                throw new InputException(
                    $"The curve at {study.Describe(study.Curves[curve])} has {Words.Quote(pair.Other.Entries[row])} "
                        + $"for {Words.Quote(pair.Other.Name)} in {InputFile.DisplayName(design.Path)}. "
                        + $"Make the files agree, or name the column that matches them with {Spelled.Id}."
                );
            }
        }
    }
}
