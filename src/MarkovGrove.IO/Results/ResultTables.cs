namespace MarkovGrove.IO;

/// <summary>The CSV tables of a result.</summary>
internal static class ResultTables
{
    private const string CurveColumns =
        "location,mean,lower,upper,simultaneous_lower,simultaneous_upper,shape_mean,shape_lower,shape_upper";

    public static string[] OfAnova { get; } =
    ["nodes.csv", "effects.csv", "means.csv", "regions.csv", StretchJson.FileName];

    public static void Write(OutputFolder folder, AnovaResult result, Work work)
    {
        Action[] tables =
        [
            () =>
                folder.AddTable("effects.csv", $"contrast,{CurveColumns}", csv =>
                    Curves(csv, result.Effects, result.Curves, work)
                ),
            () =>
                folder.AddTable("means.csv", $"group,{CurveColumns}", csv =>
                    Curves(csv, result.Means, result.Curves, work)
                ),
            () => folder.AddTable("nodes.csv", "term,level,position,from,to,pmap,called", csv =>
                {
                    Nodes(
                        csv,
                        result,
                        "baseline",
                        result.BaselinePmap,
                        NodeCalls.At([.. result.BaselinePmap], result.Options.Fdr)
                    );
                    foreach (TermResult term in result.Terms)
                        Nodes(csv, result, term.Name, term.Pmap, term.CalledNodes);
                }),
            () => folder.AddTable(StretchJson.FileName, StretchJson.Columns, csv =>
                {
                    foreach (Stretch stretch in result.Stretches)
                        csv.Cells(stretch).EndRow();
                }),
            () => folder.AddTable("regions.csv", "contrast,from,to,sign,peak,peak_location", csv =>
                {
                    foreach (EffectCurve effect in result.Effects)
                    {
                        foreach (Region region in effect.Regions)
                            csv.Text(effect.Name)
                                .Number(region.From)
                                .Number(region.To)
                                .Number(region.Sign)
                                .Number(region.Peak)
                                .Number(region.PeakLocation)
                                .EndRow();
                    }
                }),
        ];
        work.For(tables.Length, table => tables[table]());
    }

    public static void Write(OutputFolder folder, DenoiseResult result, Work work) =>
        folder.AddTable("denoised.csv", "curve,location,observed,mean,lower,upper", csv =>
        {
            for (int i = 0; i < result.Curves.Count; i++)
            {
                work.ThrowIfCancelled();
                DenoisedCurve curve = result.Estimates[i];
                for (int t = 0; t < result.Curves.Length; t++)
                    csv.Text(result.Curves.Names[i])
                        .Number(result.Curves.Locations[t])
                        .Number(result.Curves[i][t])
                        .Number(curve.Mean[t])
                        .Edges(curve.Pointwise, t)
                        .EndRow();
            }
        });

    private static CsvWriter Edges(this CsvWriter csv, Band? band, int t) =>
        csv.Number(band?.Lower[t]).Number(band?.Upper[t]);

    private static void Curves(CsvWriter csv, IEnumerable<EffectCurve> effects, CurveSet curves, Work work)
    {
        foreach (EffectCurve effect in effects)
        {
            work.ThrowIfCancelled();
            for (int t = 0; t < curves.Length; t++)
            {
                csv.Text(effect.Name)
                    .Number(curves.Locations[t])
                    .Number(effect.Mean[t])
                    .Edges(effect.Pointwise, t)
                    .Edges(effect.Simultaneous, t)
                    .Number(effect.ShapeMean[t])
                    .Edges(effect.ShapePointwise, t)
                    .EndRow();
            }
        }
    }

    private static void Nodes(
        CsvWriter csv,
        AnovaResult result,
        string term,
        IReadOnlyList<double> pmap,
        IReadOnlyList<int> calledNodes
    )
    {
        HashSet<int> called = [.. calledNodes];
        for (int i = 0; i < pmap.Count; i++)
        {
            Node node = result.Nodes[i];
            csv.Text(term)
                .Number(node.Level)
                .Number(node.Position)
                .Number(node.From)
                .Number(node.To)
                .Number(pmap[i])
                .Text(called.Contains(i) ? "true" : "false")
                .EndRow();
        }
    }
}
