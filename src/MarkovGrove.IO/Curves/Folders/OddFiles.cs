namespace MarkovGrove.IO;

/// <summary>The files of a folder that are laid out unlike the rest, and a sentence that says how.</summary>
internal sealed record OddFiles(FolderFile[] Files, string Fault)
{
    /// <summary>The first way in which some files differ; null if they are all alike.</summary>
    /// <param name="files">The files' curves.</param>
    /// <param name="nameLabels">How many of the first labels come from the files' names.</param>
    /// <param name="options">The options.</param>
    public static OddFiles? Among(List<FileCurves> files, int nameLabels, ReadOptions options)
    {
        string Labels(RawStudy study) =>
            Words.QuotedList(study.Columns.Skip(nameLabels).Order(StringComparer.OrdinalIgnoreCase), int.MaxValue);
        if (By(files, "labels", Labels) is { } labelled)
        {
            return labelled;
        }

        // An instrument may head each file's values with the name of its sample.
        FileCurves[] named = [.. files.Where(file => file.Study.ValueLabel != RawStudy.PlainValueLabel)];
        bool namesSamples = named.DistinctBy(file => file.Study.ValueLabel).Count() == named.Length;
        if (!namesSamples && By(named, "values", study => Words.Quote(study.ValueLabel)) is { } measured)
        {
            return measured;
        }

        // Resampling takes each curve from its own start to its own end, whatever the unit or origin.
        FileCurves[] located = [.. files.Where(file => file.Study.LocationLabel != RawStudy.PlainLocationLabel)];
        return options.Resample is null ? By(located, "locations", study => Words.Quote(study.LocationLabel)) : null;
    }

    private static OddFiles? By(IEnumerable<FileCurves> files, string what, Func<RawStudy, string> describe)
    {
        IGrouping<string, FileCurves>[] kinds =
        [
            .. files
                .GroupBy(file => describe(file.Study), StringComparer.OrdinalIgnoreCase)
                .OrderByDescending(kind => kind.Count()),
        ];
        if (kinds.Length < 2)
        {
            return null;
        }

        FolderFile[] odd = [.. kinds.Skip(1).SelectMany(kind => kind).Select(file => file.File)];
        string Shown(IGrouping<string, FileCurves> kind) =>
            $"{kind.Key} in {Words.QuotedList(kind.Select(file => file.File.Name), most: 2)}";
        return new OddFiles(odd, $"The files differ in their {what}: {Shown(kinds[1])}, but {Shown(kinds[0])}.");
    }
}
