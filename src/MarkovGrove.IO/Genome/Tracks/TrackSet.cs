namespace MarkovGrove.IO;

/// <summary>The tracks of a study, which give the curves of any region. Any number of threads may read them.</summary>
internal sealed class TrackSet
{
    private const string LocationLabel = "position";

    private readonly GenomeRequest request;
    private readonly BigWigFile[] tracks;
    private readonly double[]? totals;

    private TrackSet(
        GenomeRequest request,
        TrackSamples samples,
        BigWigFile[] tracks,
        TrackChromosomes chromosomes,
        double[]? totals
    )
    {
        this.request = request;
        this.tracks = tracks;
        this.totals = totals;
        Samples = samples;
        Chromosomes = chromosomes;
    }

    public TrackSamples Samples { get; }

    public TrackChromosomes Chromosomes { get; }

    /// <summary>Opens the tracks, and makes sure that they and the regions are of one genome.</summary>
    public static TrackSet Open(GenomeRequest request, BedFile bed, CancellationToken cancellation)
    {
        TrackSamples samples = TrackSamples.Of(request);
        var chromosomes = new TrackChromosomes(bed, samples.Files);
        var tracks = new BigWigFile[samples.Files.Length];
        double[]? totals = request.Options.ScaleByTotal ? new double[tracks.Length] : null;
        foreach ((int track, FolderFile file) in samples.Files.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            InputFile.Reading(file.Path, () =>
            {
                tracks[track] = BigWigFile.Open(file.Path);
                chromosomes.Add(track, tracks[track].ReadChromosomes());
                totals?[track] = PositiveTotal(tracks[track], cancellation);
            });
        }

        InputFile.Reading(request.Tracks, chromosomes.RequireAny);
        return new TrackSet(request, samples, tracks, chromosomes, totals);
    }

    /// <summary>The curves of a region, scaled and transformed as asked.</summary>
    /// <exception cref="InputException">The region is at fault, unless the error names a file.</exception>
    public LabelledCurves Read(GenomicRange range)
    {
        uint[] ids = Chromosomes.IdsFor(range);
        var values = new Matrix(tracks.Length, PointsIn(range));
        foreach ((int track, FolderFile file) in Samples.Files.Index())
        {
            InputFile.Reading(file.Path, () =>
                tracks[track].AddTo(ids[track], range.Start, range.Bin, values.Row(track))
            );
        }

        double[] locations = new double[values.Columns];
        for (int point = 0; point < locations.Length; point++)
        {
            locations[point] = range.Start + 1 + ((long)point * range.Bin);
        }

        LabelledCurves samples = Samples.Labelled;
        CurveSet read = new CurveSet(values, locations, samples.Curves.Names).WithLabels(
            $"{LocationLabel} on {range.Chromosome}",
            valueLabel: null
        );
        CurveSet scaled = totals is null ? read : read.ScaleByLibrarySize(totals);

        // Programs sort the names of files differently, so nothing may be matched to these curves by their order.
        return samples with
        {
            Curves = LabelledCurves.PrepareCounts(scaled, samples.Labels, request.Layout),
            WholeAxis = locations,
            PlacesInFile = [],
            PlacesAmongChosen = [],
        };
    }

    private static double PositiveTotal(BigWigFile track, CancellationToken cancellation)
    {
        double total = track.Total(cancellation);
        InputException.Require(
            total is > 0 and < CurveSet.LargestValue,
            $"The track's total is {Words.Number(total)}, by which it cannot be scaled. "
                + $"Leave it out with {Spelled.Where}, or do without {Spelled.ScaleByTotal}."
        );
        return total;
    }

    private int PointsIn(GenomicRange range)
    {
        long bases = range.End - range.Start;
        long points = bases / range.Bin;
        if (points < CurveSet.FewestPoints)
        {
            string orBins = range.Bin > 1 ? $", or lower {Spelled.Bin}" : "";
            throw new InputException(
                $"The region has {Words.Count(bases, "base")}, and a curve needs "
                    + $"{Words.Count((long)CurveSet.FewestPoints * range.Bin, "base")}. Widen it{orBins}."
            );
        }

        if (points > Limits.Columns || points * tracks.Length > Limits.RegionValues)
        {
            long most = Math.Min(Limits.Columns, Limits.RegionValues / tracks.Length);
            throw new InputException(
                $"The region has more than the limit of {Words.Count(most, "point")} for "
                    + $"{Words.Count(tracks.Length, "track")}. Split it, or raise {Spelled.Bin}."
            );
        }

        return (int)points;
    }
}
