namespace MarkovGrove.IO;

/// <summary>
/// Ties a design file to a folder: by a column of the files' names, or else by labels that both have. Never by row
/// order, since programs sort names differently, and one stray file would shift every label.
/// </summary>
internal sealed class FolderDesign
{
    private readonly DesignFile design;
    private readonly FolderListing listing;
    private readonly NameColumn? names;

    private FolderDesign(DesignFile design, FolderListing listing, NameColumn? names)
    {
        this.design = design;
        this.listing = listing;
        this.names = names;
    }

    /// <summary>The design's column that names the files, if it has one.</summary>
    public string? FileColumn => names?.Column.Name;

    public static FolderDesign Of(DesignFile design, FolderListing listing, IReadOnlyList<string> ids)
    {
        var lookup = new SourceLookup(listing.Files);
        NameColumn[] found =
        [
            .. design
                .IdColumns.Where(column => !column.IsAutomatic)
                .Select(column => new NameColumn(column, [.. column.Entries.Select(lookup.Find)]))
                .Where(names => 2 * names.FilesNamed > Math.Min(listing.Files.Count, names.Column.KeySet.Count)),
        ];
        return new FolderDesign(design, listing, Likeliest(found, ids, design));
    }

    /// <summary>Ends the reading, with each curve given the labels in its row.</summary>
    public LabelledCurves Label(RawStudy study, ReadRequest request)
    {
        if (names is null && !SharesLabels(study))
        {
            throw NoNames();
        }

        ReadRequest joining = request with
        {
            Design = names is null ? design : WithSources(names, study),
            Options = names is null ? request.Options : request.Options with { Id = [] },
        };
        LabelledCurves curves = LabelledCurves.From(study, joining);
        return curves.Notes.Any(RowMatch.SaysRowOrder) ? throw NoNames() : curves;
    }

    private static NameColumn? Likeliest(NameColumn[] found, IReadOnlyList<string> ids, DesignFile design)
    {
        (bool IsAsked, bool IsSource, int Files, bool HoldsWords) Rank(NameColumn names) =>
            (
                DesignTable.IsAmong(names.Column.Name, ids),
                IsSource(names.Column.Name),
                names.FilesNamed,
                names.Column.HoldsWords
            );
        if (found.MaxBy(Rank) is not { } best)
        {
            return null;
        }

        bool IsRival(NameColumn other) => Rank(other) == Rank(best) && !other.Sources.SequenceEqual(best.Sources);
        if (found.FirstOrDefault(IsRival) is { } rival)
        {
            throw new InputException(
                $"In {InputFile.DisplayName(design.Path)}, both {best.Column.Shown} and {rival.Column.Shown} could "
                    + $"name the files. Choose one with {Spelled.Id}."
            );
        }

        return best;
    }

    private static bool IsSource(string column) => DesignTable.IsAmong(column, [FolderFile.SourceLabel]);

    private bool SharesLabels(RawStudy study)
    {
        IdColumn[] own = IdColumn.AllOf(study);
        bool IsInDesign(IdColumn label) =>
            design.HasColumn(label.Name) || design.IdColumns.Any(other => new IdPair(label, other).HoldSameIds);
        return own.Where(label => !IsSource(label.Name)).Any(IsInDesign);
    }

    /// <summary>The design with a first column of sources, spelled as the curves have them.</summary>
    private DesignFile WithSources(NameColumn column, RawStudy study)
    {
        string[] entries = [.. column.Column.Entries];
        bool GivesWay(string name) => name == column.Column.Name && DesignTable.IsAmong(name, study.Columns);
        int[] kept = [.. Enumerable.Range(0, design.Columns.Length).Where(c => !GivesWay(design.Columns[c]))];
        if (kept.Any(c => IsSource(design.Columns[c])))
        {
            throw InputFile.Named(
                design.Path,
                $"The label {FolderFile.SourceLabel} holds the files' names, so rename the column of that name."
            );
        }

        // A row that names no file is of use only to the error about a file with no row, which shows it.
        HashSet<string?> named = [.. column.Sources];
        bool allHaveRows = study.Curves.All(curve => named.Contains(curve.Labels[0]));
        var rows = new List<string[]>();
        foreach ((int row, string? source) in column.Sources.Index())
        {
            if (source is not null || (!allHaveRows && entries[row].Length > 0))
            {
                rows.Add([source ?? entries[row], .. kept.Select(c => design.Rows[row][c])]);
            }
        }

        string[] columns = [FolderFile.SourceLabel, .. kept.Select(c => design.Columns[c])];
        return new DesignFile(design.Path, columns, rows, [.. design.Warnings, .. AbsentFiles(column)], design.Exact);
    }

    private IEnumerable<string> AbsentFiles(NameColumn column)
    {
        var leftOut = new SourceLookup(listing.Unmatched);
        bool IsAbsent(string entry, int row) =>
            entry.Length > 0 && column.Sources[row] is null && leftOut.Find(entry) is null;
        string[] absent = [.. column.Column.Entries.Where(IsAbsent).Distinct()];
        if (absent.Length > 0)
        {
            yield return $"{InputFile.DisplayName(design.Path)} names {Words.Count(absent.Length, "file")} "
                + $"that the folder lacks: {Words.QuotedList(absent)}.";
        }
    }

    private InputException NoNames()
    {
        string files = Words.QuotedList(listing.Files.Select(file => file.Name), most: 3);
        return new InputException(
            $"No column of {InputFile.DisplayName(design.Path)} names the files ({files}), and row order is not safe "
                + $"for a folder. Add a column of their names, or take labels from the names with {Spelled.Files}."
        );
    }

    /// <summary>A column of the design, and the source that each of its entries names, if any.</summary>
    private sealed record NameColumn(IdColumn Column, string?[] Sources)
    {
        public int FilesNamed { get; } = Sources.OfType<string>().Distinct().Count();
    }
}
