namespace MarkovGrove.IO;

/// <summary>The curves of one file of a folder.</summary>
internal sealed record FileCurves(FolderFile File, RawStudy Study)
{
    /// <summary>Whether the conditions have left any.</summary>
    public bool HasCurves => Study.Curves.Count > 0;
}

/// <summary>Reads the files of a folder as one study, in which each curve is labelled by its file.</summary>
internal sealed class FolderReader
{
    private readonly FolderListing listing;
    private readonly ReadRequest ofFile;
    private readonly CancellationToken cancellation;

    private FolderReader(FolderListing listing, ReadRequest ofFile, CancellationToken cancellation)
    {
        this.listing = listing;
        this.ofFile = ofFile;
        this.cancellation = cancellation;
    }

    private FilePattern Pattern => listing.Pattern;

    private string[] NameLabels => [FolderFile.SourceLabel, .. Pattern.Labels];

    public static LabelledCurves Read(string folder, ReadRequest request, CancellationToken cancellation)
    {
        FolderListing listing = FolderListing.Of(folder, request.Options);
        FolderDesign? design = request.Design is { } table ? FolderDesign.Of(table, listing, request.Options.Id) : null;
        string[] outside = [FolderFile.SourceLabel, .. listing.Pattern.Labels];
        var reader = new FolderReader(listing, request.ForFileOfFolder(outside, design?.FileColumn), cancellation);

        listing.RequireOneSplit();
        reader.RequireDistinctSources();
        List<FileCurves> files = reader.ReadFiles();
        reader.RequireAlike(files);
        RawStudy study = FolderStudy.Of(files, listing, request);
        request.RequireIdColumns(study.Columns);

        // A condition on the design's labels may yet leave out the curves that differ.
        if (Condition.AllOf(request.Options).All(condition => condition.IsOnAnyOf(study.Columns)))
        {
            FolderGrid.RequireOne(study, request.Options);
        }

        return design is null ? LabelledCurves.From(study, request) : design.Label(study, request);
    }

    private void RequireDistinctSources()
    {
        if (listing.Files.GroupBy(file => file.Source).FirstOrDefault(alike => alike.Count() > 1) is not { } twins)
        {
            return;
        }

        string remedy = OneKindOf(listing.Files) is { } pattern
            ? $"Choose one kind, as with {pattern.Setting}"
            : $"Rename one, or choose one kind with {Spelled.Files}";
        throw new InputException(
            $"The files {Words.QuotedList(twins.Select(file => file.Name))} "
                + $"would have the same {FolderFile.SourceLabel}. {remedy}."
        );
    }

    private List<FileCurves> ReadFiles()
    {
        var files = new List<FileCurves>();
        long values = 0;
        int curves = 0;
        foreach (FolderFile file in listing.Files)
        {
            RawStudy study = CurveChoice.Narrow(ReadOrAdvise(file), ofFile.Options);
            values += study.Curves.Sum(curve => (long)curve.Values.Count);
            curves += study.Curves.Count;
            RequireWithinLimits(values, curves, file);
            files.Add(new FileCurves(file, study));
        }

        return files;
    }

    private static void RequireWithinLimits(long values, int curves, FolderFile latest)
    {
        if (values > Limits.Values || curves > Limits.Curves)
        {
            string limit =
                curves > Limits.Curves ? Words.Count(Limits.Curves, "curve") : Words.Count(Limits.Values, "value");
            throw new InputException(
                $"The files up to {Words.Quote(latest.Name)} hold more than the limit of {limit}. "
                    + $"Choose fewer with {Spelled.Files} or {Spelled.Where}."
            );
        }
    }

    private RawStudy ReadOrAdvise(FolderFile file)
    {
        try
        {
            return InputFile.Reading(file.Path, () => Labelled(file, Gather(file)));
        }
        catch (InputException error)
        {
            throw InputFile.Continued(error, AdviceToLeaveOut([file]));
        }
    }

    private RawStudy Gather(FolderFile file) => ReadingPipeline.Gather(file.Path, ofFile, cancellation);

    /// <summary>A file's curves in their final order, with the labels from its name in front of their own.</summary>
    private RawStudy Labelled(FolderFile file, RawStudy study)
    {
        if (Pattern.Labels.FirstOrDefault(label => DesignTable.IsAmong(label, study.Columns)) is { } taken)
        {
            throw new InputException(
                $"The file has a label {Words.Quote(taken)} of its own. "
                    + $"Write * for it in {Spelled.Files}, or give it another name there."
            );
        }

        string OwnName(string column) =>
            DesignTable.IsAmong(column, [FolderFile.SourceLabel]) ? $"{column}_in_file" : column;
        string[] fromName = [file.Source, .. Pattern.Splits(file)[0]];
        RawCurve WithName(RawCurve curve) =>
            curve with
            {
                Labels = [.. fromName, .. curve.Labels],
                Place = $"{Words.Printable(file.Name)}, {curve.Place}",
            };
        int[] order = study.IsUnordered ? CurveLabels.Order(study) : Vectors.Range(0, study.Curves.Count);
        return study with
        {
            Columns = [.. NameLabels, .. study.Columns.Select(OwnName)],
            Curves = Array.ConvertAll(order, i => WithName(study.Curves[i])),
        };
    }

    private void RequireAlike(List<FileCurves> files)
    {
        if (OddFiles.Among(files.FindAll(file => file.HasCurves), NameLabels.Length, ofFile.Options) is { } odd)
        {
            throw new InputException($"{odd.Fault} Make the files alike.{AdviceToLeaveOut(odd.Files)}");
        }
    }

    /// <summary>A sentence with a pattern that leaves some files out; empty if the others are no better.</summary>
    private string AdviceToLeaveOut(FolderFile[] unwanted)
    {
        FolderFile[] rest = [.. listing.Files.Except(unwanted)];
        if (rest.Length == 0)
        {
            return "";
        }

        FilePattern? pattern = CanRead(rest[0]) && CanRead(rest[^1]) ? PatternAdvice.ForOnly(rest, listing) : null;
        pattern ??= OneKindOf(rest);
        return pattern is null ? "" : $" To read only the other files, use {pattern.Setting}.";
    }

    /// <summary>The pattern for the commonest ending whose files can be read.</summary>
    private FilePattern? OneKindOf(IEnumerable<FolderFile> files) =>
        files
            .GroupBy(file => file.Ending, StringComparer.OrdinalIgnoreCase)
            .OrderByDescending(kind => kind.Count())
            .Where(kind => CanRead(kind.First()))
            .Select(kind => PatternAdvice.ForOnly([.. kind], listing))
            .FirstOrDefault(pattern => pattern is not null);

    private bool CanRead(FolderFile file)
    {
        try
        {
            _ = InputFile.Reading(file.Path, () => Gather(file));
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
