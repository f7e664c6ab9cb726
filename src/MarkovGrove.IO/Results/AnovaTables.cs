namespace MarkovGrove.IO;

/// <summary>The CSV tables of a fit.</summary>
internal static class AnovaTables
{
    private const string NodesFile = "nodes.csv";
    private const string EffectsFile = "effects.csv";
    private const string MeansFile = "means.csv";
    private const string RegionsFile = "regions.csv";

    private const string NodesHeader = "term,level,position,from,to,pmap,called";
    private const string RegionsHeader = "contrast,from,to,sign,peak,peak_location";
    private const string EstimateHeader =
        "location,mean,lower,upper,simultaneous_lower,simultaneous_upper,shape_mean,shape_lower,shape_upper";

    public static string[] Files { get; } = [NodesFile, EffectsFile, MeansFile, RegionsFile, StretchTable.FileName];

    public static void Write(OutputFolder folder, AnovaResult result, Work work)
    {
        CurveSet curves = result.Curves;
        CsvTable[] tables =
        [
            new CsvTable(EffectsFile, $"contrast,{EstimateHeader}", csv =>
                WriteEstimates(csv, result.Effects, curves, work)
            ),
            new CsvTable(MeansFile, $"group,{EstimateHeader}", csv => WriteEstimates(csv, result.Means, curves, work)),
            new CsvTable(NodesFile, NodesHeader, csv => WriteNodes(csv, result)),
            new CsvTable(StretchTable.FileName, StretchTable.Header, csv => WriteStretches(csv, result)),
            new CsvTable(RegionsFile, RegionsHeader, csv => WriteRegions(csv, result)),
        ];
        work.For(tables.Length, i => folder.AddTable(tables[i].Name, tables[i].Header, tables[i].WriteRows));
    }

    private static void WriteEstimates(CsvWriter csv, IEnumerable<EffectCurve> estimates, CurveSet curves, Work work)
    {
        foreach (EffectCurve estimate in estimates)
        {
            work.ThrowIfCancelled();
            for (int t = 0; t < curves.Length; t++)
            {
                csv.Text(estimate.Name).Number(curves.Locations[t]);
                csv.Number(estimate.Mean[t]).Edges(estimate.Pointwise, t).Edges(estimate.Simultaneous, t);
                csv.Number(estimate.ShapeMean[t]).Edges(estimate.ShapePointwise, t);
                csv.EndRow();
            }
        }
    }

    private static void WriteNodes(CsvWriter csv, AnovaResult result)
    {
        void WriteTerm(string name, IReadOnlyList<double> pmap, HashSet<int> called)
        {
            for (int i = 0; i < pmap.Count; i++)
            {
                Node node = result.Nodes[i];
                csv.Text(name).Number(node.Level).Number(node.Position).Number(node.From).Number(node.To);
                csv.Number(pmap[i]).Text(called.Contains(i) ? "true" : "false");
                csv.EndRow();
            }
        }

        WriteTerm("baseline", result.BaselinePmap, [.. NodeCalls.At([.. result.BaselinePmap], result.Options.Fdr)]);
        foreach (TermResult term in result.Terms)
        {
            WriteTerm(term.Name, term.Pmap, [.. term.CalledNodes]);
        }
    }

    private static void WriteStretches(CsvWriter csv, AnovaResult result)
    {
        foreach (Stretch stretch in result.Stretches)
        {
            StretchTable.WriteCells(csv, stretch);
            csv.EndRow();
        }
    }

    private static void WriteRegions(CsvWriter csv, AnovaResult result)
    {
        foreach (EffectCurve effect in result.Effects)
        {
            foreach (Region region in effect.Regions)
            {
                csv.Text(effect.Name).Number(region.From).Number(region.To);
                csv.Number(region.Sign).Number(region.Peak).Number(region.PeakLocation);
                csv.EndRow();
            }
        }
    }

    private sealed record CsvTable(string Name, string Header, Action<CsvWriter> WriteRows);
}
