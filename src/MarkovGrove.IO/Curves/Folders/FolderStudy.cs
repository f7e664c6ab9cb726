namespace MarkovGrove.IO;

/// <summary>Makes one study of the curves of files that are laid out alike.</summary>
internal static class FolderStudy
{
    private const int MostRemarks = 8;
    private const int MostFilesNamed = 3;
    private const string HeaderLabel = "curve";

    public static RawStudy Of(List<FileCurves> all, FolderListing listing, ReadRequest request)
    {
        List<FileCurves> files = all.FindAll(file => file.HasCurves);
        string[] columns = (files.FirstOrDefault() ?? all[0]).Study.Columns;
        FolderGrid grid = FolderGrid.Of(files);
        var curves = new List<RawCurve>();
        foreach (FileCurves file in files)
        {
            int[] places = PlacesOf(columns, file.Study.Columns);
            foreach (RawCurve curve in grid.CurvesOf(file.Study))
            {
                curves.Add(curve with { Labels = Array.ConvertAll(places, place => curve.Labels[place]) });
            }
        }

        var study = new RawStudy(columns, curves, grid.Locations)
        {
            LocationLabel = Shared(files, study => study.LocationLabel, RawStudy.PlainLocationLabel),
            ValueLabel = Shared(files, study => study.ValueLabel, RawStudy.PlainValueLabel),
            SignalLabels = [.. files.SelectMany(file => file.Study.SignalLabels).Distinct()],
            Exact = ExactInAll(files),
            LeftOut = [.. all.SelectMany(file => file.Study.LeftOut)],
            Notes = [Note(all, listing.Pattern), .. Remarks(files, study => study.Notes), .. listing.Notes()],
        };
        return study with { Warnings = [.. Remarks(files, study => study.Warnings), .. PooledColumns(study, request)] };
    }

    /// <summary>The labels that every file declares for a column, in the order in which they first do.</summary>
    private static Dictionary<string, ExactLabels> ExactInAll(List<FileCurves> files) =>
        files
            .SelectMany(file => file.Study.Exact)
            .GroupBy(column => column.Key, column => column.Value)
            .Where(column => column.Count() == files.Count)
            .ToDictionary(
                column => column.Key,
                column => new ExactLabels(column.SelectMany(one => one.Levels), column.All(one => one.IsOrdered))
            );

    /// <summary>Where each of the study's columns lies among a file's, which may have them in another order.</summary>
    private static int[] PlacesOf(string[] columns, string[] ofFile)
    {
        static IEnumerable<int> ByName(string[] names) =>
            Enumerable.Range(0, names.Length).OrderBy(c => names[c], StringComparer.OrdinalIgnoreCase);
        int[] places = new int[columns.Length];
        foreach ((int column, int place) in ByName(columns).Zip(ByName(ofFile)))
        {
            places[column] = place;
        }

        return places;
    }

    private static string Shared(List<FileCurves> files, Func<RawStudy, string> label, string plain)
    {
        IEnumerable<string> given = files.Select(file => label(file.Study)).Where(text => text != plain);
        return given.Distinct(StringComparer.OrdinalIgnoreCase).ToArray() is [string only] ? only : plain;
    }

    private static string Note(List<FileCurves> files, FilePattern pattern)
    {
        FolderFile first = files[0].File;
        string others = pattern.Labels.Length > 0 ? $", {pattern.Describe(pattern.Splits(first)[0])}" : "";
        return $"{Words.Count(files.Count, "file")}, labelled by name: "
            + $"{Words.Quote(first.Name)} has {FolderFile.SourceLabel} {Words.Quote(first.Source)}{others}.";
    }

    /// <summary>Each of the files' notes or warnings once, with the files that it concerns unless it is all.</summary>
    private static IEnumerable<string> Remarks(List<FileCurves> files, Func<RawStudy, IReadOnlyList<string>> remarks)
    {
        ILookup<string, string> filesOf = files
            .SelectMany(file => remarks(file.Study).Distinct(), (file, remark) => (Remark: remark, file.File.Name))
            .ToLookup(pair => pair.Remark, pair => pair.Name);
        foreach (IGrouping<string, string> names in filesOf.Take(MostRemarks))
        {
            bool concernsAll = names.Count() == files.Count;
            yield return concernsAll ? names.Key : $"In {Words.QuotedList(names, MostFilesNamed)}: {names.Key}";
        }

        if (filesOf.Count > MostRemarks)
        {
            IEnumerable<string> rest = filesOf.Skip(MostRemarks).SelectMany(names => names).Distinct();
            yield return $"There is more to say of {Words.QuotedList(rest, MostFilesNamed)}; read one alone to see it.";
        }
    }

    /// <summary>Columns with unlike names that recur from file to file are more likely signals than trials.</summary>
    private static IEnumerable<string> PooledColumns(RawStudy study, ReadRequest request)
    {
        int column = Array.IndexOf(study.Columns, HeaderLabel);
        if (column < 0 || DesignTable.IsAmong(HeaderLabel, request.NeededLabels))
        {
            yield break;
        }

        IEnumerable<KeyValuePair<string, int>> counts = study.Curves.CountBy(curve => curve.Labels[column]);
        string[] recurring = [.. counts.Where(name => name.Value > 1).Select(name => name.Key)];
        if (recurring.DistinctBy(name => string.Concat(name.Where(char.IsLetter))).Count() > 1)
        {
            string choice = new Condition(HeaderLabel, Keeps: true, recurring[0]).AsOption;
            yield return $"The columns {Words.QuotedList(recurring, MostFilesNamed)} of each file are all taken as "
                + $"curves. If they are different signals, choose one, as with {choice}.";
        }
    }
}
