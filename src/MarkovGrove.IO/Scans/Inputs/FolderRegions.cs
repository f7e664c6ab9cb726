namespace MarkovGrove.IO;

/// <summary>The regions of a folder that was read as one study: the curves that share an entry of a label.</summary>
internal sealed class FolderRegions(LabelledCurves whole, string by)
{
    private readonly ILookup<string, int> curvesOf = whole
        .Labels[by]
        .Index()
        .ToLookup(entry => ExactLabels.Taken(entry.Item, whole.Labels.ExactOf(by)), entry => entry.Index);

    public ExactLabels? Exact => whole.Labels.ExactOf(by);

    public IEnumerable<string> Names => curvesOf.Select(region => region.Key);

    public LabelledCurves Of(string region)
    {
        int[] own = [.. curvesOf[region]];
        CurveSet all = whole.Curves;
        var values = new Matrix(own.Length, all.Length);
        foreach ((int row, int curve) in own.Index())
        {
            all.Values.Row(curve).CopyTo(values.Row(row));
        }

        var curves = new CurveSet(values, [.. all.Locations], Array.ConvertAll(own, curve => all.Names[curve]));

        // Programs sort the names of files differently, so nothing may be matched to these curves by their order.
        return whole with
        {
            Curves = curves.WithLabels(all.LocationLabel, all.ValueLabel),
            Labels = whole.Labels.Select(own),
            PlacesInFile = [],
            PlacesAmongChosen = [],
        };
    }
}
