namespace MarkovGrove.IO;

/// <summary>The locations of all the files of a folder, and the place of each file's among them.</summary>
internal sealed class FolderGrid
{
    // Locations that differ only in their last digits, as sums of steps do, are one.
    private const double SameLocationShare = 1e-10;

    // A curve that lacks more of the locations than this is on a grid of its own.
    private const double MostAbsentShare = 0.1;

    private readonly Dictionary<double, int> pointOfLocation;

    private FolderGrid(double[] locations, Dictionary<double, int> pointOfLocation)
    {
        Locations = locations;
        this.pointOfLocation = pointOfLocation;
    }

    public double[] Locations { get; }

    public static FolderGrid Of(List<FileCurves> files)
    {
        double shortest = files.Min(file => (double?)(file.Study.Locations[^1] - file.Study.Locations[0])) ?? 0;
        var locations = new List<double>();
        var pointOfLocation = new Dictionary<double, int>();
        foreach (double location in files.SelectMany(file => file.Study.Locations).Distinct().Order())
        {
            if (locations.Count == 0 || location - locations[^1] > SameLocationShare * shortest)
            {
                locations.Add(location);
            }

            pointOfLocation[location] = locations.Count - 1;
        }

        return new FolderGrid([.. locations], pointOfLocation);
    }

    /// <summary>Refuses curves on different grids, with a number of points to which all can be resampled.</summary>
    public static void RequireOne(RawStudy study, ReadOptions options)
    {
        if (options.Resample is null && !options.DropIncomplete)
        {
            RequireOne(ChosenRange.Of(options)?.Cut(study) ?? study);
        }
    }

    private static void RequireOne(RawStudy study)
    {
        int length = study.Locations.Length;
        bool IsOnGrid(RawCurve curve) =>
            PointOf(curve, 0) == 0
            && PointOf(curve, curve.Values.Count - 1) == length - 1
            && length - curve.Values.Count <= MostAbsentShare * length;
        if (study.Curves.All(IsOnGrid))
        {
            return;
        }

        RawCurve shortest = study.Curves.MinBy(curve => curve.Values.Count)!;
        IEnumerable<RawCurve> unlike = study.Curves.Where(curve => !HaveSamePoints(curve, shortest));
        RawCurve other = unlike.MaxBy(curve => curve.Values.Count) ?? shortest;
        int points = Math.Max(shortest.Values.Count, CurveSet.FewestPoints);
        string tooShort = shortest.Values.Count < points ? $" and {Spelled.DropIncomplete}" : "";
        throw new InputException(
            $"The curves have different lengths or grids: {Extent(study, shortest)}, and {Extent(study, other)}. "
                + "To stretch each from its own start to its own end, "
                + $"add {Spelling.Setting(nameof(ReadOptions.Resample), points)}{tooShort}."
        );
    }

    /// <summary>A file's curves, with their points counted among the folder's locations.</summary>
    public IEnumerable<RawCurve> CurvesOf(RawStudy file)
    {
        int[] points = Array.ConvertAll(file.Locations, location => pointOfLocation[location]);
        if (points[^1] == points.Length - 1)
        {
            return file.Curves;
        }

        int[] PointsOf(RawCurve curve) =>
            curve.Points is { } own ? Array.ConvertAll(own, point => points[point])
            : curve.Values.Count == points.Length ? points
            : points[..curve.Values.Count];
        return file.Curves.Select(curve => curve with { Points = PointsOf(curve) });
    }

    private static int PointOf(RawCurve curve, int index) => curve.Points?[index] ?? index;

    private static bool HaveSamePoints(RawCurve first, RawCurve second) =>
        first.Values.Count == second.Values.Count
        && Enumerable.Range(0, first.Values.Count).All(i => PointOf(first, i) == PointOf(second, i));

    private static string Extent(RawStudy study, RawCurve curve)
    {
        int count = curve.Values.Count;
        string At(int index) => Words.Number(study.Locations[PointOf(curve, Math.Max(index, 0))], digits: 8);
        return $"{Words.Quote(curve.Labels[0])} has {Words.Count(count, "point")} from {At(0)} to {At(count - 1)}";
    }
}
