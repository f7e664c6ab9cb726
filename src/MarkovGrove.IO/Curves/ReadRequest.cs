namespace MarkovGrove.IO;

/// <summary>What is asked of a file of curves. One request serves every region of a scan.</summary>
/// <param name="Options">The user's options.</param>
/// <param name="NeededLabels">The columns that every curve needs an entry in.</param>
/// <param name="Design">The file of labels, if there is one.</param>
internal sealed record ReadRequest(ReadOptions Options, string[] NeededLabels, DesignFile? Design)
{
    public LayoutHints Hints =>
        new LayoutHints(Options, [.. NeededLabels, .. Options.Id], IsForPart ? null : Design?.Rows.Count);

    /// <summary>Whether the file has only some of the design's curves, so that its rows say nothing of them.</summary>
    private bool IsForPart { get; init; }

    /// <summary>The columns that a formula, the subject and the options call for.</summary>
    public static string[] LabelsFor(string formula, string? subject, ReadOptions options)
    {
        Formula parsed = Formula.Parse(formula, name => name);
        string?[] others = [subject, options.LibrarySize];
        return [.. parsed.Columns, .. others.OfType<string>()];
    }

    /// <summary>Makes the request, reading the design file if the options name one.</summary>
    public static ReadRequest For(string[] neededLabels, ReadOptions options)
    {
        DesignFile? design = options.DesignFile is { } path ? DesignFile.Read(path, options, neededLabels) : null;
        return new ReadRequest(options, neededLabels, design);
    }

    /// <summary>What is asked of each file of a folder.</summary>
    /// <param name="fromName">The labels that a file's name gives.</param>
    /// <param name="fileColumn">The design's column of the files' names, if it has one.</param>
    public ReadRequest ForFileOfFolder(string[] fromName, string? fileColumn)
    {
        string[] namingFile = fileColumn is null ? fromName : [.. fromName, fileColumn];
        return this with
        {
            Options = Options with { Id = [.. Options.Id.Where(id => !DesignTable.IsAmong(id, namingFile))] },
            NeededLabels = [.. NeededLabels.Where(label => !DesignTable.IsAmong(label, fromName))],
            IsForPart = true,
        };
    }

    /// <summary>The columns that the header of the curves' own file must have.</summary>
    public string[] HeaderColumns()
    {
        string?[] ofPoints = [Options.Time, .. ValueColumns.Asked(Options)];
        IEnumerable<string> ofLabels = Options.Transpose
            ? []
            : NeededLabels.Where(name => !IsInDesign(name) && !name.EndsWith('*'));
        return [.. ofPoints.OfType<string>(), .. ofLabels];
    }

    /// <summary>Refuses an id that is neither among the curves' labels nor in the design.</summary>
    public void RequireIdColumns(string[] ofCurves)
    {
        // The reader of a long file has looked for them already.
        if (Options.Value is not null)
        {
            return;
        }

        string[] known = [.. ofCurves.Union(Design?.Columns ?? [])];
        if (Options.Id.FirstOrDefault(id => !DesignTable.IsAmong(id, known)) is { } unknown)
        {
            string remedy = known.Length > 0 ? $"Use one of {Words.QuotedList(known)}" : "Leave it out";
            throw new InputException($"There is no column {Words.Quote(unknown)} for {Spelled.Id}. {remedy}.");
        }
    }

    private bool IsInDesign(string name) => Design is not null && Design.HasColumn(name);
}
