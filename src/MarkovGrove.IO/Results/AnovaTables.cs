namespace MarkovGrove.IO;

/// <summary>The CSV tables of a fit.</summary>
internal static class AnovaTables
{
    private const string NodesFile = "nodes.csv";
    private const string EffectsFile = "effects.csv";
    private const string MeansFile = "means.csv";
    private const string RegionsFile = "regions.csv";
    private const string ComponentsFile = "components.csv";

    private const string NodesHeader = "term,level,position,from,to,pmap,called";
    private const string RegionsHeader = "contrast,from,to,sign,peak,peak_location";
    private const string EstimateHeader =
        "location,mean,lower,upper,simultaneous_lower,simultaneous_upper,shape_mean,shape_lower,shape_upper";

    private const string StandardisedHeader = "d,d_lower,d_upper";

    public static string[] FilesFor(AnovaOptions options)
    {
        string[] always = [NodesFile, EffectsFile, MeansFile, RegionsFile, StretchTable.FileName];
        return options.Equivalence is null ? always : [.. always, EquivalenceOutput.FileName];
    }

    /// <summary>Each table has the rows of each signal in turn, and a last column for any name.</summary>
    public static void Write(OutputFolder folder, SignalsResult result, Work work)
    {
        Action<CsvWriter> OfEach(Action<CsvWriter, AnovaResult> writeRows) => csv => WriteEach(csv, result, writeRows);
        void WriteEffects(CsvWriter csv, AnovaResult fit) => WriteEffectRows(csv, fit, work);
        void WriteMeans(CsvWriter csv, AnovaResult fit) => WriteMeanRows(csv, fit, work);

        List<CsvTable> tables =
        [
            new CsvTable(EffectsFile, $"contrast,{EstimateHeader},{StandardisedHeader}", OfEach(WriteEffects)),
            new CsvTable(MeansFile, $"group,{EstimateHeader}", OfEach(WriteMeans)),
            new CsvTable(NodesFile, NodesHeader, OfEach(WriteNodes)),
            new CsvTable(StretchTable.FileName, StretchTable.Header, csv => WriteStretches(csv, result)),
            new CsvTable(RegionsFile, RegionsHeader, OfEach(WriteRegions)),
        ];
        if (result.Options.Equivalence is not null)
        {
            tables.Add(
                new CsvTable(EquivalenceOutput.FileName, EquivalenceOutput.Header, OfEach(EquivalenceOutput.WriteRows))
            );
        }

        if (result.Fits[0].Components.Count > 0)
        {
            tables.Add(new CsvTable(ComponentsFile, "component,location,variance,share", OfEach(WriteComponents)));
        }

        string lastColumn = result.Signals.AreNamed ? ",signal" : "";
        work.For(tables.Count, i =>
            folder.AddTable(tables[i].Name, tables[i].Header + lastColumn, tables[i].WriteRows)
        );
    }

    private static void WriteEach(CsvWriter csv, SignalsResult result, Action<CsvWriter, AnovaResult> writeRows)
    {
        foreach ((int signal, AnovaResult fit) in result.Fits.Index())
        {
            csv.LastCell = result.Signals.NamesIfAny?[signal];
            writeRows(csv, fit);
        }
    }

    private static void WriteEffectRows(CsvWriter csv, AnovaResult fit, Work work)
    {
        foreach (EffectCurve effect in fit.Effects)
        {
            work.ThrowIfCancelled();
            StandardisedEffect? standardised = fit.Standardised(effect.Name);
            for (int t = 0; t < fit.Curves.Length; t++)
            {
                WriteEstimate(csv, effect, fit.Curves, t);
                csv.Number(standardised?.D[t]).Edges(standardised?.Band, t);
                csv.EndRow();
            }
        }
    }

    private static void WriteMeanRows(CsvWriter csv, AnovaResult fit, Work work)
    {
        foreach (EffectCurve mean in fit.Means)
        {
            work.ThrowIfCancelled();
            for (int t = 0; t < fit.Curves.Length; t++)
            {
                WriteEstimate(csv, mean, fit.Curves, t);
                csv.EndRow();
            }
        }
    }

    private static void WriteEstimate(CsvWriter csv, EffectCurve estimate, CurveSet curves, int t)
    {
        csv.Text(estimate.Name).Number(curves.Locations[t]);
        csv.Number(estimate.Mean[t]).Edges(estimate.Pointwise, t).Edges(estimate.Simultaneous, t);
        csv.Number(estimate.ShapeMean[t]).Edges(estimate.ShapePointwise, t);
    }

    private static void WriteComponents(CsvWriter csv, AnovaResult fit)
    {
        foreach (VarianceComponent component in fit.Components)
        {
            for (int t = 0; t < fit.Curves.Length; t++)
            {
                csv.Text(component.Name).Number(fit.Curves.Locations[t]);
                csv.Number(component.Variance[t]).Number(component.Share[t]);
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
                csv.Number(pmap[i]).Answer(called.Contains(i));
                csv.EndRow();
            }
        }

        WriteTerm("baseline", result.BaselinePmap, [.. NodeCalls.At([.. result.BaselinePmap], result.Options.Fdr)]);
        foreach (TermResult term in result.Terms)
        {
            WriteTerm(term.Name, term.Pmap, [.. term.CalledNodes]);
        }
    }

    private static void WriteStretches(CsvWriter csv, SignalsResult result)
    {
        foreach (Stretch stretch in result.Stretches)
        {
            csv.LastCell = result.Signals.AreNamed ? stretch.Signal : null;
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
