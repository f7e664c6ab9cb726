namespace MarkovGrove.IO;

/// <summary>An input that was read whole, and then split by a label that is no column of a table.</summary>
/// <param name="Parts">Each region's curves.</param>
/// <param name="Names">The regions, in the order of the input.</param>
/// <param name="Exact">Their declared labels, if they have any.</param>
/// <param name="Request">What remains to be done to each.</param>
internal sealed record RegionsByLabel(
    Dictionary<string, RawStudy> Parts,
    List<string> Names,
    ExactLabels? Exact,
    ReadRequest Request
)
{
    public static RegionsByLabel Of(RawStudy whole, string by, ReadRequest request)
    {
        string[] known = [.. whole.Columns.Union(request.Design?.Columns ?? [])];
        _ = DesignTable.Find(known, by);

        RawStudy? joined = JoinedWhole(whole, by, request);
        RawStudy study = (joined ?? whole) with { LeftOut = [] };
        int column = DesignTable.Find(study.Columns, by);
        var parts = new Dictionary<string, RawStudy>();
        var names = new List<string>();
        ExactLabels? exact = study.ExactOf(column);
        string RegionOf(int curve) => ExactLabels.Taken(study.Curves[curve].Labels[column], exact);
        foreach (IGrouping<string, int> region in Enumerable.Range(0, study.Curves.Count).GroupBy(RegionOf))
        {
            if (region.Key == (exact?.Missing ?? "") && !LeavesOutBlanks(by, request.Options, exact))
            {
                throw new InputException(
                    $"The curve at {study.Describe(study.Curves[region.First()])} has no {Words.Quote(by)}. "
                        + $"Give it one, or leave out such curves with {new Condition(by, Keeps: false, "").AsOption}."
                );
            }

            parts[region.Key] = study.Only(region);
            names.Add(region.Key);
        }

        return new RegionsByLabel(parts, names, exact, joined is null ? request : request with { Design = null });
    }

    private static bool LeavesOutBlanks(string by, ReadOptions options, ExactLabels? exact)
    {
        string missing = exact?.Missing ?? "";
        bool LeavesOut(Condition one) => !LabelFilter.Of(one, [missing], options, exact).Keeps(missing);
        return Condition.AllOf(options).Any(one => one.IsOnAnyOf([by]) && LeavesOut(one));
    }

    /// <summary>
    /// The study with the design's labels, if the design names the regions or has a row for each curve of them all.
    /// Otherwise null, and the design is matched to each region, as it is to each file of a folder.
    /// </summary>
    private static RawStudy? JoinedWhole(RawStudy whole, string by, ReadRequest request)
    {
        bool namesRegions = DesignTable.Matches(whole.Columns, by).Length == 0;
        if (request.Design is not { } design || !(namesRegions || design.Rows.Count == whole.Curves.Count))
        {
            return null;
        }

        try
        {
            // Left to each region, the choice keeps the places by which candidates may be matched.
            return DesignJoin.Of(whole, design, request.Options, needsRows: true).Study;
        }
        catch (InputException) when (request.Options.Where.Count > 0)
        {
            return CurveChoice.Of(whole, request, isRegion: false).Study;
        }
    }
}
