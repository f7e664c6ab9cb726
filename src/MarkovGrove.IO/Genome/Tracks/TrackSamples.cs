namespace MarkovGrove.IO;

/// <summary>The tracks of a folder that a study uses, in the natural order of their names.</summary>
/// <param name="Files">Their files.</param>
/// <param name="Labelled">Their names and labels, on curves that only hold their places.</param>
internal sealed record TrackSamples(FolderFile[] Files, LabelledCurves Labelled)
{
    // A gzipped track cannot be read, but to pass it over would lose a sample in silence.
    private static readonly string[] Endings = [".bw", ".bigwig", ".bw.gz", ".bigwig.gz"];

    /// <summary>Labels and chooses the tracks by the rules for any folder of curves. No track is opened.</summary>
    public static TrackSamples Of(GenomeRequest asked)
    {
        ReadRequest request = ReadRequest.For(asked.NeededLabels(), asked.Layout with { Transform = null });
        return InputFile.Reading(asked.Tracks, () => Label(ListingOf(asked.Tracks, asked.Layout), request));
    }

    private static bool IsTrack(FolderFile file) => Endings.Contains(file.Ending, StringComparer.OrdinalIgnoreCase);

    private static FolderListing ListingOf(string folder, ReadOptions options)
    {
        InputException.Require(
            !File.Exists(folder) && folder != InputFile.StandardInput && folder.Length > 0,
            $"With {Spelled.Regions}, give a folder that has a bigWig for each sample."
        );
        FolderListing listing = FolderListing.Of(folder, options);
        if (!listing.Files.Any(IsTrack))
        {
            string names = Words.QuotedList(listing.Files.Select(file => file.Name), most: 3);
            throw new InputException(
                $"No file ends in .bw or .bigWig; the folder has {names}. "
                    + $"Give one with a bigWig for each sample, or leave out {Spelled.Regions}."
            );
        }

        listing.KeepOnly(IsTrack);
        return listing;
    }

    private static TrackSamples Label(FolderListing listing, ReadRequest request)
    {
        listing.RequireOneSplit();
        RequireOneTrackEach(listing.Files);
        RawStudy study = PlaceHolders(listing);
        request.RequireIdColumns(study.Columns);
        LabelledCurves labelled = request.Design is { } design
            ? FolderDesign.Of(design, listing, request.Options.Id).Label(study, request)
            : LabelledCurves.From(study, request);
        return new TrackSamples(Array.ConvertAll(labelled.PlacesInFile, place => listing.Files[place]), labelled);
    }

    private static void RequireOneTrackEach(IEnumerable<FolderFile> files)
    {
        if (files.GroupBy(file => file.Source).FirstOrDefault(alike => alike.Count() > 1) is { } twins)
        {
            throw new InputException(
                $"The files {Words.QuotedList(twins.Select(file => file.Name))} are tracks of one sample. Keep one."
            );
        }
    }

    private static RawStudy PlaceHolders(FolderListing listing)
    {
        double[] locations = CurveSet.DefaultLocations(CurveSet.FewestPoints);
        RawCurve CurveOf(FolderFile file) =>
            new RawCurve(
                [file.Source, .. listing.Pattern.Splits(file)[0]],
                Words.Printable(file.Name),
                new double[locations.Length]
            );
        string[] columns = [FolderFile.SourceLabel, .. listing.Pattern.Labels];
        return new RawStudy(columns, [.. listing.Files.Select(CurveOf)], locations) { Notes = [.. listing.Notes()] };
    }
}
